#include "io/import/skills.hpp"

#include "base/text.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"

namespace swo::io::import {
namespace {

/// A person without a calendar is always there. The sheet of resources goes first.
void add_person(const std::string& name, const std::string& calendar, TableRows& rows,
                csv::Reading& reading) {
    std::vector<schedule::ResourceSpec>& resources = reading.spec.resources;
    auto person = std::ranges::find(resources, name, &schedule::ResourceSpec::id);
    if (person == resources.end()) {
        reading.note(csv::item_path("resources", resources.size()), rows.records.place());
        person = resources.insert(resources.end(), {name, 1});
    }
    if (calendar.empty()) return;
    if (person->shifts && person->shifts->front().calendar != calendar)
        return rows.records.fault(rows.records.place(), quote(name) + " has another shift in an earlier row");
    if (!person->shifts)
        person->shifts = {{calendar, std::exchange(person->capacity, std::nullopt).value_or(1)}};
}

}  // namespace

Skills::Skills(const std::vector<Table>& tables, const Plant& plant, csv::Reading& reading) {
    for (const Table& table : tables) {
        if (table.role == Role::skills) read(table, plant, reading);
    }
}

void Skills::read(const Table& table, const Plant& plant, csv::Reading& reading) {
    const std::size_t people = table.find("operator");
    const std::vector<std::size_t> marks = table.find_all("skill");
    // `Miller, Ann` is one operator, and `Ann, Ben` are two operators.
    const char* const separators = people != kNoColumn && table.heading(people).ends_with('s') ? "|;," : "|;";
    std::set<std::string> unknown;
    for (TableRows rows(table, reading); rows.next();) {
        const double efficiency = rows.efficiency().value_or(1);
        if (efficiency <= 0)
            rows.records.fault(rows.records.place(table.find("efficiency")), "must be more than 0");
        std::vector<std::string> persons = csv::split(rows.name(people), separators);
        const std::string cell = rows.name("lines");
        std::vector<std::string> names =
            plant.lines_called(cell).empty() ? csv::split(cell, "|;,") : std::vector{cell};
        for (const std::size_t column : marks) {
            const std::string mark = rows.records.text_at(column);
            const std::optional<bool> is_set = read_mark(mark);
            if (!is_set)
                rows.records.fault(rows.records.place(column),
                                   quote(mark) + " is no mark; write x, or leave it empty");
            if (is_set.value_or(false))
                (people == kNoColumn ? persons : names).push_back(table.heading(column));
        }
        for (const std::string& person : persons) add_person(person, rows.name("calendar"), rows, reading);
        for (const std::string& name : names) {
            const std::vector<std::string> lines = plant.lines_called(name);
            // Without a list of machines, it may just have no work today.
            if (lines.empty() && plant.has_list() && unknown.insert(name).second)
                rows.records.fault(rows.records.place(),
                                   quote(name) + " is not among the machines or their work centres");
            for (const std::string& line : lines) {
                std::vector<Skill>& skills = by_line_[line];
                for (const std::string& person : persons) {
                    if (std::ranges::count(skills, person, &Skill::person) == 0)
                        skills.push_back({person, efficiency});
                }
            }
        }
    }
}

void Skills::give_modes(std::vector<schedule::JobSpec>& jobs) const {
    const auto is_attended = [&](const auto& entry) {
        const auto skills = by_line_.find(entry.first);
        return skills != by_line_.end() && !skills->second.empty();
    };
    for (schedule::JobSpec& job : jobs) {
        if (!job.durations || job.done || job.running || std::ranges::none_of(*job.durations, is_attended))
            continue;
        std::vector<schedule::ModeSpec>& modes = job.modes.emplace();
        const auto mode_called = [&](const std::string& id) -> schedule::ModeSpec& {
            const auto known = std::ranges::find(modes, id, &schedule::ModeSpec::id);
            return known != modes.end()
                       ? *known
                       : modes.emplace_back(schedule::ModeSpec{id, schedule::Named<schedule::Time>()});
        };
        for (const auto& entry : *job.durations) {
            if (!is_attended(entry)) {
                mode_called("unattended").durations->push_back(entry);
                continue;
            }
            for (const auto& [person, efficiency] : by_line_.at(entry.first)) {
                schedule::ModeSpec& mode = mode_called(person);
                mode.needs = {{person, 1}};
                const double time = std::ceil(static_cast<double>(entry.second) / efficiency - 1e-9);
                // compile() refuses one that is too large.
                mode.durations->emplace_back(
                    entry.first, static_cast<schedule::Time>(std::min(time, 2.0 * schedule::kLargestNumber)));
            }
        }
        job.durations.reset();
    }
}

}  // namespace swo::io::import
