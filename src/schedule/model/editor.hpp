#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "schedule/model/spec.hpp"

namespace swo::schedule {

/// One of a spec's lists, reached by id. A call that throws changes nothing.
template <class Item>
class ListEditor {
public:
    ListEditor(std::vector<Item>& items, const char* noun) : items_(items), noun_(noun) {
        for (const Item& item : items_) indices_.emplace(item.id, indices_.size());
    }

    Item& operator[](const std::string& id) { return items_[index_of(id)]; }

    void add(Item item) {
        if (item.id.empty()) {
            throw Error(ErrorKind::input, std::string("a ") + noun_ + "'s id must not be empty");
        }
        if (indices_.contains(item.id)) {
            throw Error(ErrorKind::input, std::string(noun_) + " " + quote(item.id) + " exists already");
        }
        if (items_.size() == items_.capacity()) items_.reserve(2 * items_.size() + 1);
        indices_.emplace(item.id, items_.size());
        items_.push_back(std::move(item));
    }

    void add(const std::string& id) {
        Item item;
        item.id = id;
        add(std::move(item));
    }

    void remove(const std::string& id) {
        const std::size_t index = index_of(id);
        indices_.erase(id);
        items_.erase(items_.begin() + static_cast<std::ptrdiff_t>(index));
        for (auto& entry : indices_) entry.second -= entry.second > index ? 1 : 0;
    }

private:
    [[nodiscard]] std::size_t index_of(const std::string& id) const {
        const auto entry = indices_.find(id);
        if (entry != indices_.end()) return entry->second;
        std::vector<std::string_view> ids;
        for (const Item& item : items_) ids.emplace_back(item.id);
        throw Error(ErrorKind::input,
                    std::string(noun_) + " " + quote(id) + " does not exist" + suggestion(id, ids));
    }

    std::vector<Item>& items_;
    const char* noun_;
    std::unordered_map<std::string, std::size_t> indices_;
};

/// A spec that is being built or changed, by typed calls and by patches.
struct Editor {
    explicit Editor(ProblemSpec start = {}) : spec(std::move(start)) {}
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;
    ~Editor() = default;

    /// Also takes the line out of jobs' durations, of `done` and of changeover tables.
    void remove_line(const std::string& id);

    /// Also takes the job out of others' `after`.
    void remove_job(const std::string& id);

    TableSpec& table(std::size_t index);

    ProblemSpec spec;
    ListEditor<CalendarSpec> calendars{spec.calendars, "calendar"};
    ListEditor<ResourceSpec> resources{spec.resources, "resource"};
    ListEditor<MaterialSpec> materials{spec.materials, "material"};
    ListEditor<LineSpec> lines{spec.lines, "line"};
    ListEditor<JobSpec> jobs{spec.jobs, "job"};
};

/// Sets one entry, or with no value removes it.
template <class Value>
void set_named(Named<Value>& entries, std::string name, std::optional<Value> value) {
    const auto entry =
        std::find_if(entries.begin(), entries.end(), [&](const auto& old) { return old.first == name; });
    if (entry == entries.end()) {
        if (value) entries.emplace_back(std::move(name), std::move(*value));
    } else if (value) {
        entry->second = std::move(*value);
    } else {
        entries.erase(entry);
    }
}

}  // namespace swo::schedule
