#include "io/import/plant.hpp"

#include "base/names.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"
#include "schedule/model/doubts.hpp"
#include "schedule/model/editor.hpp"

namespace swo::io::import {
namespace {

constexpr double kMostMachinesInARow = 1000;

void add_once(std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::find(names, name) == names.end()) names.push_back(name);
}

}  // namespace

Plant::Plant(const std::vector<Table>& tables, csv::Reading& reading) : reading_(reading) {
    std::vector<Entry> entries;
    for (const Table& table : tables) {
        for (const std::size_t column : table.find_all("lines")) {
            for (const std::string& name : csv::split(table.columns[column].values, "|"))
                vouched_.insert(name);
        }
        if (table.role == Role::lines) read_entries(table, entries);
    }
    for (const std::string& name : vouched_) {
        const auto [entry, is_new] = respelt_.try_emplace(loose_key(name), name);
        if (!is_new) entry->second.clear();
    }
    // A row that others name as their centre is no machine itself, and gives them what they leave out.
    std::map<std::string, const Entry*> parents;
    for (const Entry& entry : entries) {
        for (const std::string& centre : entry.centres) {
            if (centre != entry.line.id) parents.try_emplace(centre, nullptr);
        }
    }
    std::vector<Entry> machines;
    for (const Entry& entry : entries) {
        const auto parent = parents.find(entry.line.id);
        const bool is_own_member = std::ranges::find(entry.centres, entry.line.id) != entry.centres.end();
        if (parent == parents.end() || is_own_member) {
            machines.push_back(entry);
        } else {
            parent->second = &entry;
        }
    }
    for (Entry& machine : machines) {
        // This also goes through the centres that it adds: a centre may belong to a larger one.
        for (std::size_t at = 0; at < machine.centres.size(); ++at) {
            const auto parent = parents.find(machine.centres[at]);
            if (parent == parents.end() || parent->second == nullptr) continue;
            machine.timing.complete_from(parent->second->timing);
            if (!machine.line.pace.efficiency)
                machine.line.pace.efficiency = parent->second->line.pace.efficiency;
            if (!machine.line.calendar) machine.line.calendar = parent->second->line.calendar;
            for (const std::string& centre : parent->second->centres) add_once(machine.centres, centre);
        }
        add_machines(machine);
    }
}

void Plant::read_entries(const Table& table, std::vector<Entry>& entries) {
    has_list_ = true;
    TableRows rows(table, reading_);
    csv::RowReader reader(reading_, rows.records);
    const std::vector<std::size_t> centre_columns = table.find_all("work_centre");
    std::map<std::string, std::size_t> index_of;
    while (rows.next()) {
        Entry entry{reader.read<schedule::LineSpec>(),
                    rows.timing(),
                    {},
                    rows.count_at(table.find("machine_count")),
                    rows.records.place()};
        entry.line.pace.efficiency = rows.efficiency();
        entry.line.unlimited |= entry.timing.is_outside;
        if (entry.line.batch_capacity == 0.0) entry.line.batch_capacity.reset();
        if (const std::string tool = rows.name("tool"); !tool.empty())
            mount(tool, entry.line.initial, entry.place);
        entry.line.id = rows.needed_name(table.has("id") ? table.find("id") : table.find("lines"));
        if (entry.count && (*entry.count != std::floor(*entry.count) || *entry.count > kMostMachinesInARow)) {
            rows.records.fault(rows.records.place(table.find("machine_count")),
                               "a count of machines must be a whole number, up to 1000");
            entry.count.reset();
        }
        // A machine has a row for each of its centres.
        const auto [known, is_new] = index_of.try_emplace(entry.line.id, entries.size());
        if (is_new || centre_columns.empty()) entries.push_back(std::move(entry));
        for (const std::size_t column : centre_columns) {
            if (const std::string centre = rows.name(column); !centre.empty())
                add_once(entries[known->second].centres, centre);
        }
    }
}

/// Three machines of `Weld` are `Weld 1` to `Weld 3`.
void Plant::add_machines(const Entry& entry) {
    const int count = static_cast<int>(entry.count.value_or(1));
    for (int number = 1; number <= count; ++number) {
        schedule::LineSpec line = entry.line;
        if (count > 1) {
            line.id += " " + std::to_string(number);
            centres_[entry.line.id].push_back(line.id);
        }
        for (const std::string& centre : entry.centres) add_once(centres_[centre], line.id);
        timings_[line.id] = entry.timing;
        add_line(std::move(line), entry.place);
    }
}

void Plant::add_line(schedule::LineSpec line, const std::string& place) {
    reading_.note(csv::item_path("lines", reading_.spec.lines.size()), place);
    reading_.lines.add(line.id);
    line_places_.try_emplace(line.id, reading_.spec.lines.size());
    spellings_.try_emplace(loose_key(line.id), line.id);
    reading_.spec.lines.push_back(std::move(line));
}

bool Plant::is_known(std::string_view name) const {
    return reading_.lines.contains(name) || centres_.contains(name) || vouched_.contains(name);
}

std::vector<std::string> Plant::names_in(std::string_view list) const {
    if (is_known(list)) return {std::string(list)};
    const auto is_within = [&](char open, char close) {
        return list.starts_with(open) && list.ends_with(close);
    };
    csv::Dialect dialect;
    if (!is_within('[', ']') && !is_within('{', '}') && !is_within('(', ')'))
        return csv::read_names(list, dialect);
    const std::string_view inner = csv::trimmed(list.substr(1, list.size() - 2));
    if (is_known(inner) || inner.find_first_of(",;|'\"") != std::string_view::npos)
        return csv::split(inner, ",;|'\"");
    // NumPy and MATLAB put only spaces between the items, but `[Saw 1]` is one machine.
    std::vector<std::string> words = csv::split(inner, " ");
    const auto is_whole_name = [&](const std::string& word) { return has_digit(word) || is_known(word); };
    if (words.size() < 2 || std::ranges::all_of(words, is_whole_name)) return words;
    if (words.size() == 2 && (csv::is_digits(words[1]) || words[1].size() == 1)) return {std::string(inner)};
    csv::refuse(list,
                "may be one machine or several; put commas between several, or leave the brackets off one");
}

std::vector<std::string> Plant::machines_named(std::string_view list, bool prefers_centres) const {
    return machines_named(names_in(list), prefers_centres);
}

std::vector<std::string> Plant::machines_named(const std::vector<std::string>& names,
                                               bool prefers_centres) const {
    std::vector<std::string> machines;
    for (std::string name : names) {
        if (const auto right = respelt_.find(loose_key(name));
            right != respelt_.end() && !right->second.empty())
            name = right->second;
        const auto centre = centres_.find(name);
        if (centre == centres_.end() || (reading_.lines.contains(name) && !prefers_centres)) {
            add_once(machines, name);
            continue;
        }
        for (const std::string& machine : centre->second) add_once(machines, machine);
    }
    return machines;
}

std::vector<std::string> Plant::machines_in(TableRows& rows) {
    const Table& table = rows.table;
    const auto machines_at = [&](std::size_t column) {
        // A large export has few different cells here.
        std::tuple key(&table, column, rows.name(column));
        if (const auto known = cells_read_.find(key); known != cells_read_.end()) return known->second;
        const auto read = [&](std::string_view cell, csv::Dialect&) {
            return machines_named(cell, speaks_of_centre(table.titles[column]));
        };
        return cells_read_[std::move(key)] =
                   rows.records.at(column, read).value_or(std::vector<std::string>());
    };
    std::vector<std::string> machines;
    std::string_view fallback = table.lines;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        if (table.columns[column].meaning != "lines") continue;
        for (const std::string& machine : machines_at(column)) add_once(machines, machine);
        if (!table.columns[column].lines.empty()) fallback = table.columns[column].lines;
    }
    if (!machines.empty()) return machines;
    // Beside a column of machines, a centre counts only if a sheet says which machines it has.
    const std::size_t centre = table.find("work_centre");
    if (centre != kNoColumn && (!table.has("lines") || is_known(rows.name(centre))))
        machines = machines_at(centre);
    return machines.empty() ? machines_named(csv::split(fallback, "|")) : machines;
}

void Plant::mention(const std::string& id, const std::string& place, const Table* table) {
    if (reading_.lines.contains(id) || id == kAnyMachine) return;
    const auto twin = spellings_.find(loose_key(id));
    if (twin != spellings_.end() && table != nullptr && table->has("lines") && !vouched_.contains(id) &&
        !schedule::accepts(reading_.spec, schedule::Doubt::similar_names)) {
        reading_.diagnostics.fault(
            place, quote(id) + " differs from " + quote(twin->second) +
                       " only in its spelling. If they are one machine, " +
                       map_advice(*table, table->find("lines"), {"lines,,," + printable(twin->second)}) +
                       R"(. If they are two, add similar_names to the setting "accept")");
        vouched_.insert(id);  // one fault serves for all its rows
    }
    if (has_list_) return;
    sources_[id] = table;
    schedule::LineSpec line;
    line.id = id;
    reading_.note(csv::item_path("lines", reading_.spec.lines.size()) + ".id", place);
    add_line(std::move(line), place);
}

void Plant::add_unlimited(const std::string& id, const std::string& place) {
    if (reading_.lines.contains(id)) return;
    schedule::LineSpec line;
    line.id = id;
    line.unlimited = true;
    add_line(std::move(line), place);
}

void Plant::note_use(const std::string& id, const Timing& timing, const std::string& place) {
    const auto known = line_places_.find(id);
    if (known == line_places_.end()) return;
    schedule::LineSpec& line = reading_.spec.lines[known->second];
    const auto [first, is_new] = is_outside_.try_emplace(id, timing.is_outside);
    const Timing* const own = timing_of(id);
    if (!is_new && first->second != timing.is_outside && (own == nullptr || !own->is_outside)) {
        reading_.diagnostics.fault(place,
                                   quote(id) +
                                       " is named both for work outside and for work in house; "
                                       "name the supplier of the outside work, or leave its machine empty");
        first->second = timing.is_outside;
    }
    line.unlimited |= timing.is_outside;
    if (!timing.lead_time) return;
    // A lead time is elapsed time, whatever the ERP keeps for that work centre.
    line.calendar.reset();
    line.pace.efficiency.reset();
}

void Plant::mount(const std::string& tool, schedule::ProductSpec& product, const std::string& place) {
    std::vector<schedule::ResourceSpec>& resources = reading_.spec.resources;
    if (tools_.insert(tool).second) {
        auto resource = std::ranges::find(resources, tool, &schedule::ResourceSpec::id);
        const auto [twin, is_new] = tool_spellings_.try_emplace(loose_key(tool), tool);
        if (!is_new && !schedule::accepts(reading_.spec, schedule::Doubt::similar_names))
            reading_.diagnostics.fault(place,
                                       quote(tool) + " differs from " + quote(twin->second) +
                                           " only in its spelling. If they are one tool, spell them alike; "
                                           R"(if they are two, add similar_names to the setting "accept")");
        if (resource == resources.end()) {
            if (tool.find_first_of(",;|") != std::string::npos)
                reading_.diagnostics.fault(place,
                                           quote(tool) +
                                               " may be one tool or several. A step can have only one; "
                                               R"(if this is its name, list it in a sheet "resources")");
            reading_.note(csv::item_path("resources", resources.size()), place);
            resource = resources.insert(resources.end(), {tool, 1});
        }
        if (resource->mounted_as.value_or(kToolAttribute) != kToolAttribute)
            reading_.diagnostics.fault(place, quote(tool) + " is mounted as " + quote(*resource->mounted_as) +
                                                  R"( in the sheet "resources"; leave that cell empty)");
        resource->mounted_as = kToolAttribute;
    }
    schedule::set_named(product.attributes, kToolAttribute, std::optional(tool));
}

const schedule::LineSpec* Plant::line(const std::string& id) const {
    const auto known = line_places_.find(id);
    return known == line_places_.end() ? nullptr : &reading_.spec.lines[known->second];
}

std::vector<std::string> Plant::lines_called(const std::string& name) const {
    std::vector<std::string> lines;
    for (const std::string& id : machines_named(std::vector{name})) {
        const auto spelt = spellings_.find(loose_key(id));
        if (spelt != spellings_.end()) lines.push_back(reading_.lines.contains(id) ? id : spelt->second);
    }
    return lines;
}

void Plant::refuse_joined_names() {
    for (std::size_t index = 0; index < reading_.spec.lines.size() && !has_list_; ++index) {
        const std::string& id = reading_.spec.lines[index].id;
        const Table* const table = sources_[id];
        std::string parts = id;
        for (const char* word : {" or ", " oder ", " and ", " und "}) parts = csv::replaced(parts, word, "/");
        const std::vector<std::string> names = csv::split(parts, "/+&\n");
        const auto is_line = [&](const std::string& name) { return reading_.lines.contains(name); };
        if (names.size() < 2 || vouched_.contains(id) || table == nullptr || !table->has("lines") ||
            std::ranges::none_of(names, is_line))
            continue;
        reading_.diagnostics.fault(
            reading_.place_of(csv::item_path("lines", index)),
            quote(id) + " may be one machine or several. A choice is written as A|B. If it is one, " +
                map_advice(*table, table->find("lines"), {"lines,,," + printable(id)}));
    }
}

const Timing* Plant::timing_of(const std::string& id) const {
    const auto entry = timings_.find(id);
    return entry == timings_.end() ? nullptr : &entry->second;
}

}  // namespace swo::io::import
