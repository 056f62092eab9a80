#pragma once

// Times and delays as sentences for people.

#include <string>

#include "schedule/advice/delay_tracer.hpp"

namespace swo::schedule {

/// `2 h 30 min`, or a bare number for a problem in plain units.
std::string duration_text(const Clock& clock, Time duration);

/// The same without days, for working time: `81 h 40 min`.
std::string hours_text(const Clock& clock, Time duration);

/// `2026-03-02 10:30` on the plant's clocks, or a bare number.
std::string moment_text(const Clock& clock, Time time);

/// The date by which a job is late. One that was given as a day is `the end of 2026-03-06`.
std::string date_text(const Problem& problem, Index job);

/// That day, or empty if the job's date is not given as one.
std::string_view day_given(const JobSpec& job);

std::string overload_text(const Problem& problem, Index line, const Overload& overload);

/// `line "A"` or `lines "A", "B" and "C"`, and past `most_named` only `5 lines`.
std::string lines_text(const Problem& problem, const FlatArray<Index>& lines, Index most_named);

/// In the explanation of `explained`, which the sentence calls "it". A subject, a job or a line of kNone
/// stands for several.
std::string delay_text(const Problem& problem, const Delay& delay, Index explained);

}  // namespace swo::schedule
