#pragma once

// The fields `stats` and `warm_start`, which every kind of solution has.

#include "io/json_value.hpp"
#include "io/json_writer.hpp"
#include "search/run_report.hpp"

namespace swo::io {

void write_warm_start(JsonWriter& out, const search::WarmReport& report);
void write_stats(JsonWriter& out, const search::RunStats& stats, const search::Course& course);

/// The members that `course` adds to an object.
void write_course(JsonWriter& out, const search::Course& course);
search::Course read_course(const Value& stats);

}  // namespace swo::io
