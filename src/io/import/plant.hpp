#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "io/import/table_rows.hpp"

namespace swo::io::import {

/// In place of a machine's name: any of them.
inline constexpr std::string_view kAnyMachine = "*";

/// The attribute that holds a job's mould or tool.
inline constexpr const char* kToolAttribute = "tool";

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
    /// Notes whether a line is used for work outside, which makes it unlimited, or for work in house.
    void note_use(const std::string& id, const Timing& timing, const std::string& place);
    /// Adds a line that no sheet needs to list, unless it is there.
    void add_unlimited(const std::string& id, const std::string& place);
    /// Gives a job or a line this tool, of which there is one unless the sheet of resources says otherwise.
    void mount(const std::string& tool, schedule::ProductSpec& product, const std::string& place);
    /// Refuses a line such as `A/B` beside `A` and `B`. Call it when all have been mentioned.
    void refuse_joined_names();

    [[nodiscard]] bool has_list() const { return has_list_; }
    /// Null if there is none. It lasts until a line is added.
    [[nodiscard]] const schedule::LineSpec* line(const std::string& id) const;
    /// The lines that a name stands for, however it is spelt. None if it is not known.
    [[nodiscard]] std::vector<std::string> lines_called(const std::string& name) const;
    [[nodiscard]] const std::set<std::string>& tools() const { return tools_; }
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
    std::unordered_map<std::string, std::size_t> line_places_;  // in the problem
    std::unordered_map<std::string, bool> is_outside_;          // by line, as its first use says
    std::set<std::string> tools_;
    std::map<std::string, std::string> tool_spellings_;  // by loose_key(), the first
    std::map<std::tuple<const Table*, std::size_t, std::string>, std::vector<std::string>> cells_read_;
};

}  // namespace swo::io::import
