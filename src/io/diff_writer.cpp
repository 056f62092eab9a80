#include "io/diff_writer.hpp"

#include "io/json_writer.hpp"

namespace swo::io {
namespace {

void write_placement(JsonWriter& out, const schedule::Placement& row, const schedule::Clock& clock) {
    out.begin_object().key("line").text(row.line).key("start").integer(row.start).key("end").integer(row.end);
    if (clock.has_dates() && clock.can_write(row.start) && clock.can_write(row.end)) {
        out.key("start_at").text(clock.write(row.start)).key("end_at").text(clock.write(row.end));
    }
    out.end();
}

}  // namespace

std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock) {
    JsonWriter out(2);
    out.begin_object().key("format").text("swo-diff/1").key("changes").begin_array();
    for (const schedule::Change& change : changes) {
        out.begin_object().key("job").text(change.job).key("kind").text(change.kind);
        if (change.before) write_placement(out.key("before"), *change.before, clock);
        if (change.after) write_placement(out.key("after"), *change.after, clock);
        out.end();
    }
    return out.end().end().take();
}

}  // namespace swo::io
