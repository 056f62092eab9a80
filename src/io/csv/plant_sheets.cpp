// resources.csv, shifts.csv, lines.csv, jobs.csv, durations.csv, modes.csv and links.csv.
#include "base/text.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {
namespace {

/// The attributes that changeover tables and mounted tools go by.
std::vector<std::string> attributes_in_use(const Reading& reading) {
    std::vector<std::string> attributes;
    for (const schedule::TableSpec& table : reading.spec.changeovers) attributes.push_back(table.by);
    for (const schedule::ResourceSpec& resource : reading.spec.resources) {
        if (resource.mounted_as) attributes.push_back(*resource.mounted_as);
    }
    std::sort(attributes.begin(), attributes.end());
    attributes.erase(std::unique(attributes.begin(), attributes.end()), attributes.end());
    return attributes;
}

/// A column named after one of them is that attribute.
void claim_attributes(const Reading& reading, Records& row, std::string_view group,
                      const std::string& prefix) {
    const std::vector<std::string> attributes = attributes_in_use(reading);
    for (const std::string& name : attributes) {
        for (const std::size_t column : row.spare_columns()) {
            if (key_of(row.heading(column)) == key_of(prefix + name)) row.claim(column, group, name);
        }
    }
    row.respell(group, attributes);
}

/// Plants also have columns `size` and `route` for a pack size or the number of a routing. Where the field
/// could mean nothing, such a column is an attribute or a remark like any other.
void release_idle_fields(const Reading& reading, Records& row) {
    const auto holds_text = [&](std::size_t column) {
        return std::ranges::any_of(row.sheet().rows, [&](const Row& cells) {
            return column < cells.cells.size() &&
                   cells.cells[column].find_first_not_of("0123456789.,e+- ") != std::string::npos;
        });
    };
    const bool is_attribute = std::ranges::any_of(
        attributes_in_use(reading), [](const std::string& name) { return key_of(name) == "size"; });
    const std::optional<std::size_t> size = row.column_of("size");
    if (size && !has_batch_lines(reading.spec) &&
        ((is_attribute && !row.has_group("attributes")) || holds_text(*size)))
        row.release("size");
    if (!row.column_of("order")) row.release("route");
}

/// A row is one job on one line, or a job with a column for each line.
void read_duration_row(Reading& reading, Records& row, bool is_wide) {
    const std::size_t index =
        row.need(row.column_of("job") ? "job" : "id",
                 [&](std::string_view id, Dialect&) { return reading.jobs.resolve(id); });
    if (!row.is_valid()) return;
    std::optional<schedule::Named<schedule::Time>>& durations = reading.spec.jobs[index].durations;
    if (!durations) durations.emplace();
    const auto read_line = [&](std::string_view id, Dialect&) {
        return reading.spec.lines[reading.lines.resolve(id)].id;
    };
    const schedule::Named<schedule::Time> given =
        is_wide ? row.group("lines", read_duration)
                : schedule::Named<schedule::Time>{
                      {row.need("line", read_line), row.need("duration", read_duration)}};
    const std::string path = item_path("jobs", index) + ".durations";
    reading.note(path, row.place());
    for (const auto& [line, duration] : given) {
        reading.note(std::string(path).append(".").append(line), row.place(is_wide ? line : "duration"));
        durations->emplace_back(line, duration);
    }
    if (!row.is_valid()) reading.broken_jobs.insert(index);
}

/// A resource that has shifts need not be in resources.csv.
void read_shifts(Reading& reading) {
    std::vector<schedule::ResourceSpec>& resources = reading.spec.resources;
    const auto read = [&](Records& row) {
        check_spare_columns(reading, row);
        std::map<std::string, std::size_t> indices;
        for (std::size_t i = 0; i < resources.size(); ++i) indices.emplace(resources[i].id, i);
        while (row.next()) {
            const auto [entry, is_new] = indices.emplace(row.need("resource", read_name), resources.size());
            if (is_new) resources.push_back({entry->first, {}, {}});
            auto& shifts = resources[entry->second].shifts;
            if (!shifts) shifts.emplace();
            const std::string path = item_path("resources", entry->second);
            reading.note(path, row.place("resource"));
            reading.note(item_path(path + ".shifts", shifts->size()), row.place());
            shifts->push_back(RowReader(reading, row).read<schedule::ResourceShiftSpec>());
        }
    };
    reading.each_sheet("shifts", {{"resource", "calendar", "capacity"}},
                       R"(the columns "resource", "calendar" and "capacity")", read);
}

}  // namespace

void read_resources(Reading& reading) {
    using schedule::ResourceSpec;
    reading.each_sheet(
        "resources", columns_of<ResourceSpec>(), R"(the columns "id" and "capacity")", [&](Records& row) {
            RowReader reader(reading, row);
            reader.match_columns<ResourceSpec>();
            while (row.next()) {
                reading.note(item_path("resources", reading.spec.resources.size()), row.place());
                reading.spec.resources.push_back(reader.read<ResourceSpec>());
            }
        });
    read_shifts(reading);
}

void read_lines(Reading& reading) {
    using schedule::LineSpec;
    reading.each_sheet("lines", columns_of<LineSpec>(), R"(a column "id")", [&](Records& row) {
        claim_attributes(reading, row, "initial_attributes", "initial_");
        RowReader reader(reading, row);
        reader.match_columns<LineSpec>();
        while (row.next()) {
            reading.note(item_path("lines", reading.spec.lines.size()), row.place());
            reading.lines.add(reading.spec.lines.emplace_back(reader.read<LineSpec>()).id);
        }
    });
}

void read_jobs(Reading& reading) {
    using schedule::JobSpec;
    reading.each_sheet("jobs", columns_of<JobSpec>(), R"(a column "id")", [&](Records& row) {
        release_idle_fields(reading, row);
        claim_attributes(reading, row, "attributes", "");
        RowReader reader(reading, row);
        for (Records ahead = row; ahead.next();)
            reading.jobs.add(ahead.text_at(ahead.column_of("id").value_or(0)));
        reader.match_columns<JobSpec>();
        while (row.next()) {
            const std::size_t index = reading.spec.jobs.size();
            reading.note(item_path("jobs", index), row.place());
            reading.spec.jobs.push_back(reader.read<JobSpec>());
            if (!row.is_valid()) reading.broken_jobs.insert(index);
        }
    });
}

void read_durations(Reading& reading) {
    const Columns columns{{}, {"job", "id", "line", "duration"}};
    const auto test = [&](std::span<const Row> rows) {
        return Columns{{}, {"job", "id"}}(rows) > 0
                   ? columns(rows) + static_cast<int>(rows.front().cells.size())
                   : 0;
    };
    const auto read = [&](Records& row) {
        const bool is_wide = !row.column_of("line") && !row.column_of("duration");
        const std::vector<std::string> lines = ids_in(reading.spec, "lines");
        for (const std::size_t column : is_wide ? row.spare_columns() : std::vector<std::size_t>()) {
            const std::string line = as_spelt_in(lines, row.heading(column));
            if (reading.lines.contains(line)) row.claim(column, "lines", line);
        }
        check_spare_columns(reading, row);
        while (row.next()) read_duration_row(reading, row, is_wide);
    };
    reading.each_sheet("durations", columns,
                       R"(the columns "job", "line" and "duration", or "job" and one for each line)", read,
                       test);
}

void read_modes(Reading& reading) {
    using schedule::ModeSpec;
    Columns columns = columns_of<ModeSpec>();
    columns.required.emplace_back("job");
    reading.each_sheet("modes", columns, R"(the columns "job" and "id")", [&](Records& row) {
        RowReader reader(reading, row);
        reader.match_columns<ModeSpec>();
        while (row.next()) {
            const std::size_t job =
                row.need("job", [&](std::string_view id, Dialect&) { return reading.jobs.resolve(id); });
            if (!row.is_valid()) continue;
            std::optional<std::vector<ModeSpec>>& modes = reading.spec.jobs[job].modes;
            if (!modes) modes.emplace();
            reading.note(item_path(item_path("jobs", job) + ".modes", modes->size()), row.place());
            modes->push_back(reader.read<ModeSpec>());
            if (!row.is_valid()) reading.broken_jobs.insert(job);
        }
    });
}

void read_links(Reading& reading) {
    const auto read_job = [&](std::string_view id, Dialect&) { return reading.jobs.resolve(id); };
    const auto read_moment_name = [](std::string_view text, Dialect&) { return lowered(text); };
    const auto read = [&](Records& row) {
        check_spare_columns(reading, row);
        while (row.next()) {
            const std::size_t job = row.need("job", read_job);
            const std::size_t earlier = row.need("after", read_job);
            schedule::LinkSpec link{
                reading.spec.jobs[earlier].id,     row.get("lag", read_duration).value_or(0),
                row.get("max_lag", read_duration), row.get("from", read_moment_name),
                row.get("hold", read_moment_name), row.get("calendar", read_name)};
            if (!row.is_valid()) continue;
            std::vector<schedule::LinkSpec>& links = reading.spec.jobs[job].after;
            const std::string path = item_path("jobs", job) + ".after";
            if (links.empty()) reading.note(path, row.place());
            reading.note(item_path(path, links.size()), row.place());
            links.push_back(std::move(link));
        }
    };
    reading.each_sheet("links", {{"job", "after"}, {"lag", "max_lag", "from", "hold", "calendar"}},
                       R"(the columns "job" and "after")", read);
}

}  // namespace swo::io::csv
