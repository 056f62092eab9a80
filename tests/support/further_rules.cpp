#include "support/further_rules.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "schedule/model/changeovers.hpp"

namespace swo::testing {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

// NOLINTBEGIN(bugprone-unchecked-optional-access): see what add_further_rules() demands
class RuleAdder {
public:
    RuleAdder(ProblemSpec& spec, const FurtherShape& shape, search::Random& random)
        : spec_(spec), shape_(shape), random_(random) {}

    void add() {
        if (wants(Rule::unlimited_lines)) add_unlimited_line();
        if (wants(Rule::batches) || wants(Rule::mounts)) repeat_products();
        if (wants(Rule::batches)) add_batch_lines();
        if (shape_.replanning) add_history();
        if (wants(Rule::holds) || wants(Rule::working_lags)) add_links();
        if (wants(Rule::routes)) add_routes();
        if (wants(Rule::holds)) add_holds();
        if (wants(Rule::working_lags)) add_working_lags();
        if (wants(Rule::cleaning)) add_cleaning();
        if (wants(Rule::mounts)) add_mounts();
        if (wants(Rule::locks)) add_locks();
        if (wants(Rule::modes)) add_modes();
    }

private:
    [[nodiscard]] bool wants(Rule rule) const { return shape_.rules.has(rule); }
    Time duration() { return random_.between(1, shape_.longest); }

    template <class Item>
    Item& any_of(std::vector<Item>& items) {
        return items[static_cast<std::size_t>(random_.below(static_cast<Index>(items.size())))];
    }

    template <class Record>
    static Record& named(std::vector<Record>& records, const std::string& id) {
        return *std::ranges::find(records, id, &Record::id);
    }

    [[nodiscard]] bool is_busy(const std::string& line) const {
        return std::ranges::any_of(spec_.jobs, [&](const JobSpec& job) {
            return (job.running && job.running->line == line) ||
                   (job.setting_up && job.setting_up->line == line);
        });
    }

    std::string add_calendar() {
        CalendarSpec& calendar = spec_.calendars.emplace_back();
        calendar.id = "further-" + std::to_string(spec_.calendars.size());
        for (Index count = 2 + shape_.horizon / 15; count > 0; --count) {
            const Time from = random_.between(-4, shape_.horizon);
            calendar.closed.push_back({from, from + duration()});
        }
        if (random_.one_in(8)) calendar.closed.push_back({Time{random_.between(2, shape_.horizon)}, {}});
        return calendar.id;
    }

    void add_unlimited_line() {
        LineSpec line;
        line.id = "outside";
        line.unlimited = true;
        line.closed = spec_.lines.front().closed;
        line.calendar = spec_.lines.back().calendar;
        line.cost_per_unit = 0.5 * random_.below(3);
        spec_.lines.push_back(line);
        for (JobSpec& job : spec_.jobs) {
            if (!random_.one_in(2)) continue;
            if (!job.pin && random_.one_in(2)) job.durations->clear();
            job.durations->emplace_back(line.id, duration());
        }
    }

    void repeat_products() {
        for (std::size_t job = 1; job < spec_.jobs.size(); ++job) {
            if (random_.one_in(2)) spec_.jobs[job].product = spec_.jobs[job - 1].product;
        }
    }

    void add_batch_lines() {
        for (LineSpec& line : spec_.lines) {
            if (!line.unlimited && (&line == &spec_.lines.front() || random_.one_in(4)))
                line.batch_capacity = 0.5 * random_.between(4, 7);
        }
        for (JobSpec& job : spec_.jobs) {
            if (random_.one_in(2)) job.size = 0.5 * random_.between(1, job.pin ? 4 : 5);
            if (!job.pin && random_.one_in(5)) job.max_duration = duration() + 1;
        }
    }

    void add_history() {
        for (std::size_t index = 0; index < spec_.jobs.size(); ++index) {
            JobSpec& job = spec_.jobs[index];
            if (job.done && !random_.one_in(3)) job.done->line = any_of(spec_.lines).id;
            if (job.done || job.running) continue;
            const JobSpec* const before = index > 0 ? &spec_.jobs[index - 1] : nullptr;
            if (before != nullptr && before->running &&
                named(spec_.lines, before->running->line).batch_capacity && random_.one_in(2)) {
                job.running = before->running;
                job.product = before->product;
                job.needs.clear();
            } else if (!job.durations->empty() && random_.one_in(3 + static_cast<Index>(spec_.jobs.size()))) {
                begin(job, named(spec_.lines, any_of(*job.durations).first));
            }
        }
    }

    void begin(JobSpec& job, const LineSpec& line) {
        if (line.unlimited) {
            job.running = {line.id, duration()};
            job.needs.clear();
        } else if (!is_busy(line.id) && !job.pin) {
            job.setting_up = {line.id, random_.below(3)};
            job.size = std::min(job.size, 2.0);
            job.max_duration.reset();
        }
    }

    void add_links() {
        for (std::size_t job = 1; job < spec_.jobs.size(); ++job) {
            if (spec_.jobs[job].after.empty() && random_.one_in(2))
                spec_.jobs[job].after.push_back({spec_.jobs[job - 1].id, random_.one_in(3) ? 1 : 0});
        }
    }

    void add_routes() {
        constexpr std::size_t kJobsOfAnOrder = 4;
        std::map<std::string, std::string> forced;
        for (std::size_t index = 0; index < spec_.jobs.size(); ++index) {
            JobSpec& job = spec_.jobs[index];
            job.order = "routed-" + std::to_string(index / kJobsOfAnOrder);
            if (random_.one_in(4)) continue;
            job.route = std::string(1, "xyxyz"[random_.below(5)]);
            if (job.done || job.running || job.pin)
                job.route = forced.try_emplace(*job.order, *job.route).first->second;
            std::erase_if(job.after, [&](const LinkSpec& link) {
                const JobSpec& earlier = named(spec_.jobs.own(), link.job);
                return earlier.order == job.order && earlier.route && earlier.route != job.route;
            });
        }
    }

    void add_holds() {
        for (JobSpec& job : spec_.jobs) {
            for (LinkSpec& link : job.after) {
                const std::optional<DoneSpec>& done = named(spec_.jobs.own(), link.job).done;
                if (random_.one_in(4) || (done && (!done->line || is_busy(*done->line)))) continue;
                link.hold = random_.one_in(3) ? "end" : "start";
            }
        }
    }

    void add_working_lags() {
        const std::string calendar = add_calendar();
        for (JobSpec& job : spec_.jobs) {
            for (LinkSpec& link : job.after) {
                if (random_.one_in(3)) continue;
                link.calendar = random_.one_in(2) ? calendar : any_of(spec_.calendars).id;
                link.lag = (duration() + 1) / 2;
                if (link.max_lag) link.max_lag = *link.max_lag + link.lag;
            }
        }
    }

    void add_cleaning() {
        for (LineSpec& line : spec_.lines) {
            if (line.unlimited || random_.one_in(4)) continue;
            line.cleaning = {duration() + duration(), (duration() + 1) / 2, 1.0 * random_.below(3),
                             random_.one_in(2) ? duration() : 0};
        }
    }

    void add_mounts() {
        const std::string by = random_.one_in(3) ? "tool" : "family";
        std::set<std::string> tools;
        for (JobSpec& job : spec_.jobs) {
            if (by == "tool" && !random_.one_in(4))
                job.product.attributes.emplace_back(by, "for-" + *job.product.family);
            if (const std::string* const tool = value_by(job.product, by)) tools.insert(*tool);
        }
        for (const std::string& tool : tools) {
            std::set<std::string> claims;
            for (const JobSpec& job : spec_.jobs) {
                const std::string* const own = value_by(job.product, by);
                if (own == nullptr || *own != tool) continue;
                if (job.running) claims.insert(job.running->line);
                if (job.setting_up) claims.insert(job.setting_up->line);
            }
            const Amount capacity =
                std::max<Amount>(std::ssize(claims), spec_.lines.size() > 3 ? random_.between(1, 2) : 1);
            for (LineSpec& line : spec_.lines) {
                if (by != "family" || line.initial.family != tool) continue;
                claims.insert(line.id);
                if (std::ssize(claims) > capacity) line.initial.family.reset();
            }
            spec_.resources.push_back({.id = tool, .capacity = capacity, .mounted_as = by});
        }
    }

    void add_locks() {
        for (JobSpec& job : spec_.jobs) {
            if (job.durations->empty() || !random_.one_in(3)) continue;
            job.lock = {random_.one_in(10) ? any_of(spec_.lines).id : any_of(*job.durations).first};
            std::set<std::string> others;
            for (Index count = random_.below(4); count > 0; --count)
                others.insert(any_of(spec_.jobs.own()).id);
            others.erase(job.id);
            for (const std::string& other : others)
                (random_.one_in(2) ? job.lock->before : job.lock->after).push_back(other);
        }
    }

    void add_modes() {
        spec_.resources.push_back({"ann", 1});
        spec_.resources.push_back({"bob", 1});
        if (random_.one_in(2)) spec_.resources.back() = {"bob", {}, {{{add_calendar(), 1}}}};
        bool is_ann_at_work = false;
        for (JobSpec& job : spec_.jobs) {
            if (job.durations->empty() || random_.one_in(3)) continue;
            // The first has the job's own durations, so that what is fixed about it stays possible.
            ModeSpec first{.id = "first", .durations = job.durations};
            if (!random_.one_in(4) && !(job.running && std::exchange(is_ann_at_work, true)))
                first.needs = {{"ann", 1}};
            job.modes = {first};
            for (Index count = random_.one_in(4) ? 2 : 1; count > 0; --count) {
                job.modes->push_back(
                    {.id = "other-" + std::to_string(count),
                     .duration = duration(),
                     .lines = {{random_.one_in(3) ? any_of(spec_.lines).id : any_of(*job.durations).first}},
                     .cost = 1.0 * random_.below(4)});
                if (!random_.one_in(3)) job.modes->back().needs = {{"bob", 1}};
            }
            job.durations.reset();
            if (job.running) job.running->mode = first.id;
            if (job.done && job.done->line) job.done->mode = first.id;
            if (job.pin && random_.one_in(2)) job.pin->mode = first.id;
            if (job.planned && random_.one_in(2)) job.planned->mode = any_of(*job.modes).id;
        }
    }

    ProblemSpec& spec_;
    const FurtherShape& shape_;
    search::Random& random_;
};
// NOLINTEND(bugprone-unchecked-optional-access)

}  // namespace

void add_further_rules(ProblemSpec& spec, const FurtherShape& shape, search::Random& random) {
    RuleAdder(spec, shape, random).add();
}

}  // namespace swo::testing
