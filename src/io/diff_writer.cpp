#include "io/diff_writer.hpp"

#include "io/json_writer.hpp"

namespace swo::io {
namespace {

void write_placement(JsonWriter& out, const schedule::Placement& row, const schedule::Clock& clock) {
    out.begin_object().key("line").text(row.line).key("start").integer(row.start).key("end").integer(row.end);
    if (clock.has_dates() && clock.can_write(row.start) && clock.can_write(row.end)) {
        out.key("start_at").text(clock.write(row.start)).key("end_at").text(clock.write(row.end));
    }
    if (!row.mode.empty()) out.key("mode").text(row.mode);
    out.end();
}

void write_figures(JsonWriter& out, const schedule::PlanFigures& plan,
                   const std::vector<schedule::Term>& terms) {
    out.begin_object().key("cost").number(plan.cost);
    if (plan.orders) {
        out.key("orders").integer(static_cast<std::int64_t>(plan.orders->size()));
        out.key("orders_on_time").integer(plan.orders_on_time());
    }
    const auto write_terms = [&](const char* name, auto value_of) {
        out.key(name).begin_object();
        for (const schedule::Term term : terms)
            out.key(schedule::kTermNames[static_cast<std::size_t>(term)]).number(value_of(term));
        out.end();
    };
    write_terms("terms", [&](schedule::Term term) { return plan.terms[term]; });
    if (plan.weights) write_terms("weights", [&](schedule::Term term) { return (*plan.weights)[term]; });
    out.end();
}

JsonWriter begin_diff() {
    JsonWriter out(2);
    out.begin_object().key("format").text("swo-diff/1");
    return out;
}

std::string end_diff(JsonWriter out, const std::vector<schedule::Change>& changes,
                     const schedule::Clock& clock) {
    out.key("changes").begin_array();
    for (const schedule::Change& change : changes) {
        out.begin_object().key("job").text(change.job).key("kind").text(change.kind);
        if (change.before) write_placement(out.key("before"), *change.before, clock);
        if (change.after) write_placement(out.key("after"), *change.after, clock);
        out.end();
    }
    return out.end().end().take();
}

}  // namespace

std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock) {
    return end_diff(begin_diff(), changes, clock);
}

std::string write_diff(const std::vector<schedule::Change>& changes, const schedule::Clock& clock,
                       const schedule::PlanFigures& before, const schedule::PlanFigures& after) {
    JsonWriter out = begin_diff();
    const std::vector<schedule::Term> terms = terms_to_compare(before, after);
    write_figures(out.key("before"), before, terms);
    write_figures(out.key("after"), after, terms);
    if (before.orders && after.orders) {
        out.key("orders").begin_array();
        for (const schedule::OrderOutcome& order : turned_orders(before, after)) {
            out.begin_object().key("order").text(order.order).key("on_time").boolean(order.is_on_time());
            out.key("left_out").boolean(order.is_left_out).key("lateness").integer(order.lateness).end();
        }
        out.end();
    }
    return end_diff(std::move(out), changes, clock);
}

}  // namespace swo::io
