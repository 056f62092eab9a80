#pragma once

#include <map>
#include <set>

#include "io/import/table_rows.hpp"

namespace swo::io::import {

/// In place of a machine's name: any of them.
inline constexpr std::string_view kAnyMachine = "*";

/// The machines and their work centres. Machines come from the work if no sheet lists them.
class Plant {
public:
    /// Reads the sheets of lines into the problem.
    Plant(const std::vector<Table>& tables, csv::Reading& reading);

    /// The machines that the current row names, with those of a work centre in its place.
    std::vector<std::string> machines_in(TableRows& rows);
    /// The same for a list such as `A|B`, `A, B` or `[4 5]`.
    std::vector<std::string> machines_named(std::string_view list, bool prefers_centres = false) const;
    std::vector<std::string> machines_named(const std::vector<std::string>& names,
                                            bool prefers_centres = false) const;

    /// Notes that the work needs this machine, which makes it a line if no sheet lists them.
    void mention(const std::string& id, const std::string& place, const Table* table = nullptr);
    /// Refuses a line such as `A/B` beside `A` and `B`. Call it when all have been mentioned.
    void refuse_joined_names();

    [[nodiscard]] bool has_list() const { return has_list_; }
    /// The machine's own setup time and rate, or null.
    [[nodiscard]] const Timing* timing_of(const std::string& id) const;

private:
    struct Entry {
        schedule::LineSpec line;
        Timing timing;
        std::vector<std::string> centres;
        std::optional<double> count;
        std::string place;
    };

    void read_entries(const Table& table, std::vector<Entry>& entries);
    void add_machines(const Entry& entry);
    void add_line(schedule::LineSpec line, const std::string& place);
    [[nodiscard]] std::vector<std::string> names_in(std::string_view list) const;
    [[nodiscard]] bool is_known(std::string_view name) const;

    csv::Reading& reading_;
    bool has_list_ = false;
    std::map<std::string, Timing> timings_;
    std::map<std::string, std::vector<std::string>, std::less<>> centres_;
    std::map<std::string, std::string> spellings_;  // by loose_key(), the first
    std::set<std::string, std::less<>> vouched_;    // the names in the map's `values`
    std::map<std::string, std::string> respelt_;    // by loose_key(), those of them that have no twin
    std::map<std::string, const Table*> sources_;   // of the lines that no sheet lists
    std::map<std::tuple<const Table*, std::size_t, std::string>, std::vector<std::string>> cells_read_;
};

}  // namespace swo::io::import
