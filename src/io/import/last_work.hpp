#pragma once

// A line is set up for whatever was last worked on there. A problem says that with its jobs that are done,
// which also show where each tool went last. So booked work that left no such job gets one: a part of an
// order, work that has only begun, or work with a day but no time.

#include "io/import/bookings.hpp"

namespace swo::io::import {

struct BookedWork {
    const Booking* booking = nullptr;
    std::vector<std::string> lines;                  // it was on one of them; none: on any
    std::string job{};                               // the id of its step
    std::optional<schedule::ProductSpec> product{};  // nothing if the exports lack its step
};

/// The done jobs that the problem lacks, each with the place of its booking. Warns of a line with changeovers
/// whose last work cannot be told. Call it when the problem has all its lines and other jobs.
std::vector<std::pair<schedule::JobSpec, std::string>> jobs_for_last_work(
    const std::vector<BookedWork>& booked, csv::Reading& reading);

}  // namespace swo::io::import
