#include "schedule/floor/events.hpp"

#include <cmath>
#include <map>
#include <set>

#include "schedule/floor/as_planned.hpp"
#include "schedule/floor/shop_floor.hpp"

namespace swo::schedule {
namespace {

[[noreturn]] void refuse(const std::string& cause) {
    throw Error(ErrorKind::input, cause);
}

Time& remaining_of(JobSpec& job) {
    return job.running ? job.running->remaining : job.setting_up.value().remaining;
}

Time share_of(Time duration, double share) {
    constexpr double kRounding = 1e-9;  // so that a tenth of 100 is not 11
    return static_cast<Time>(std::ceil(static_cast<double>(duration) * share - kRounding));
}

/// For a job and for a mode.
template <class Way>
void shorten(Way& way, double share) {
    if (way.duration) way.duration = share_of(*way.duration, share);
    if (!way.durations) return;
    for (auto& entry : *way.durations) entry.second = share_of(entry.second, share);
}

/// What a job takes on a line as that is set up now.
struct Effort {
    Time changeover = 0;
    Time duration = 0;
};

class Report {
public:
    Report(const Event& event, Editor& editor)
        : event_(event),
          editor_(editor),
          floor_(editor),
          at_(event.at ? floor_.clock().not_before(*event.at, Place().field("at")) : floor_.now()) {}

    void apply() {
        if (event_.kind == Event::Kind::advance) return advance();
        pass_time();
        switch (event_.kind) {
            case Event::Kind::set_up:
                return begin_changeover();
            case Event::Kind::start:
                return start();
            case Event::Kind::progress:
                return note_progress();
            case Event::Kind::finish:
                return finish();
            case Event::Kind::take_off:
                return take_off();
            case Event::Kind::line_down:
                return change_stoppages([this] { return stop_line(); });
            default:
                return change_stoppages([this] { return restart_line(); });
        }
    }

private:
    void advance() {
        if (at_ < floor_.now()) refuse(R"(time cannot go back: "at" is before the problem's "now")");
        advance_as_planned(floor_, at_);
    }

    /// Each job's work is taken off what remains. The jobs of a load count once towards a cleaning.
    template <class WorkOf>
    void book_work(const std::vector<std::string>& jobs, WorkOf work_of) {
        std::set<std::string> counted;
        for (const std::string& id : jobs) {
            JobSpec& job = editor_.jobs[id];
            const Time work = std::min(remaining_of(job), work_of(job));
            remaining_of(job) -= work;
            if (job.running && counted.insert(job.running->line).second)
                floor_.count_work(job.running->line, work);
        }
        for (const std::string& line : counted) even_out_load(line, jobs);
    }

    /// The jobs of a load end together, with the last of them.
    void even_out_load(const std::string& line, const std::vector<std::string>& jobs) {
        if (!editor_.lines.get(line).batch_capacity) return;
        std::vector<RunningSpec*> load;
        Time longest = 0;
        for (const std::string& id : jobs) {
            std::optional<RunningSpec>& running = editor_.jobs[id].running;
            if (!running || running->line != line) continue;
            load.push_back(&*running);
            longest = std::max(longest, running->remaining);
        }
        for (RunningSpec* running : load) running->remaining = longest;
    }

    void pass_time() {
        const Span passed{floor_.now(), at_};
        if (passed.to <= passed.from) return;
        book_work(floor_.jobs_in_hand(), [&](const JobSpec& job) { return floor_.open_time(job, passed); });
        floor_.set_now(at_);
    }

    /// What remained at the time of the event, less the work since.
    [[nodiscard]] Time left_now(const JobSpec& job, Time left_then) {
        return std::max<Time>(0, left_then - floor_.open_time(job, {at_, floor_.now()}));
    }

    [[nodiscard]] std::string the_job() const { return "job " + quote(event_.job); }

    JobSpec& unfinished_job() {
        JobSpec& job = editor_.jobs[event_.job];
        if (job.done) refuse(the_job() + " is done already");
        return job;
    }

    JobSpec& job_in_hand() {
        JobSpec& job = unfinished_job();
        if (!job.running && !job.setting_up) refuse(the_job() + " has not started");
        return job;
    }

    /// The line that the event names, or else the one that has the job in hand.
    [[nodiscard]] std::string line_for(const JobSpec& job) const {
        if (event_.line) return editor_.lines.get(*event_.line).id;
        if (!job.running && !job.setting_up) refuse(the_job() + R"( is on no line yet, so give its "line")");
        return line_in_hand(job);
    }

    [[nodiscard]] std::optional<std::string> mode_for(const JobSpec& job) const {
        if (event_.mode || !job.modes) return event_.mode;
        if (job.running) return job.running->mode;
        return job.modes->size() == 1 ? std::optional(job.modes->front().id) : std::nullopt;
    }

    [[nodiscard]] Effort effort_of(JobSpec job, const std::string& line) const;

    /// Clears a line for a job, and returns the running jobs that it joins.
    std::vector<std::string> clear_line(const std::string& line, bool may_share) {
        std::vector<std::string> running;
        for (const std::string& id : floor_.jobs_in_hand(line)) {
            JobSpec& other = editor_.jobs[id];
            if (other.running && !may_share) {
                refuse("job " + quote(id) + " is still running on line " + quote(line) +
                       "; first report that it is finished or taken off");
            }
            if (other.running) running.push_back(id);
            if (other.setting_up && id != event_.job) give_up_changeover(other);
        }
        return running;
    }

    void give_up_changeover(JobSpec& job) {
        if (job.setting_up.value().remaining == 0) editor_.set_up(job.setting_up->line, job.product);
        job.setting_up.reset();
    }

    JobSpec& job_to_begin() {
        JobSpec& job = unfinished_job();
        if (job.running) refuse(the_job() + " is running already, on line " + quote(job.running->line));
        return job;
    }

    void begin_changeover() {
        JobSpec& job = job_to_begin();
        const std::string line = line_for(job);
        if (editor_.lines.get(line).unlimited)
            refuse("line " + quote(line) + " is unlimited, and has no changeovers");
        if (job.setting_up && job.setting_up->line == line)
            refuse(the_job() + " is being set up for already");
        if (job.setting_up) give_up_changeover(job);
        clear_line(line, false);
        const Time time = effort_of(job, line).changeover;
        floor_.count_changeover(line, time);
        floor_.mount_tools(line, job.product);
        job.setting_up = {.line = line};
        job.setting_up->remaining = left_now(job, time);
    }

    void start() {
        JobSpec& job = job_to_begin();
        const std::string line = line_for(job);
        if (job.modes && !mode_for(job)) refuse(the_job() + R"( has several modes, so give its "mode")");
        if (job.setting_up && job.setting_up->line != line) give_up_changeover(job);
        const LineSpec& place = editor_.lines.get(line);
        std::vector<std::string> running = clear_line(line, place.unlimited || place.batch_capacity);
        const Effort effort = effort_of(job, line);
        if (running.empty()) floor_.count_changeover(line, effort.changeover);
        floor_.mount_tools(line, job.product);
        floor_.take_from_stock(job);
        job.setting_up.reset();
        job.lock.reset();
        job.running = {.line = line};
        job.running->mode = mode_for(job);
        if (event_.at) job.running->start = floor_.written(at_);
        job.running->remaining = left_now(job, effort.duration);
        if (running.empty()) floor_.count_work(line, effort.duration - job.running->remaining);
        running.push_back(job.id);
        floor_.keep_lags_from({{job.id, at_}});
        even_out_load(line, running);
    }

    /// A job, and the others of its load.
    [[nodiscard]] std::vector<std::string> load_of(const JobSpec& job) const {
        const std::string& line = line_in_hand(job);
        return editor_.lines.get(line).batch_capacity ? floor_.jobs_in_hand(line) : std::vector{job.id};
    }

    void note_progress() {
        const JobSpec& job = job_in_hand();
        if (event_.share.has_value() == event_.remaining.has_value())
            refuse(R"(progress needs either "share" or "remaining")");
        if (event_.remaining) checked_duration(*event_.remaining, Place().field("remaining"));
        if (event_.share && !(*event_.share >= 0 && *event_.share <= 1))
            Place().field("share").fail("must be from 0 to 1, not " + number_text(*event_.share));
        if (event_.share && !job.running)
            refuse(the_job() + R"( has not started; for its changeover, give "remaining")");
        const Time left = left_now(
            job, event_.remaining ? *event_.remaining
                                  : share_of(effort_of(job, job.running->line).duration, 1 - *event_.share));
        for (const std::string& id : load_of(job)) remaining_of(editor_.jobs[id]) = left;
    }

    void finish() {
        JobSpec& job = unfinished_job();
        const std::string line = line_for(job);
        if (job.running && job.running->line != line)
            refuse(the_job() + " is running on line " + quote(job.running->line) + ", not on " + quote(line));
        if (job.running) {
            if (job.running->start && floor_.clock().not_before(*job.running->start, {}) > at_)
                refuse(the_job() + " cannot end before it started");
            for (const std::string& id : load_of(job)) remaining_of(editor_.jobs[id]) = 0;
            if (!event_.at) job.running->start.reset();
        } else {
            if (job.duration || job.durations || mode_for(job))
                floor_.count_work(line, effort_of(job, line).duration);
            floor_.take_from_stock(job);
        }
        const bool is_last = job.running || floor_.last_end_on(line) <= at_;
        floor_.add_to_stock(job.makes);
        job.lock.reset();
        mark_done(job, {.end = floor_.written(at_), .line = line, .mode = mode_for(job)});
        if (!is_last) return;
        floor_.mount_tools(line, job.product);
        editor_.set_up(line, job.product);
    }

    void take_off() {
        JobSpec& job = job_in_hand();
        if (!job.running) return give_up_changeover(job);
        const std::string line = job.running->line;
        Time left = job.running->remaining + floor_.open_time(job, {at_, floor_.now()});
        // It has overrun, and the floor says that it is not finished.
        left = std::max<Time>(1, left);
        if (job.duration || job.durations || job.modes) {
            const Time whole = std::max<Time>(1, effort_of(job, line).duration);
            const double share = static_cast<double>(left) / static_cast<double>(whole);
            shorten(job, share);
            if (job.modes) std::ranges::for_each(*job.modes, [&](ModeSpec& mode) { shorten(mode, share); });
        } else {
            job.durations = {{line, left}};
        }
        editor_.set_up(line, job.product);
        forget_first_start(job);
    }

    /// What is left of a job does not take its materials again, and is past all that bore on its start.
    void forget_first_start(JobSpec& job) {
        job.running.reset();
        job.uses.clear();
        job.planned.reset();
        job.skip_cost.reset();
        if (job.pin) job.pin->start.reset();
        for (LinkSpec& link : job.after) {
            link.max_lag.reset();
            if (link.hold == "start") link.hold.reset();
        }
        if (!job.route) return;
        // Its route was the chosen one because it was running, and must stay so.
        editor_.jobs.each([&](const JobSpec& other) {
            if (other.order == job.order && other.route && other.route != job.route)
                editor_.jobs.remove(other.id);
        });
    }

    /// A late report changes how much work has been done since.
    template <class Change>
    void change_stoppages(Change change) {
        const std::string& line = event_.line.value();
        const std::vector<std::string> jobs = floor_.jobs_in_hand(editor_.lines.get(line).id);
        const std::vector<PeriodSpec> before = editor_.lines.get(line).closed;
        const Time since = change();
        std::vector<PeriodSpec> after = std::exchange(editor_.lines[line].closed, before);
        const auto open_since = [&](const JobSpec& job) {
            const bool has_start = job.running && job.running->start;
            const Time start = has_start ? floor_.clock().not_before(*job.running->start, {}) : since;
            return floor_.open_time(job, {std::max(since, start), floor_.now()});
        };
        std::map<std::string, Time> booked;
        for (const std::string& id : jobs) booked[id] = open_since(editor_.jobs.get(id));
        editor_.lines[line].closed = std::move(after);
        floor_.forget_hours();
        book_work(jobs, [&](const JobSpec& job) { return open_since(job) - booked[job.id]; });
    }

    [[nodiscard]] std::vector<Period> stoppages() const {
        return read_periods(editor_.lines.get(*event_.line).closed, floor_.clock(), Place().field("closed"));
    }

    /// These two return the earliest time that they have changed.
    Time stop_line() {
        if (event_.until &&
            floor_.clock().read(*event_.until, DayEdge::end, Place().field("until")).up() <= at_)
            Place().field("until").fail("must be after the line went down");
        std::vector<PeriodSpec>& closed = editor_.lines[*event_.line].closed;
        const std::vector<Period> periods = stoppages();
        // A second report of one breakdown brings a new estimate of its end.
        for (std::size_t i = periods.size(); i-- > 0;) {
            if (periods[i].from.down() > at_ || periods[i].to.up() <= at_) continue;
            closed[i].to = event_.until;
            return at_;
        }
        closed.push_back({floor_.written(at_), event_.until});
        return at_;
    }

    Time restart_line() {
        const std::string& line = *event_.line;
        std::vector<PeriodSpec>& closed = editor_.lines[line].closed;
        const std::vector<Period> periods = stoppages();
        std::optional<std::size_t> last;  // of those that are over
        bool was_down = false;
        for (std::size_t i = periods.size(); i-- > 0;) {
            if (periods[i].from.down() > at_) continue;
            if (periods[i].to.up() < at_) {
                if (!last || periods[i].to > periods[*last].to) last = i;
                continue;
            }
            was_down = true;
            closed[i].to = floor_.written(at_);
            if (periods[i].from.up() >= at_) closed.erase(closed.begin() + static_cast<std::ptrdiff_t>(i));
        }
        if (was_down) return at_;
        // The repair took longer than was estimated, unless the line is known to have worked since.
        if (!last || last_sign_of_work(line) >= periods[*last].to.up())
            refuse("line " + quote(line) + " is not down");
        closed[*last].to = floor_.written(at_);
        return periods[*last].to.up();
    }

    [[nodiscard]] Time last_sign_of_work(const std::string& line) const {
        Time last = floor_.last_end_on(line);
        for (const std::string& id : floor_.jobs_in_hand(line)) {
            const std::optional<RunningSpec>& running = editor_.jobs.get(id).running;
            if (running && running->start)
                last = std::max(last, floor_.clock().not_before(*running->start, {}));
        }
        return last;
    }

    const Event& event_;
    Editor& editor_;
    ShopFloor floor_;
    Time at_;
};

Effort Report::effort_of(JobSpec job, const std::string& line) const {
    if (!job.duration && !job.durations && !job.modes) refuse(the_job() + " has no duration to reckon from");
    if (const std::optional<std::string> mode = mode_for(job)) {
        if (!job.modes || std::ranges::count(*job.modes, *mode, &ModeSpec::id) == 0)
            refuse(the_job() + " has no mode " + quote(*mode));
        std::erase_if(*job.modes, [&](const ModeSpec& other) { return other.id != *mode; });
    }
    const std::shared_ptr<const Problem> excerpt = floor_.excerpt_for(job);
    const Index index = excerpt->line_ids.find(line);
    const Time duration = excerpt->eligibility.duration(0, index);
    if (duration == kCannotMake) refuse("line " + quote(line) + " cannot make " + the_job());
    const Changeovers& changeovers = excerpt->changeovers;
    Changeover changeover =
        changeovers.between(index, changeovers.initial_product(index), excerpt->jobs[0].product);
    if (const std::optional<CleaningSpec>& cleaning = editor_.lines.get(line).cleaning) {
        Time count = cleaning->worked;
        Cleaning{.every = cleaning->every, .time = cleaning->time}.apply(count, changeover, duration);
    }
    return {changeover.time, duration};
}

}  // namespace

void apply_event(const Event& event, Editor& editor) {
    Report(event, editor).apply();
    editor.has_events = true;
}

}  // namespace swo::schedule
