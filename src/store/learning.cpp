#include "store/learning.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <tuple>

#include "schedule/learning/observations.hpp"
#include "schedule/learning/pace_estimate.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

using schedule::PaceEstimate;
using schedule::Time;

/// An observation in terms that hold from night to night, as a row of stored_observations has them.
struct Booking {
    std::optional<std::int64_t> id{};  // of the row that it corrects
    std::string job;
    std::string line;
    bool dated = false;
    Time started = 0;
    Time ended = 0;
    Time standard = 0;
    Time actual = 0;
};

std::vector<Booking> bookings_in(const schedule::Problem& problem) {
    const schedule::Clock& clock = problem.clock;
    const Time unit = clock.has_dates() ? clock.seconds_per_unit() : 1;
    const Time origin = clock.has_dates()
                            ? schedule::Clock({"1970-01-01T00:00Z", "second", std::nullopt}).convert(0, clock)
                            : 0;
    std::vector<Booking> bookings;
    for (const schedule::Observation& seen : observations_in(problem)) {
        bookings.push_back({.job = problem.job_id(seen.job),
                            .line = problem.line_id(seen.line),
                            .dated = clock.has_dates(),
                            .started = origin + unit * seen.made.from,
                            .ended = origin + unit * seen.made.to,
                            .standard = unit * seen.standard,
                            .actual = unit * seen.actual});
    }
    return bookings;
}

/// Drops the bookings that the store has, and ties each correction to its row. A host reports a job for
/// several nights, and may use its id again later; so the same job is one whose times overlap.
void keep_news(Database& database, std::int64_t plant, std::vector<Booking>& bookings) {
    Statement known(database,
                    "SELECT id, line, started, ended FROM stored_observations "
                    "WHERE plant_id = ? AND job = ? AND dated = ? ORDER BY id DESC");
    std::vector<Booking> news;
    for (Booking& booking : bookings) {
        bool is_known = false;
        for (known.bind(plant, booking.job, booking.dated); !is_known && known.next();) {
            const Time started = known.integer(2).value_or(0);
            const Time ended = known.integer(3).value_or(0);
            const bool overlaps = started == booking.started || ended == booking.ended ||
                                  (started < booking.ended && booking.started < ended);
            // The first report stands, since a later one may no longer have the stoppages of that day.
            is_known = known.text(1) == booking.line && ended - started == booking.ended - booking.started &&
                       (overlaps || !booking.dated);
            if (overlaps && !booking.id) booking.id = known.integer(0);
        }
        if (!is_known) news.push_back(std::move(booking));
    }
    bookings = std::move(news);
}

/// One observation of a line, in the order of the index stored_observations_by_age.
struct Sample {
    std::tuple<bool, Time, std::int64_t> turn;
    double ratio;
};

using Samples = std::map<std::string, std::vector<Sample>>;  // by line

double ratio_of(Time actual, Time standard) {
    return static_cast<double>(actual) / static_cast<double>(std::max<Time>(1, standard));
}

void add_stored(Database& database, std::int64_t plant, const std::set<std::int64_t>& corrected,
                Samples& samples) {
    Statement lines(database, "SELECT line FROM stored_paces WHERE plant_id = ?");
    for (lines.bind(plant); lines.next();) samples[lines.text(0).value_or("")];
    Statement newest(database,
                     "SELECT dated, dated * started, id, actual, standard FROM stored_observations "
                     "WHERE plant_id = ? AND line = ? ORDER BY 1 DESC, 2 DESC, 3 DESC LIMIT ?");
    for (auto& [line, of_line] : samples) {
        for (newest.bind(plant, line, schedule::kMostObservationsUsed + corrected.size()); newest.next();) {
            const auto cell = [&](int column) { return newest.integer(column).value_or(0); };
            if (!corrected.contains(cell(2)))
                of_line.push_back({{cell(0) != 0, cell(1), cell(2)}, ratio_of(cell(3), cell(4))});
        }
    }
}

std::map<std::string, PaceEstimate> estimates_with(Database& database, std::optional<std::int64_t> plant,
                                                   const std::vector<Booking>& news) {
    Samples samples;
    std::set<std::int64_t> corrected;
    std::int64_t next_id = std::int64_t{1} << 62;  // after every stored row
    for (const Booking& booking : news) {
        if (booking.id) corrected.insert(*booking.id);
        samples[booking.line].push_back(
            {{booking.dated, booking.dated ? booking.started : 0, booking.id.value_or(next_id++)},
             ratio_of(booking.actual, booking.standard)});
    }
    if (plant) add_stored(database, *plant, corrected, samples);
    std::vector<schedule::WorkRatios> ratios;
    for (auto& [line, of_line] : samples) {
        std::ranges::sort(of_line, {}, &Sample::turn);
        schedule::WorkRatios& newest = ratios.emplace_back();
        for (const Sample& sample :
             std::span(of_line).last(std::min(of_line.size(), schedule::kMostObservationsUsed)))
            newest.push_back(sample.ratio);
    }
    const std::vector<PaceEstimate> estimates = schedule::estimate_paces(ratios);
    std::map<std::string, PaceEstimate> by_line;
    for (const auto& entry : samples) by_line.emplace(entry.first, estimates[by_line.size()]);
    return by_line;
}

}  // namespace

schedule::Named<schedule::PaceSpec> learned_paces(Database& database, std::optional<std::int64_t> plant,
                                                  const schedule::Problem& problem) {
    if (!has_format(database, 3)) plant.reset();
    std::vector<Booking> news = bookings_in(problem);
    if (plant) keep_news(database, *plant, news);
    schedule::Named<schedule::PaceSpec> paces;
    for (const auto& [line, estimate] : estimates_with(database, plant, news)) {
        if (estimate.jobs > 0)
            paces.emplace_back(line, schedule::PaceSpec{estimate.efficiency, estimate.variability});
    }
    return paces;
}

void learn_from(Database& database, std::int64_t plant, const schedule::Problem& problem) {
    std::vector<Booking> news = bookings_in(problem);
    keep_news(database, plant, news);
    if (news.empty()) return;
    Statement pace(database,
                   "INSERT OR REPLACE INTO stored_paces (plant_id, line, efficiency, variability, jobs) "
                   "VALUES (?, ?, ?, ?, ?)");
    for (const auto& [line, estimate] : estimates_with(database, plant, news))
        pace.bind(plant, line, estimate.efficiency, estimate.variability, estimate.jobs).run();
    Statement row(database,
                  "INSERT OR REPLACE INTO stored_observations (id, plant_id, job, line, dated, started, "
                  "ended, standard, actual) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
    for (const Booking& booking : news) {
        row.bind(booking.id, plant, booking.job, booking.line, booking.dated, booking.started, booking.ended,
                 booking.standard, booking.actual)
            .run();
    }
}

}  // namespace swo::store
