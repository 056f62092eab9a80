#include "schedule/model/editor.hpp"

#include <map>

#include "schedule/model/doubts.hpp"
#include "schedule/model/fields.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {
namespace {

ProblemSpec without_lists(const ProblemSpec& whole) {
    ProblemSpec spec;
    const auto copy = [](const Field& /*field*/, const auto& from, auto& to) {
        if constexpr (!requires { from.front().id; }) to = from;
    };
    each_field(copy, whole, spec);
    spec.learned = whole.learned;
    return spec;
}

void go_over_to(ProductSpec& initial, const ProductSpec& product) {
    if (product.family) initial.family = product.family;
    for (const auto& [name, value] : product.attributes)
        set_named(initial.attributes, name, std::optional(value));
}

/// For a job and for a mode.
template <class Way>
bool names_line(const Way& way, const std::string& line) {
    return (way.lines && std::ranges::count(*way.lines, line) > 0) ||
           (way.durations && std::ranges::count(*way.durations, line, &Named<Time>::value_type::first) > 0);
}

template <class Way>
void forget_line(Way& way, const std::string& line) {
    if (way.lines) std::erase(*way.lines, line);
    if (way.durations) std::erase_if(*way.durations, [&](const auto& entry) { return entry.first == line; });
}

/// The items whose `time` is not this one, however the two are written.
template <class Item>
std::vector<Item> except_at(std::vector<Item> items, TimeSpec Item::*time, const TimeSpec& unwanted,
                            const ProblemSpec& spec) {
    const Clock clock = spec.time ? Clock(*spec.time) : Clock();
    const auto instant_of = [&](const TimeSpec& given) {
        return spec.time ? std::optional(clock.read(given, DayEdge::start, {})) : std::nullopt;
    };
    const std::optional<Instant> instant = instant_of(unwanted);
    std::erase_if(items, [&](const Item& item) {
        return instant ? instant_of(item.*time) == instant : item.*time == unwanted;
    });
    return items;
}

/// A job that has come off a line.
struct Ending {
    Time at = -kNever;
    const ProductSpec* product = nullptr;
    bool is_on_record = false;  // as a job that is done there
};

/// A tool moves on to other lines, which a line's last job allows for and a stated value does not.
void leave_tools_unstated(ProductSpec& initial, const std::vector<ResourceSpec>& resources) {
    for (const ResourceSpec& tool : resources) {
        if (!tool.mounted_as) continue;
        if (tool.mounted_as == "family" && initial.family == tool.id) initial.family.reset();
        std::erase(initial.attributes, std::pair(*tool.mounted_as, tool.id));
    }
}

}  // namespace

JobSpec& JobEditor::operator[](const std::string& id) {
    JobSpec& job = ListEditor::operator[](id);
    if (removals_ == 0) return job;
    std::size_t& seen = has_seen_[id];
    drop_mentions(job);
    seen = removals_;
    return job;
}

void JobEditor::add(JobSpec job) {
    if (removals_ > 0 && !contains(job.id)) has_seen_[job.id] = removals_;
    ListEditor::add(std::move(job));
}

void JobEditor::add(const std::string& id) {
    JobSpec job;
    job.id = id;
    add(std::move(job));
}

void JobEditor::remove(const std::string& id) {
    (void)get(id);
    removed_as_[id] = removals_ + 1;
    ++removals_;
    discard(id);
}

SharedList<JobSpec> JobEditor::items() const {
    return shared_items([&](const JobSpec& job) {
        std::shared_ptr<JobSpec> copy;
        if (mentions_removed(job)) {
            copy = std::make_shared<JobSpec>(job);
            drop_mentions(*copy);
        }
        return copy;
    });
}

bool JobEditor::mentions_removed(const JobSpec& job) const {
    const auto is_removed = [&](const std::string& id) { return removed_as_.contains(id); };
    return removals_ > 0 && (job.lock || std::ranges::any_of(job.after, is_removed, &LinkSpec::job));
}

void JobEditor::drop_mentions(JobSpec& job) const {
    if (removals_ == 0 || (job.after.empty() && !job.lock)) return;
    const auto entry = has_seen_.find(job.id);
    const std::size_t seen = entry == has_seen_.end() ? 0 : entry->second;
    if (seen == removals_) return;
    const auto is_gone = [&](const std::string& id) {
        const auto removal = removed_as_.find(id);
        return removal != removed_as_.end() && removal->second > seen;
    };
    std::erase_if(job.after, [&](const LinkSpec& link) { return is_gone(link.job); });
    if (!job.lock) return;
    std::erase_if(job.lock->before, is_gone);
    std::erase_if(job.lock->after, is_gone);
}

Editor::Editor(std::shared_ptr<const Problem> base, std::shared_ptr<const PlanAnswer> plan,
               std::shared_ptr<const Solution> timetable)
    : spec(without_lists(base->spec)),
      calendars("calendar", base->spec.calendars),
      resources("resource", base->spec.resources),
      materials("material", base->spec.materials),
      lines("line", base->spec.lines),
      jobs("job", base->spec.jobs, base->job_ids),
      base_(std::move(base)),
      plan_(std::move(plan)),
      timetable_(std::move(timetable)) {}

void Editor::remove_line(const std::string& id) {
    const std::optional<std::string> calendar = lines.get(id).calendar;
    const auto names_it = [&](const auto& way) { return names_line(way, id); };
    // Copying can fail, so that comes before any change.
    std::vector<JobSpec*> affected;
    jobs.each([&](const JobSpec& job) {
        if (names_it(job) || (job.modes && std::ranges::any_of(*job.modes, names_it)) ||
            (job.done && job.done->line == id) || (job.setting_up && job.setting_up->line == id))
            affected.push_back(&jobs[job.id]);
    });
    // The problem must not be refused for the calendar that the line leaves behind.
    bool is_shared = false;
    bool is_any_always_open = false;
    lines.each([&](const LineSpec& line) {
        is_shared = is_shared || (line.id != id && line.calendar == calendar);
        is_any_always_open = is_any_always_open || !line.calendar;
    });
    if (calendar && !is_shared && is_any_always_open) accept(spec, Doubt::unused_calendars);
    lines.remove(id);
    for (JobSpec* job : affected) {
        forget_line(*job, id);
        if (job->modes) std::ranges::for_each(*job->modes, [&](ModeSpec& mode) { forget_line(mode, id); });
        if (job->done && job->done->line == id) job->done = DoneSpec{std::move(job->done->end)};
        if (job->setting_up && job->setting_up->line == id) job->setting_up.reset();
    }
    for (TableSpec& table : spec.changeovers) {
        if (table.lines) std::erase(*table.lines, id);
    }
}

std::size_t Editor::remove_stoppages(const std::string& line, const TimeSpec& from) {
    std::vector<PeriodSpec>& closed = lines[line].closed;
    const std::size_t before = closed.size();
    closed = except_at(closed, &PeriodSpec::from, from, spec);
    return before - closed.size();
}

std::size_t Editor::remove_deliveries(const std::string& material, const TimeSpec& at) {
    std::vector<DeliverySpec>& deliveries = materials[material].deliveries;
    const std::size_t before = deliveries.size();
    deliveries = except_at(deliveries, &DeliverySpec::at, at, spec);
    return before - deliveries.size();
}

TableSpec& Editor::table(std::size_t index) {
    if (index >= spec.changeovers.size()) {
        throw Error(ErrorKind::argument, "there is no changeover table " + std::to_string(index) +
                                             "; the problem has " + std::to_string(spec.changeovers.size()));
    }
    return spec.changeovers[index];
}

void Editor::set_up(const std::string& line, const ProductSpec& product) {
    if (!lines.get(line).unlimited) go_over_to(lines[line].initial, product);
    lines_set_up_.insert(line);
}

void Editor::rebase(std::shared_ptr<const Problem> base, std::shared_ptr<const PlanAnswer> plan) {
    jobs.each_changed([&](Index position, const JobSpec* changed) {
        if (changed == nullptr) return;
        JobSpec& job = jobs[changed->id];
        if (job.planned == base_->job_spec(position).planned) job.planned = base->job_spec(position).planned;
        if (job.lock == base_->job_spec(position).lock) job.lock = base->job_spec(position).lock;
    });
    jobs.lie_over(base->spec.jobs, base->job_ids);
    spec.learned = base->spec.learned;
    base_ = std::move(base);
    plan_ = std::move(plan);
    timetable_.reset();
}

bool Editor::keeps_baseline() const {
    bool is_kept = spec.objective == base_->spec.objective && spec.time == base_->spec.time;
    jobs.each_changed([&](Index position, const JobSpec* job) {
        is_kept = is_kept && (job == nullptr || job->planned == base_->job_spec(position).planned);
    });
    jobs.each_added([&](const JobSpec& job) { is_kept = is_kept && !job.planned; });
    return is_kept;
}

ProblemSpec Editor::result() const {
    ProblemSpec edited = spec;
    edited.calendars = calendars.items();
    edited.resources = resources.items();
    edited.materials = materials.items();
    edited.lines = lines.items();
    edited.jobs = jobs.items();
    if (base_) set_up_for_ended_jobs(edited);
    return edited;
}

// A line's own initial values count before those of its last job, so they must not outlive a later job. And
// the last job can be removed, after which only the line can say what it is set up for.
void Editor::set_up_for_ended_jobs(ProblemSpec& edited) const {
    std::map<std::string_view, Ending> last;  // by line
    const auto note = [&](const std::string& line, const Ending& ending) {
        if (Ending& known = last[line]; ending.at >= known.at) known = ending;
    };
    const Clock clock = spec.time ? Clock(*spec.time) : Clock();
    const auto end_of = [&](const JobSpec& job) {
        return clock.not_before(job.done.value().end.value(),
                                Place().field("jobs").named(job.id).field("done"));
    };
    const auto has_line = [](const JobSpec& job) { return job.done && job.done->line && job.done->end; };
    std::set<const ProductSpec*> removed_history;
    jobs.each_changed([&](Index position, const JobSpec* job) {
        const JobSpec& old = base_->job_spec(position);
        if (job != nullptr && !old.done && has_line(*job)) {
            note(*job->done->line, {end_of(*job), &job->product, true});
        } else if (old.running && (job == nullptr || !job->running)) {
            note(old.running->line, {base_->now, &old.product});
        } else if (job == nullptr && has_line(old)) {
            note(*old.done->line, {base_->jobs[position].done_at, &old.product});
            removed_history.insert(&old.product);
        }
    });
    if (last.empty()) return;
    for (const JobSpec& job : std::as_const(edited.jobs)) {
        const auto known = has_line(job) ? last.find(*job.done->line) : last.end();
        if (known != last.end() && end_of(job) > known->second.at) last.erase(known);
    }
    for (LineSpec& line : edited.lines) {
        const auto ending = last.find(line.id);
        const Index old = base_->line_ids.find(line.id);
        if (ending == last.end() || old == kNone || line.unlimited || lines_set_up_.contains(line.id) ||
            line.initial != base_->spec.lines[static_cast<std::size_t>(old)].initial)
            continue;
        const ProductSpec stated = line.initial;
        go_over_to(line.initial, *ending->second.product);
        if (removed_history.contains(ending->second.product)) go_over_to(line.initial, stated);
        if (ending->second.is_on_record) leave_tools_unstated(line.initial, edited.resources);
    }
}

void mark_done(JobSpec& job, DoneSpec done) {
    if (job.running && done.end && done.line.value_or(job.running->line) == job.running->line) {
        done.line = job.running->line;
        if (!done.start) done.start = job.running->start;
        if (!done.mode) done.mode = job.running->mode;
    }
    job.done = std::move(done);
    job.running.reset();
    job.setting_up.reset();
}

}  // namespace swo::schedule
