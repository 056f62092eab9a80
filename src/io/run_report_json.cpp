#include "io/run_report_json.hpp"

#include <cmath>

namespace swo::io {
namespace {

double to_microseconds(double seconds) {
    return std::round(seconds * 1e6) / 1e6;
}

void write_integers(JsonWriter& out, const std::vector<std::int64_t>& integers) {
    out.begin_array();
    for (const std::int64_t integer : integers) out.integer(integer);
    out.end();
}

search::Course::Point read_point(const Value& value) {
    const std::vector<double> pair = value.list(&Value::number);
    if (pair.size() != 2) value.place().fail("must be a pair, [seconds, cost]");
    return {pair[0], pair[1]};
}

search::Course::Wheel read_wheel(const Value& value) {
    const Fields fields(value);
    return {fields.need("id").name(), fields.need("places").list(&Value::whole)};
}

}  // namespace

void write_warm_start(JsonWriter& out, const search::WarmReport& report) {
    out.key("warm_start").begin_object();
    out.key("kept").integer(report.kept).key("repaired").integer(report.repaired);
    out.key("new").integer(report.added).key("dropped").integer(report.dropped).end();
}

void write_stats(JsonWriter& out, const search::RunStats& stats, const search::Course& course) {
    out.key("stats").begin_object();
    out.key("seconds").number(to_microseconds(stats.seconds)).key("iterations").integer(stats.iterations);
    out.key("seed").raw(std::to_string(stats.seed)).key("threads").integer(stats.threads);
    out.key("algorithm").text(stats.algorithm).key("stopped_by").text(stats.stopped_by);
    write_course(out, course);
    out.end();
}

void write_course(JsonWriter& out, const search::Course& course) {
    out.key("progress").begin_array();
    for (const auto& [seconds, cost] : course.progress) {
        out.begin_array().number(to_microseconds(seconds)).number(cost).end();
    }
    write_integers(out.end().key("sampled_iterations"), course.iterations);
    out.key("most_blamed").begin_array();
    for (const auto& [id, places] : course.most_blamed) {
        write_integers(out.begin_object().key("id").text(id).key("places"), places);
        out.end();
    }
    out.end();
}

search::Course read_course(const Value& stats) {
    const Fields fields(stats);
    return {or_empty(fields.get_list("progress", read_point)),
            or_empty(fields.get_list("sampled_iterations", &Value::whole)),
            or_empty(fields.get_list("most_blamed", read_wheel))};
}

}  // namespace swo::io
