#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "schedule/model/list_editor.hpp"
#include "schedule/model/spec_equality.hpp"

namespace swo::schedule {

struct PlanAnswer;
struct Problem;
struct Solution;

/// The jobs. Removing one also takes it out of the others' links and locks. That is put off until such a job
/// is next changed or handed out, so that removing many does not go through the list each time.
class JobEditor : public ListEditor<JobSpec> {
public:
    using ListEditor::ListEditor;

    JobSpec& operator[](const std::string& id);
    void add(JobSpec job);
    void add(const std::string& id);
    void remove(const std::string& id);

    /// Removes a job, and leaves the mentions of it.
    void discard(const std::string& id) { ListEditor::remove(id); }

    /// It shares the records.
    [[nodiscard]] SharedList<JobSpec> items() const;

private:
    [[nodiscard]] bool mentions_removed(const JobSpec& job) const;
    void drop_mentions(JobSpec& job) const;

    std::size_t removals_ = 0;
    std::unordered_map<std::string, std::size_t> removed_as_;  // which removal it was, from 1
    std::unordered_map<std::string, std::size_t> has_seen_;    // how many removals its mentions allow for
};

/// A problem that is being built or changed, by typed calls, patches and events.
class Editor {
public:
    Editor() = default;

    /// `plan` is that of the solver whose problem it is, if any, and `timetable` that plan's, if it is at
    /// hand.
    explicit Editor(std::shared_ptr<const Problem> base, std::shared_ptr<const PlanAnswer> plan = {},
                    std::shared_ptr<const Solution> timetable = {});

    /// Null if it began empty.
    [[nodiscard]] const std::shared_ptr<const Problem>& base() const { return base_; }
    [[nodiscard]] const std::shared_ptr<const PlanAnswer>& plan() const { return plan_; }
    [[nodiscard]] const std::shared_ptr<const Solution>& timetable() const { return timetable_; }

    /// Also takes the line out of jobs' durations, of `done` and of changeover tables.
    void remove_line(const std::string& id);

    /// These return how many began or came at that time.
    std::size_t remove_stoppages(const std::string& line, const TimeSpec& from);
    std::size_t remove_deliveries(const std::string& material, const TimeSpec& at);

    TableSpec& table(std::size_t index);

    /// Says that a line has gone over to a product. Values that the product lacks stay.
    void set_up(const std::string& line, const ProductSpec& product);

    /// Goes on from a problem that differs from the base only in what it has taken from a store.
    void rebase(std::shared_ptr<const Problem> base, std::shared_ptr<const PlanAnswer> plan);

    /// Whether the jobs' `planned` places, and what it costs to leave them, are as in the base.
    [[nodiscard]] bool keeps_baseline() const;

    /// A line on which a job of the base has ended is set up for that job, unless the edit says otherwise.
    [[nodiscard]] ProblemSpec result() const;

    ProblemSpec spec;  // without the lists below
    ListEditor<CalendarSpec> calendars{"calendar"};
    ListEditor<ResourceSpec> resources{"resource"};
    ListEditor<MaterialSpec> materials{"material"};
    ListEditor<LineSpec> lines{"line"};
    JobEditor jobs{"job"};

    bool has_events = false;
    bool has_changes = false;  // of any other kind

private:
    void set_up_for_ended_jobs(ProblemSpec& edited) const;

    std::shared_ptr<const Problem> base_;
    std::shared_ptr<const PlanAnswer> plan_;
    std::shared_ptr<const Solution> timetable_;
    std::set<std::string> lines_set_up_;
};

/// Marks a job as done. One that was running has been made where, how and since when it ran.
void mark_done(JobSpec& job, DoneSpec done);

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
