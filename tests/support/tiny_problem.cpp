#include "support/tiny_problem.hpp"

#include <string>

namespace swo::testing {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

class TinyGenerator {
public:
    TinyGenerator(std::uint64_t seed, const TinyShape& shape) : random_(seed), shape_(shape) {}

    ProblemSpec problem() {
        spec_.objective.emplace();
        for (const char* term :
             {"tardiness", "earliness", "waiting", "setup_time", "makespan", "flow_time", "late_jobs"}) {
            if (random_.one_in(spec_.objective->size() < 2 ? 2 : 3))
                spec_.objective->emplace_back(term, random_.between(1, 4));
        }
        if (spec_.objective->empty()) spec_.objective->emplace_back("tardiness", 0);
        for (const char* id : {"day", "night"})
            spec_.calendars.push_back({id, {}, {}, {closed_time(), closed_time()}});
        spec_.resources = {{"mould", 1}, {"crew", {}, {{{"day", 1}, {"night", random_.between(0, 1)}}}}};
        spec_.materials = {{"resin", 1.0 * random_.below(4), {{time(), 1.0 * random_.below(4)}}}};
        for (const char* id : {"A", "B"}) {
            LineSpec& line = spec_.lines.emplace_back();
            line.id = id;
            line.closed = {{kLastUnit, {}}};
            if (random_.one_in(2)) line.closed.push_back(closed_time());
            if (random_.one_in(2)) line.setup_needs = {{"crew", 1}};
            line.uninterrupted_setups = random_.one_in(4);
        }
        spec_.changeovers.emplace_back().fallback = {random_.below(3), {}, false};
        for (Index job = random_.between(3, 4); job > 0; --job) add_job();
        if (!shape_.timing_rules) drop_timing_rules();
        if (shape_.replanning) add_history();
        add_further_rules(spec_, {shape_.further, 4, kLastUnit - 6, shape_.replanning}, random_);
        return spec_;
    }

private:
    Time time() { return random_.below(kLastUnit - 4); }

    PeriodSpec closed_time() {
        const Time from = time();
        return {from, from + random_.between(1, 3)};
    }

    void add_job() {
        JobSpec job;
        job.id = std::to_string(spec_.jobs.size());
        job.product.family = random_.one_in(2) ? "x" : "y";
        job.durations = {{random_.one_in(2) ? "A" : "B", random_.between(1, 4)}};
        if (random_.one_in(3)) job.durations = {{"A", random_.between(1, 4)}, {"B", random_.between(1, 4)}};
        if (random_.one_in(4)) job.release = time() / 2;
        if (!random_.one_in(3)) job.due = time() + 2;
        if (random_.one_in(8)) job.deadline = time() + 4;
        if (random_.one_in(10)) job.pin = {job.durations->front().first, time()};
        if (random_.one_in(8)) job.skip_cost = random_.below(20);
        job.weight = random_.between(1, 3);
        if (random_.one_in(2)) job.early_weight = random_.below(4);
        job.uninterrupted = random_.one_in(6);
        if (random_.one_in(3)) job.needs = {{random_.one_in(3) ? "mould" : "crew", 1}};
        if (random_.one_in(3)) job.uses = {{"resin", random_.between(1, 3)}};
        if (random_.one_in(5)) job.makes = {{"resin", random_.between(1, 3)}};
        for (const JobSpec& earlier : spec_.jobs) {
            if (!random_.one_in(3)) continue;
            LinkSpec& link = job.after.emplace_back(LinkSpec{earlier.id, random_.below(3)});
            if (random_.one_in(2)) link.max_lag = link.lag + random_.below(3);
            if (random_.one_in(3)) link.from = "start";
        }
        spec_.jobs.push_back(job);
    }

    void drop_timing_rules() {
        for (auto& [term, weight] : spec_.objective.value()) {
            if (term == "earliness" || term == "waiting") weight = 0;
        }
        spec_.resources.back() = {"crew", 1};
        for (JobSpec& job : spec_.jobs) {
            job.uses.clear();
            job.makes.clear();
            for (LinkSpec& link : job.after) link = {link.job, link.lag};
        }
    }

    void add_history() {
        spec_.objective.value().emplace_back("line_change", random_.below(2));
        if (random_.one_in(2)) spec_.frozen_until = time();
        for (JobSpec& job : spec_.jobs) {
            const Time start = time();
            if (random_.one_in(2)) job.planned = {random_.one_in(2) ? "A" : "B", start, start + 2};
        }
        JobSpec& first = spec_.jobs.front();
        if (random_.one_in(3)) {
            first.done = DoneSpec{Time{-random_.below(3)}};
        } else if (random_.one_in(2)) {
            first.running = {first.durations.value().front().first, random_.between(1, 3)};
        }
    }

    search::Random random_;
    TinyShape shape_;
    ProblemSpec spec_;
};

}  // namespace

ProblemSpec tiny_problem(std::uint64_t seed, const TinyShape& shape) {
    return TinyGenerator(seed, shape).problem();
}

}  // namespace swo::testing
