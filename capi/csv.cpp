#include "handles.hpp"
#include "io/csv/dispatch_list.hpp"
#include "io/csv/folder_reader.hpp"
#include "io/csv/folder_writer.hpp"
#include "io/import/importer.hpp"

using namespace swo;
using namespace swo::capi;

struct swo_csv {
    io::csv::Folder folder;
    mutable std::mutex mutex{};
};

swo_status swo_csv_create(swo_csv** out, swo_error** error) {
    return create(out, error, [] { return io::csv::Folder(); });
}

swo_status swo_csv_from_folder(const char* path, swo_csv** out, swo_error** error) {
    return create(out, error, [&] { return io::csv::load_folder(text(path, "path")); });
}

swo_status swo_csv_add_file(swo_csv* csv, const char* name, const char* data, size_t size,
                            swo_error** error) {
    return guarded(error, [&] {
        const std::lock_guard lock(need(csv, "csv").mutex);
        csv->folder.add(text(name, "name"), std::string(bytes(data, size, "data")));
    });
}

swo_status swo_csv_set_setting(swo_csv* csv, const char* name, const char* value, swo_error** error) {
    return guarded(error, [&] {
        const std::lock_guard lock(need(csv, "csv").mutex);
        csv->folder.settings[io::csv::setting_name(text(name, "name"))] = text(value, "value");
    });
}

size_t swo_csv_file_count(const swo_csv* csv) {
    if (csv == nullptr) return 0;
    const std::lock_guard lock(csv->mutex);
    return csv->folder.files.size();
}

swo_status swo_csv_file(const swo_csv* csv, size_t index, swo_file* out, swo_error** error) {
    return guarded(error, [&] {
        const std::lock_guard lock(need(csv, "csv").mutex);
        const io::csv::File& file = item_at(csv->folder.files, index);
        fill(out, {0, file.name.c_str(), file.bytes.data(), file.bytes.size()});
    });
}

void swo_csv_free(swo_csv* csv) {
    delete csv;
}

swo_status swo_problem_from_csv(const swo_csv* csv, swo_problem** out, swo_error** error) {
    return create(out, error, [&] {
        const std::lock_guard lock(need(csv, "csv").mutex);
        swo_problem read;
        read.problem = io::csv::read_folder(csv->folder, read.warnings, io::csv::WarnOf::reading_and_problem);
        return read;
    });
}

namespace {

std::shared_ptr<const schedule::Problem> standing_alone(const swo_problem* problem) {
    return compile(self_contained(*need(problem, "problem").problem));
}

}  // namespace

swo_status swo_problem_to_csv(const swo_problem* problem, swo_csv** out, swo_error** error) {
    return create(out, error, [&] { return io::csv::write_folder(*standing_alone(problem)); });
}

swo_status swo_problem_to_xlsx(const swo_problem* problem, swo_text** out, swo_error** error) {
    return create(out, error, [&] { return io::csv::write_problem_workbook(*standing_alone(problem)); });
}

swo_status swo_problem_from_exports(const swo_csv* exports, const char* map, size_t size, swo_problem** out,
                                    swo_error** error) {
    return create(out, error, [&] {
        const std::lock_guard lock(need(exports, "exports").mutex);
        io::import::Import read = io::import::import_exports(exports->folder, bytes(map, size, "map"));
        return swo_problem{std::move(read.problem), std::move(read.warnings), std::move(read.report)};
    });
}

const char* swo_problem_import_report(const swo_problem* problem) {
    return problem == nullptr ? "" : problem->import_report.c_str();
}

swo_status swo_csv_draft_map(const swo_csv* exports, const char* map, size_t size, swo_text** out,
                             swo_error** error) {
    return create(out, error, [&] {
        const std::lock_guard lock(need(exports, "exports").mutex);
        return io::import::draft_map(exports->folder, bytes(map, size, "map"));
    });
}

swo_status swo_solution_to_xlsx(const swo_solution* solution, swo_text** out, swo_error** error) {
    return create(out, error,
                  [&] { return io::csv::write_dispatch_workbook(need(solution, "solution").solution); });
}

swo_status swo_solution_to_csv(const swo_solution* solution, const char* separator, swo_text** out,
                               swo_error** error) {
    return create(out, error, [&] {
        const std::string mark = optional_text(separator, "separator").value_or(",");
        if (mark != "," && mark != ";" && mark != "\t")
            fail_argument("separator", "must be a comma, a semicolon or a tab");
        return io::csv::write_dispatch_list(need(solution, "solution").solution, mark.front());
    });
}
