#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>

#include "io/csv/records.hpp"
#include "io/csv/sheet_id_index.hpp"

namespace swo::io::csv {

/// One pass over a folder: the problem so far, and where each part of it came from.
struct Reading {
    /// `known` has the dialect of each file. It outlives this pass, so that a second pass can use what the
    /// first found.
    Reading(const Folder& given, std::map<std::string, Dialect>& known) : folder(given), dialects(known) {}

    /// Gives `read` the records of each file that has this role.
    void each_sheet(std::string_view role, const Columns& columns, const char* expected,
                    const std::function<void(Records&)>& read, const HeaderTest& test = {});

    /// What is known so far of how this sheet writes numbers and dates.
    Dialect& dialect_of(const Sheet& sheet);
    [[nodiscard]] bool has_sheet(std::string_view role) const;

    /// Notes that the part at this JSON path, such as `jobs[3]`, stands at this place.
    void note(std::string path, std::string place) {
        origins.emplace_back(std::move(path), std::move(place));
    }
    /// The first place that was noted for exactly this path, or null.
    [[nodiscard]] const std::string* origin_of(std::string_view path) const;
    /// The file, row and column of a JSON path.
    [[nodiscard]] std::string place_of(const std::string& path) const;

    const Folder& folder;
    std::map<std::string, Dialect>& dialects;
    TextFormat text_format;
    Dialect configured;                                  // what the settings say; it applies to every file
    std::set<std::string> ignored_sheets;                // the setting ignore, by stem_of()
    std::map<std::string, std::string> renamed_columns;  // the settings column.NAME, by key_of(NAME)
    std::set<std::string> renamed_columns_found;
    int most_lots = 1;                    // the setting lots, for the importer
    double least_lot_seconds = 4 * 3600;  // the setting lot_time: of a lot's longest step, without its setup
    Diagnostics diagnostics;
    schedule::ProblemSpec spec;
    // Each job has an entry and only the few messages look one up, so an index would cost more than it saves.
    std::deque<std::pair<std::string, std::string>> origins;
    std::map<std::string, std::string> headings;  // of jobs' fields, where an export calls them otherwise
    SheetIdIndex lines{"lines"};
    SheetIdIndex jobs{"jobs"};
    std::set<std::size_t> broken_jobs;
};

/// `list[index]`
inline std::string item_path(const std::string& list, std::size_t index) {
    return list + "[" + std::to_string(index) + "]";
}

// Tests for a header, and parts of the readers below, which the importer uses too.
int settings_score(std::span<const Row> rows);
int changeover_score(std::span<const Row> rows);
Columns rule_columns();
void read_changeover_rows(Reading& reading, Records& row);
/// Whether a file has both the name and the header of one of our sheets, other than jobs, lines and
/// changeovers.
bool is_in_own_layout(const File& file, const TextFormat& format);

// In the order in which they are read: each may rely on those above it.
void read_settings(Reading& reading);
void read_materials(Reading& reading);
void read_resources(Reading& reading);
void read_calendars(Reading& reading);
void read_changeovers(Reading& reading);
void read_lines(Reading& reading);
void read_stoppages(Reading& reading);
void read_jobs(Reading& reading);
void read_durations(Reading& reading);
void read_modes(Reading& reading);
void read_links(Reading& reading);

}  // namespace swo::io::csv
