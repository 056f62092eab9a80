// Tiny problems with all rules of timing at once, against a search over all lines and start times. That
// search reads the problem as it was given, one unit of time at a time, and shares no code with the library.

#include <array>
#include <bitset>
#include <map>

#include "io/problem_writer.hpp"
#include "random_helpers.hpp"
#include "support/tiny_problem.hpp"

namespace swo::testing {
namespace {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

// NOLINTBEGIN(misc-no-recursion, bugprone-unchecked-optional-access): it is tiny, and the generator is known
class AllStarts {
public:
    explicit AllStarts(const ProblemSpec& spec) : spec_(spec), works_(spec.jobs.size()) {
        for (const auto& [term, weight] : *spec.objective) weights_[term] = weight;
        waiting_rate_ = weights_["waiting"];
        for (const ResourceShiftSpec& shift : *spec.resources[1].shifts) {
            const Units open = open_units(spec.calendars[shift.calendar == "day" ? 0 : 1].closed);
            for (std::size_t unit = 0; unit < open.size(); ++unit)
                free_crew_[unit] += open[unit] ? shift.capacity : 0;
        }
        for (std::size_t unit = 0; unit < staffed_.size(); ++unit) staffed_[unit] = free_crew_[unit] > 0;
        for (const JobSpec& job : spec.jobs) choices_.push_back(choices_of(job));
    }

    search::Rank best() {
        choose(0, {});
        return {best_.unplaced, 0, best_.unplaced_weight, best_.missed, best_.urgency, best_.cost};
    }

private:
    using Units = std::bitset<kLastUnit>;
    struct Rank {
        Time unplaced = 0;
        double unplaced_weight = 0;
        Time missed = 0;
        double urgency = 0;
        Cost cost = 0;

        [[nodiscard]] bool beats(const Rank& other) const {
            if (unplaced != other.unplaced) return unplaced < other.unplaced;
            if (unplaced_weight != other.unplaced_weight) return unplaced_weight < other.unplaced_weight;
            if (missed != other.missed) return missed < other.missed;
            return urgency != other.urgency ? urgency < other.urgency : cost < other.cost;
        }
    };

    struct Work {
        const LineSpec* line = nullptr;
        Time start = 0;
        Time end = 0;
        Units crew{};
        bool holds_mould = false;
        Time missed = 0;
        Cost cost = 0;
    };

    static Time units(const TimeSpec& time) { return std::get<Time>(time); }
    static double amount(const Named<double>& amounts) {
        return amounts.empty() ? 0 : amounts.front().second;
    }
    static bool overlap(const Work& a, const Work& b) { return a.start < b.end && b.start < a.end; }

    static Units open_units(const std::vector<PeriodSpec>& closed) {
        Units open = Units().set();
        for (const PeriodSpec& period : closed) {
            for (Time unit = units(period.from);
                 unit < std::min(kLastUnit, units(period.to.value_or(kLastUnit))); ++unit)
                open[static_cast<std::size_t>(unit)] = false;
        }
        return open;
    }

    [[nodiscard]] std::optional<Work> work_from(const LineSpec& line, Time start, Time length,
                                                const Named<Amount>& needs, bool whole) const {
        const bool needs_crew = !needs.empty() && needs.front().first == "crew";
        const Units open = needs_crew ? open_units(line.closed) & staffed_ : open_units(line.closed);
        Work work{&line, start, start, {}, !needs.empty() && !needs_crew};
        for (; length > 0; ++work.end) {
            const auto unit = static_cast<std::size_t>(work.end);
            if (work.end == kLastUnit || (!open[unit] && (whole || work.end == start))) return std::nullopt;
            length -= open[unit] ? 1 : 0;
            work.crew[unit] = needs_crew && open[unit];
        }
        return work;
    }

    /// Calls `next` while the work holds its crew, if there is room for it.
    template <class Next>
    void holding(const Work& work, Next next) {
        if (work.crew.none()) return next();
        const auto before = free_crew_;
        bool fits = true;
        for (std::size_t unit = 0; unit < work.crew.size(); ++unit)
            fits = (free_crew_[unit] -= work.crew[unit] ? 1 : 0) >= 0 && fits;
        if (fits) next();
        free_crew_ = before;
    }

    /// Every line and start for a job, with what it costs and misses there by itself. The best come first.
    std::vector<Work> choices_of(const JobSpec& job) {
        std::vector<Work> choices;
        const Time first = std::max(units(job.release.value_or(0)), job.pin ? units(*job.pin->start) : 0);
        for (const auto& [line, duration] : *job.durations) {
            for (Time start = first; start < kLastUnit && (!job.pin || job.pin->line == line); ++start) {
                auto work = work_from(spec_.lines[line == "A" ? 0 : 1], start, duration, job.needs,
                                      job.uninterrupted);
                if (!work) continue;
                const Time late = work->end - units(job.due.value_or(work->end));
                work->cost =
                    late > 0 ? job.weight * (charge(weights_["tardiness"], late) + weights_["late_jobs"])
                             : charge(job.early_weight.value_or(job.weight) * weights_["earliness"], -late);
                work->cost +=
                    charge(job.weight * weights_["flow_time"], work->end - units(job.release.value_or(0)));
                work->missed = std::max<Time>(0, work->end - units(job.deadline.value_or(work->end))) +
                               (job.pin ? start - units(*job.pin->start) : 0);
                choices.push_back(*work);
            }
        }
        std::ranges::stable_sort(choices, {},
                                 [](const Work& work) { return std::pair(work.missed, work.cost); });
        return choices;
    }

    /// Adds what the job costs and misses, or returns false if it breaks a rule against the jobs before it.
    bool add(std::size_t index, const Work& work, Rank& rank) const {
        for (std::size_t other = 0; other < index; ++other) {
            const Work& earlier = works_[other];
            if (overlap(earlier, work) &&
                (earlier.line == work.line || (earlier.holds_mould && work.holds_mould)))
                return false;
        }
        for (const LinkSpec& link : spec_.jobs[index].after) {
            const Work& earlier = works_[static_cast<std::size_t>(link.job[0] - '0')];
            const Time gap = work.start - (link.from ? earlier.start : earlier.end);
            if (earlier.line == nullptr || gap < link.lag || work.end < earlier.end) return false;
            rank.cost += charge(waiting_rate_, gap - link.lag);
            rank.missed += std::max<Time>(0, gap - link.max_lag.value_or(gap));
        }
        rank.cost += work.cost;
        rank.missed += work.missed;
        return true;
    }

    void choose(std::size_t index, Rank rank) {
        if (index == spec_.jobs.size()) return judge(rank);
        for (const Work& work : choices_[index]) {
            Rank next = rank;
            if (!add(index, work, next) || !next.beats(best_)) continue;
            works_[index] = work;
            holding(work, [&] { choose(index + 1, next); });
        }
        works_[index] = {};
        const JobSpec& job = spec_.jobs[index];
        if (job.skip_cost && !job.pin) {
            rank.cost += *job.skip_cost;
        } else {
            ++rank.unplaced;
            if (job.due || job.deadline) {
                const Time date = std::min(std::get<Time>(job.due.value_or(kNever)),
                                           std::get<Time>(job.deadline.value_or(kNever)));
                rank.unplaced_weight += job.weight;
                rank.urgency -= job.weight * static_cast<double>(date);
            }
        }
        if (rank.beats(best_)) choose(index + 1, rank);
    }

    [[nodiscard]] bool stock_lasts() const {
        const MaterialSpec& resin = spec_.materials.front();
        for (std::size_t user = 0; user < works_.size(); ++user) {
            if (works_[user].line == nullptr || spec_.jobs[user].uses.empty()) continue;
            const Time at = works_[user].start;
            double stock =
                resin.stock + (units(resin.deliveries[0].at) <= at ? resin.deliveries[0].amount : 0);
            for (std::size_t job = 0; job < works_.size(); ++job) {
                if (works_[job].line == nullptr) continue;
                stock += (works_[job].end <= at ? amount(spec_.jobs[job].makes) : 0) -
                         (works_[job].start <= at ? amount(spec_.jobs[job].uses) : 0);
            }
            if (stock < 0) return false;
        }
        return true;
    }

    void judge(Rank rank) {
        if (!stock_lasts()) return;
        gaps_.clear();
        Time makespan = 0;
        for (std::size_t job = 0; job < works_.size(); ++job) {
            const Work& work = works_[job];
            makespan = std::max(makespan, work.end);
            Work gap{nullptr, -1, work.start};
            for (std::size_t other = 0; other < works_.size() && work.line != nullptr; ++other) {
                const Time end = works_[other].end;
                if (works_[other].line != work.line || end > work.start || end < gap.start) continue;
                const bool differs = spec_.jobs[other].product.family != spec_.jobs[job].product.family;
                gap = {differs ? work.line : nullptr, end, work.start};
            }
            if (gap.line != nullptr && setup() > 0) gaps_.push_back(gap);
        }
        rank.cost += charge(weights_["makespan"], makespan) +
                     charge(weights_["setup_time"], setup() * std::ssize(gaps_));
        if (rank.beats(best_)) fit_changeovers(0, rank);
    }

    [[nodiscard]] Time setup() const { return *spec_.changeovers[0].fallback->time; }

    void fit_changeovers(std::size_t index, const Rank& rank) {
        if (index == gaps_.size()) {
            best_ = rank;
            return;
        }
        const Work& gap = gaps_[index];
        for (Time start = gap.start; start < gap.end; ++start) {
            const auto work =
                work_from(*gap.line, start, setup(), gap.line->setup_needs, gap.line->uninterrupted_setups);
            if (work && work->end <= gap.end) holding(*work, [&] { fit_changeovers(index + 1, rank); });
        }
    }

    const ProblemSpec& spec_;
    std::map<std::string_view, double> weights_;
    std::array<Amount, kLastUnit> free_crew_{};
    Units staffed_;
    Cost waiting_rate_ = 0;
    std::vector<std::vector<Work>> choices_;
    std::vector<Work> works_;
    std::vector<Work> gaps_;  // in which a changeover must fit
    Rank best_{kNever};
};
// NOLINTEND(misc-no-recursion, bugprone-unchecked-optional-access)

TEST(TimingRules, TinyProblemsMatchASearchOverAllStartTimes) {
    AnnealingMisses misses;
    for (std::uint64_t seed = 0; seed < seeds(200); ++seed) {
        const ProblemSpec spec = tiny_problem(seed, {});
        SCOPED_TRACE("seed " + std::to_string(seed) + ": " + io::write_problem(spec));
        const auto tiny = compile(spec);
        const search::Rank best = AllStarts(spec).best();
        EXPECT_FALSE(best.beats(ScheduleDomain(tiny).bound())) << "the lower bound is above the optimum";
        expect_equal(search_until(tiny, best), best);
        misses.add(tiny, best);
    }
    misses.expect_few();
}

}  // namespace
}  // namespace swo::testing
