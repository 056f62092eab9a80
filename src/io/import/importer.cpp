#include "io/import/importer.hpp"

#include "base/text.hpp"
#include "io/csv/folder_reader.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/jobs.hpp"
#include "io/import/lots.hpp"
#include "io/import/skills.hpp"
#include "io/import/survey.hpp"
#include "schedule/model/clock.hpp"

namespace swo::io::import {
namespace {

/// The exports, surveyed.
struct Exports {
    Exports(const csv::Folder& given, std::string_view map) {
        std::vector<csv::File> files;
        for (const csv::File& file : given.files) {
            for (csv::File& sheet : csv::sheets_in(file)) files.push_back(std::move(sheet));
        }
        own.settings = given.settings;
        read_conventions(files);
        tables = survey(files, read_map(map, conventions.format), conventions, diagnostics);
        for (const Table& table : tables) {
            if (table.role == Role::own) own.add(table.file);
        }
    }

    /// The settings say how the other files are saved, and which of them to ignore.
    void read_conventions(std::vector<csv::File>& files) {
        // Only exports have months for dates, so the readers of our own sheets do not know this value.
        if (const auto numbers = own.settings.find("date_numbers");
            numbers != own.settings.end() && csv::lowered(numbers->second) == "yyyymm") {
            conventions.has_months = true;
            own.settings.erase(numbers);
        }
        csv::Folder settings{{}, own.settings};
        for (const csv::File& file : files) {
            if (csv::role_of(file.name) == "settings" && csv::is_in_own_layout(file, {})) settings.add(file);
        }
        std::map<std::string, csv::Dialect> dialects;
        csv::Reading reading(settings, dialects);
        read_settings(reading);
        (void)reading.diagnostics.conclude();
        conventions.format = reading.text_format;
        conventions.dialect = reading.configured;
        std::erase_if(files, [&](const csv::File& file) {
            return reading.ignored_sheets.contains(csv::stem_of(file.name));
        });
    }

    Conventions conventions;
    std::vector<Table> tables;
    csv::Folder own;  // the sheets in our own layout, and the settings
    csv::Diagnostics diagnostics;
};

std::string report_on(const Table& table, std::size_t column) {
    const ColumnUse& use = table.columns[column];
    std::string text = "  " + quote(table.heading(column)) + ": " + use.meaning;
    if (use.unit != 0) return text + (use.meaning == "rate" ? ", over " : ", in ") + unit_name(use) + "\n";
    const std::size_t unit = use.is_time() ? table.unit_column_of(column) : kNoColumn;
    return text + (unit == kNoColumn ? "" : ", in the unit under " + quote(table.heading(unit))) + "\n";
}

std::string report_on(const Table& table) {
    std::string text =
        table.file.name + ": " +
        (table.role == Role::own ? std::string(csv::role_of(table.file.name)) : name_of(table.role));
    if (table.rows != Rows::by_number) text += ", with rows as " + name_of(table.rows);
    if (table.is_matrix())
        return text + ", a matrix" + (table.unit == 0 ? "" : " in " + unit_name({"", table.unit})) + "\n";
    text += "\n";
    std::string unused;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (!table.columns[column].meaning.empty()) {
            text += report_on(table, column);
        } else if (!table.heading(column).empty()) {
            unused += (unused.empty() ? "" : ", ") + quote(table.heading(column));
        }
    }
    return unused.empty() ? text : text + "  unused: " + unused + "\n";
}

void read_changeover_table(const Table& table, csv::Reading& reading) {
    csv::Dialect& dialect = reading.dialect_of(table.sheet);
    dialect.rounds_up = true;
    const std::size_t time = table.find("duration");
    if (const double unit = time != kNoColumn ? table.columns[time].unit : table.unit; unit != 0)
        dialect.seconds_per_number = unit;
    csv::Records row(table.sheet, !table.is_matrix() ? csv::Columns() : csv::rule_columns(), dialect,
                     reading.diagnostics);
    for (std::size_t column = 0; column < table.columns.size() && !table.is_matrix(); ++column) {
        const std::string& meaning = table.columns[column].meaning;
        if (meaning.empty()) {
            row.claim(column);
        } else {
            row.assign(column, column == time ? "time" : meaning);
        }
    }
    read_changeover_rows(reading, row);
}

bool read_exports(const Exports& exports, csv::Reading& reading, std::size_t& finished) {
    reading.diagnostics = exports.diagnostics;
    read_settings(reading);
    // Hours need no clock to become minutes.
    if (reading.configured.seconds_per_unit == 0)
        reading.configured.seconds_per_unit = schedule::seconds_in(std::nullopt);
    read_materials(reading);
    read_resources(reading);
    read_calendars(reading);
    for (const Table& table : exports.tables) {
        if (table.role == Role::changeovers) read_changeover_table(table, reading);
    }
    Plant plant(exports.tables, reading);
    const JobsMade jobs = read_jobs(exports.tables, exports.conventions.has_months, plant, reading);
    finished = jobs.finished;
    if (reading.diagnostics.fault_count() > 0) return false;
    read_stoppages(reading);
    read_durations(reading);
    read_modes(reading);
    read_links(reading);
    offer_lots(jobs.work, reading);
    Skills(exports.tables, plant, reading).give_modes(reading.spec.jobs.own());
    return reading.diagnostics.fault_count() == 0;
}

}  // namespace

Import import_exports(const csv::Folder& exports, std::string_view map) {
    const Exports surveyed(exports, map);
    Import result;
    for (const Table& table : surveyed.tables) result.report += report_on(table);
    std::size_t finished = 0;
    try {
        (void)surveyed.diagnostics.conclude();
        const auto read = [&](csv::Reading& reading) { return read_exports(surveyed, reading, finished); };
        result.problem =
            csv::read_and_compile(surveyed.own, read, result.warnings, csv::WarnOf::reading_and_problem);
    } catch (const Error& failure) {
        if (failure.kind() != ErrorKind::input) throw;
        const std::string faults = failure.what();
        const char* const advice =
            faults.find("a map ") == std::string::npos
                ? ""
                : "\nThe draft map says how everything was read. Passing it back confirms what it leaves "
                  "unused; each ? in it must be replaced first.";
        throw Error(ErrorKind::input,
                    "the exports cannot be imported. They were read as:\n" + result.report + faults + advice,
                    failure.place());
    }
    if (finished > 0)
        result.report += "finished or cancelled, and not planned: " + std::to_string(finished) + "\n";
    return result;
}

std::string draft_map(const csv::Folder& exports, std::string_view map) {
    return write_map(Exports(exports, map).tables);
}

}  // namespace swo::io::import
