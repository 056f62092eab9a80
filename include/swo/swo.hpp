/**
 * @file
 * C++17 wrappers over swo.h: handles free themselves, and failures throw swo::Error. Each member does what
 * the C call of the same name does, and swo.h is the reference for all of them.
 */
#ifndef SWO_SWO_HPP
#define SWO_SWO_HPP

#include <swo/swo.h>

#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

/** The C++ wrappers. */
namespace swo {

/** Keeps these names apart, for the linker, from those of any other version in the same program. */
inline namespace v1 {

/** A failed call. */
class Error : public std::runtime_error {
public:
    /** Copies what the C error says. */
    explicit Error(const swo_error* error)
        : std::runtime_error(swo_error_message(error)),
          status_(swo_error_status(error)),
          place_(swo_error_place(error)),
          run_(swo_error_run(error)) {}

    [[nodiscard]] swo_status status() const { return status_; }
    [[nodiscard]] const std::string& place() const { return place_; }
    /** With ::SWO_HELD_BACK, the run that was saved. */
    [[nodiscard]] int64_t run() const { return run_; }

private:
    swo_status status_;
    std::string place_;
    int64_t run_;
};

/** Returns true to cancel. What it throws cancels too, and comes out of the call that it was told in. */
using ProgressCallback = std::function<bool(const swo_progress&)>;

/** @cond */
namespace detail {

template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
    swo_error* raw = nullptr;
    const swo_status status = function(arguments..., &raw);
    const std::unique_ptr<swo_error, void (*)(swo_error*)> error(raw, swo_error_free);
    if (status != SWO_OK) throw Error(error.get());
}

template <class Result, class Function, class... Arguments>
Result result_of(Function function, Arguments... arguments) {
    Result result{};
    call(function, arguments..., &result);
    return result;
}

template <class Struct, class Function, class... Arguments>
Struct struct_of(Function function, Arguments... arguments) {
    Struct result{};
    result.struct_size = sizeof(Struct);
    call(function, arguments..., &result);
    return result;
}

template <class Struct, class Function, class... Arguments>
std::vector<Struct> list_of(size_t count, Function function, Arguments... arguments) {
    std::vector<Struct> items;
    items.reserve(count);
    for (size_t index = 0; index < count; ++index) {
        items.push_back(struct_of<Struct>(function, arguments..., index));
    }
    return items;
}

template <class Function, class... Arguments>
std::string text_of(Function function, Arguments... arguments) {
    const std::unique_ptr<swo_text, void (*)(swo_text*)> text(result_of<swo_text*>(function, arguments...),
                                                              swo_text_free);
    return {swo_text_data(text.get()), swo_text_size(text.get())};
}

template <class Raw>
std::vector<std::string> texts_of(const char* (*text_at)(const Raw*, size_t), const Raw* raw) {
    std::vector<std::string> texts;
    while (const char* text = text_at(raw, texts.size())) texts.emplace_back(text);
    return texts;
}

/// Never a null pointer, which the C calls take for "all".
inline std::vector<const char*> pointers(const std::vector<std::string>& texts) {
    std::vector<const char*> result;
    result.reserve(texts.size() + 1);
    for (const std::string& text : texts) result.push_back(text.c_str());
    return result;
}

/// Carries an exception around the C frames that it must not pass through.
struct Relay {
    ProgressCallback callback;
    std::exception_ptr thrown;

    static int32_t tell(const swo_progress* progress, void* self) noexcept {
        Relay& relay = *static_cast<Relay*>(self);
        try {
            return relay.callback(*progress) ? 1 : 0;
        } catch (...) {
            relay.thrown = std::current_exception();
            return 1;
        }
    }
};

/// The handle from a call whose last arguments are a progress callback and its data.
template <class Raw, class Function, class... Arguments>
Raw* watched_result_of(void (*free)(Raw*), ProgressCallback callback, Function function,
                       Arguments... arguments) {
    Relay relay{std::move(callback), nullptr};
    Raw* const raw = result_of<Raw*>(function, arguments..., relay.callback ? &Relay::tell : nullptr, &relay);
    if (!relay.thrown) return raw;
    free(raw);
    std::rethrow_exception(relay.thrown);
}

}  // namespace detail
/** @endcond */

/** Owns one C handle. It can be moved, but not copied. */
template <class Raw, void (*Free)(Raw*)>
class Handle {
public:
    /** Takes the handle over. */
    explicit Handle(Raw* raw) : raw_(raw, Free) {}

    /** The handle, for C calls. */
    [[nodiscard]] Raw* get() const { return raw_.get(); }

private:
    std::unique_ptr<Raw, void (*)(Raw*)> raw_;
};

/** An argument that is text, or `nullptr` where the C call takes NULL. */
class Text {
public:
    Text(const char* text) : text_(text) {}
    Text(const std::string& text) : text_(text.c_str()) {}
    [[nodiscard]] const char* get() const { return text_; }

private:
    const char* text_;
};

/** An argument that is a time: units since the origin, a date, or `{}` for none. */
class When {
public:
    When() = default;
    When(int units) : When(int64_t{units}) {}
    When(int64_t units) : time_{sizeof(swo_time), units, nullptr} {}
    When(const char* date) : time_{date == nullptr ? 0 : uint32_t{sizeof(swo_time)}, 0, date} {}
    When(const std::string& date) : When(date.c_str()) {}
    [[nodiscard]] const swo_time* get() const { return time_.struct_size == 0 ? nullptr : &time_; }

private:
    swo_time time_{};
};

/** Why some jobs of a plan end when they do. */
class Explanation : public Handle<swo_explanation, swo_explanation_free> {
public:
    using Handle::Handle;

    [[nodiscard]] std::string json() const { return swo_explanation_json(get()); }
    [[nodiscard]] double lower_bound() const { return swo_explanation_lower_bound(get()); }
    [[nodiscard]] std::vector<swo_explained_job> jobs() const& {
        return detail::list_of<swo_explained_job>(swo_explanation_job_count(get()), swo_explanation_job,
                                                  get());
    }
    [[nodiscard]] std::vector<swo_delay_part> parts(size_t job) const& {
        const auto explained = detail::struct_of<swo_explained_job>(swo_explanation_job, get(), job);
        return detail::list_of<swo_delay_part>(explained.part_count, swo_explanation_part, get(), job);
    }
    [[nodiscard]] std::vector<swo_delay_part> causes(size_t job, size_t part) const& {
        const auto whole = detail::struct_of<swo_delay_part>(swo_explanation_part, get(), job, part);
        return detail::list_of<swo_delay_part>(whole.cause_count, swo_explanation_cause, get(), job, part);
    }
    [[nodiscard]] std::vector<swo_bottleneck> bottlenecks() const& {
        return detail::list_of<swo_bottleneck>(swo_explanation_bottleneck_count(get()),
                                               swo_explanation_bottleneck, get());
    }
    void jobs() const&& = delete;
    void parts(size_t) const&& = delete;
    void causes(size_t, size_t) const&& = delete;
    void bottlenecks() const&& = delete;
};

/** A plan. The text in what it returns lives as long as it does, so a temporary one returns none. */
class Solution : public Handle<swo_solution, swo_solution_free> {
public:
    using Handle::Handle;

    [[nodiscard]] std::string json() const {
        const char* const text = swo_solution_json(get());
        if (text == nullptr) throw std::bad_alloc();
        return text;
    }

    [[nodiscard]] swo_summary summary() const {
        return detail::struct_of<swo_summary>(swo_solution_summary, get());
    }
    [[nodiscard]] double cost() const { return summary().cost; }
    [[nodiscard]] bool feasible() const { return summary().feasible != 0; }
    [[nodiscard]] double term(Text name) const {
        return detail::result_of<double>(swo_solution_term, get(), name.get());
    }

    [[nodiscard]] std::vector<swo_scheduled_job> jobs() const& {
        return detail::list_of<swo_scheduled_job>(swo_solution_job_count(get()), swo_solution_job, get());
    }
    [[nodiscard]] std::vector<swo_unscheduled_job> unscheduled() const& {
        return detail::list_of<swo_unscheduled_job>(swo_solution_unscheduled_count(get()),
                                                    swo_solution_unscheduled, get());
    }
    [[nodiscard]] std::vector<swo_violation> violations() const& {
        return detail::list_of<swo_violation>(swo_solution_violation_count(get()), swo_solution_violation,
                                              get());
    }
    [[nodiscard]] std::vector<swo_learned_line> learned() const& {
        return detail::list_of<swo_learned_line>(swo_solution_learned_count(get()), swo_solution_learned,
                                                 get());
    }
    [[nodiscard]] std::vector<swo_cost_term> cost_terms() const {
        return detail::list_of<swo_cost_term>(swo_solution_cost_term_count(get()), swo_solution_cost_term,
                                              get());
    }
    void learned() const&& = delete;
    void jobs() const&& = delete;
    void unscheduled() const&& = delete;
    void violations() const&& = delete;

    [[nodiscard]] std::vector<std::string> released() const {
        return detail::texts_of(swo_solution_released, get());
    }
    [[nodiscard]] std::vector<std::string> broken_locks() const {
        return detail::texts_of(swo_solution_broken_lock, get());
    }
    [[nodiscard]] std::vector<std::string> not_chosen() const {
        return detail::texts_of(swo_solution_not_chosen, get());
    }
    [[nodiscard]] std::vector<std::string> thawed() const {
        return detail::texts_of(swo_solution_thawed, get());
    }
    [[nodiscard]] std::vector<std::string> priorities() const {
        return detail::texts_of(swo_solution_priority, get());
    }

    [[nodiscard]] std::string to_csv(Text separator = nullptr) const {
        return detail::text_of(swo_solution_to_csv, get(), separator.get());
    }
    [[nodiscard]] std::string to_xlsx() const { return detail::text_of(swo_solution_to_xlsx, get()); }
    [[nodiscard]] std::string to_html(std::string_view previous = {}) const {
        return detail::text_of(swo_solution_to_html, get(), previous.data(), previous.size());
    }
    [[nodiscard]] std::string to_html_with_relief(double seconds, std::string_view previous = {}) const {
        return detail::text_of(swo_solution_to_html_with_relief, get(), previous.data(), previous.size(),
                               seconds);
    }
    [[nodiscard]] Explanation explain_plant(double seconds, ProgressCallback callback = {}) const {
        return Explanation(detail::watched_result_of(swo_explanation_free, std::move(callback),
                                                     swo_solution_explain_plant, get(), seconds));
    }
    [[nodiscard]] Explanation explain(Text job = nullptr) const {
        return Explanation(detail::result_of<swo_explanation*>(swo_solution_explain, get(), job.get()));
    }
};

/** What taking a new order into a plan would mean. */
class Quote : public Handle<swo_quote, swo_quote_free> {
public:
    Quote(const Solution& plan, std::string_view order, double seconds = 0)
        : Handle(detail::result_of<swo_quote*>(swo_solution_quote, plan.get(), order.data(), order.size(),
                                               seconds)) {}
    Quote(const Solution& plan, std::string_view order, double seconds, ProgressCallback callback)
        : Handle(detail::watched_result_of(swo_quote_free, std::move(callback),
                                           swo_solution_quote_with_progress, plan.get(), order.data(),
                                           order.size(), seconds)) {}

    [[nodiscard]] std::string json() const { return swo_quote_json(get()); }
    [[nodiscard]] swo_offer offer(int32_t which) const& {
        return detail::struct_of<swo_offer>(swo_quote_offer, get(), which);
    }
    [[nodiscard]] std::vector<swo_displacement> displaced(int32_t which) const& {
        return detail::list_of<swo_displacement>(offer(which).displaced_count, swo_quote_displacement, get(),
                                                 which);
    }
    [[nodiscard]] std::vector<swo_violation> violations(int32_t which) const& {
        return detail::list_of<swo_violation>(offer(which).violation_count, swo_quote_violation, get(),
                                              which);
    }
    void offer(int32_t) const&& = delete;
    void violations(int32_t) const&& = delete;
    void displaced(int32_t) const&& = delete;
    [[nodiscard]] Solution solution(int32_t which) const {
        return Solution(detail::result_of<swo_solution*>(swo_quote_solution, get(), which));
    }
};

/** A set of CSV files or workbooks in memory. */
class Csv : public Handle<swo_csv, swo_csv_free> {
public:
    using Handle::Handle;
    Csv() : Handle(detail::result_of<swo_csv*>(swo_csv_create)) {}
    static Csv from_folder(Text path) {
        return Csv(detail::result_of<swo_csv*>(swo_csv_from_folder, path.get()));
    }

    Csv& add_file(Text name, std::string_view bytes) {
        detail::call(swo_csv_add_file, get(), name.get(), bytes.data(), bytes.size());
        return *this;
    }
    Csv& set_setting(Text name, Text value) {
        detail::call(swo_csv_set_setting, get(), name.get(), value.get());
        return *this;
    }
    [[nodiscard]] std::string draft_map(std::string_view map = {}) const {
        return detail::text_of(swo_csv_draft_map, get(), map.data(), map.size());
    }
    /** Each file's name and bytes. */
    [[nodiscard]] std::vector<std::pair<std::string, std::string>> files() const {
        std::vector<std::pair<std::string, std::string>> result;
        for (const swo_file& file :
             detail::list_of<swo_file>(swo_csv_file_count(get()), swo_csv_file, get())) {
            result.emplace_back(file.name, std::string(static_cast<const char*>(file.data), file.size));
        }
        return result;
    }
};

/** A checked graph. */
class Graph : public Handle<swo_graph, swo_graph_free> {
public:
    using Handle::Handle;
    /** `ends` holds two indices into `ids` for each edge. */
    Graph(const std::vector<std::string>& ids, const std::vector<int32_t>& ends)
        : Handle(detail::result_of<swo_graph*>(swo_graph_create, detail::pointers(ids).data(), ids.size(),
                                               ends.data(), ends.size() / 2)) {}
    static Graph from_bytes(std::string_view bytes) {
        return Graph(detail::result_of<swo_graph*>(swo_graph_from_bytes, bytes.data(), bytes.size()));
    }

    [[nodiscard]] std::string to_json() const { return detail::text_of(swo_graph_to_json, get()); }
    [[nodiscard]] size_t node_count() const { return swo_graph_node_count(get()); }
    [[nodiscard]] size_t edge_count() const { return swo_graph_edge_count(get()); }
    [[nodiscard]] std::vector<std::string> warnings() const {
        return detail::texts_of(swo_graph_warning, get());
    }
};

/** A colour for each node. */
class Coloring : public Handle<swo_coloring, swo_coloring_free> {
public:
    using Handle::Handle;

    [[nodiscard]] std::string json() const { return swo_coloring_json(get()); }
    [[nodiscard]] swo_summary summary() const {
        return detail::struct_of<swo_summary>(swo_coloring_summary, get());
    }
    [[nodiscard]] size_t color_count() const { return swo_coloring_color_count(get()); }
    [[nodiscard]] size_t lower_bound() const { return swo_coloring_lower_bound(get()); }
    [[nodiscard]] std::vector<std::string> nodes() const {
        return detail::texts_of(swo_coloring_node, get());
    }
    [[nodiscard]] int32_t color(size_t node) const { return swo_coloring_color(get(), node); }
};

/** What is wrong with a plan from elsewhere. */
class Verdict : public Handle<swo_verdict, swo_verdict_free> {
public:
    using Handle::Handle;

    [[nodiscard]] std::vector<swo_fault> faults() const& {
        return detail::list_of<swo_fault>(swo_verdict_fault_count(get()), swo_verdict_fault, get());
    }
    void faults() const&& = delete;

    [[nodiscard]] Solution solution() const {
        return Solution(detail::result_of<swo_solution*>(swo_verdict_solution, get()));
    }
};

/** What changed from one plan to another. */
class Diff : public Handle<swo_diff, swo_diff_free> {
public:
    Diff(const Solution& before, const Solution& after)
        : Handle(detail::result_of<swo_diff*>(swo_diff_create, before.get(), after.get())) {}
    Diff(std::string_view before, std::string_view after)
        : Handle(detail::result_of<swo_diff*>(swo_diff_from_json, before.data(), before.size(), after.data(),
                                              after.size())) {}

    [[nodiscard]] std::vector<swo_change> changes() const& {
        return detail::list_of<swo_change>(swo_diff_change_count(get()), swo_diff_change, get());
    }
    [[nodiscard]] swo_comparison comparison() const {
        return detail::struct_of<swo_comparison>(swo_diff_comparison, get());
    }
    [[nodiscard]] std::vector<swo_term_change> terms() const {
        return detail::list_of<swo_term_change>(comparison().term_count, swo_diff_term, get());
    }
    [[nodiscard]] std::vector<swo_order_change> orders() const& {
        return detail::list_of<swo_order_change>(comparison().order_count, swo_diff_order, get());
    }
    void changes() const&& = delete;
    void orders() const&& = delete;

    [[nodiscard]] std::string json() const { return swo_diff_json(get()); }
};

/** A checked problem. */
class Problem : public Handle<swo_problem, swo_problem_free> {
public:
    using Handle::Handle;

    static Problem from_json(std::string_view json) {
        return Problem(detail::result_of<swo_problem*>(swo_problem_from_json, json.data(), json.size()));
    }

    [[nodiscard]] std::string to_json() const { return detail::text_of(swo_problem_to_json, get()); }
    /** Empty if there is no such job. */
    [[nodiscard]] std::string job_to_json(Text job) const {
        return detail::text_of(swo_problem_job_to_json, get(), job.get());
    }
    static Problem from_csv(const Csv& csv) {
        return Problem(detail::result_of<swo_problem*>(swo_problem_from_csv, csv.get()));
    }
    static Problem from_exports(const Csv& exports, std::string_view map = {}) {
        return Problem(
            detail::result_of<swo_problem*>(swo_problem_from_exports, exports.get(), map.data(), map.size()));
    }
    [[nodiscard]] std::string import_report() const { return swo_problem_import_report(get()); }
    [[nodiscard]] std::string to_xlsx() const { return detail::text_of(swo_problem_to_xlsx, get()); }
    [[nodiscard]] Csv to_csv() const { return Csv(detail::result_of<swo_csv*>(swo_problem_to_csv, get())); }
    [[nodiscard]] std::vector<std::string> warnings() const {
        return detail::texts_of(swo_problem_warning, get());
    }
    void require_no_warnings() const { detail::call(swo_problem_require_no_warnings, get()); }
    [[nodiscard]] size_t job_count() const { return swo_problem_job_count(get()); }
    [[nodiscard]] size_t line_count() const { return swo_problem_line_count(get()); }

    [[nodiscard]] Verdict check(std::string_view plan) const {
        return Verdict(detail::result_of<swo_verdict*>(swo_problem_check, get(), plan.data(), plan.size()));
    }
};

/** A problem in the making, or a batch of edits. Its setters can be chained. */
class Builder : public Handle<swo_builder, swo_builder_free> {
public:
    /** By line. */
    using Durations = std::vector<std::pair<std::string, int64_t>>;

    using Handle::Handle;
    Builder() : Handle(detail::result_of<swo_builder*>(swo_builder_create)) {}
    explicit Builder(const Problem& problem)
        : Handle(detail::result_of<swo_builder*>(swo_builder_from_problem, problem.get())) {}

    [[nodiscard]] Problem build() const {
        return Problem(detail::result_of<swo_problem*>(swo_builder_build, get()));
    }
    Builder& patch(std::string_view json) { return set(swo_builder_patch, json.data(), json.size()); }

    Builder& set_name(Text name) { return set(swo_builder_set_name, name.get()); }
    Builder& set_meta(Text json) { return set(swo_builder_set_meta, json.get()); }
    Builder& set_time(Text origin, Text unit = nullptr, Text zone = nullptr) {
        return set(swo_builder_set_time, origin.get(), unit.get(), zone.get());
    }
    Builder& set_now(When now) { return set(swo_builder_set_now, now.get()); }
    Builder& set_frozen_until(When until) { return set(swo_builder_set_frozen_until, until.get()); }
    Builder& accept(Text kind) { return set(swo_builder_accept, kind.get()); }
    Builder& set_variability(double variability) { return set(swo_builder_set_variability, variability); }
    Builder& set_objective(Text term, double weight) {
        return set(swo_builder_set_objective, term.get(), weight);
    }

    Builder& add_calendar(Text id) { return set(swo_builder_add_calendar, id.get()); }
    Builder& add_calendar_shift(Text calendar, uint32_t days, Text from, Text to) {
        return set(swo_builder_add_calendar_shift, calendar.get(), days, from.get(), to.get());
    }
    Builder& add_calendar_open(Text calendar, When from, When to = {}) {
        return set(swo_builder_add_calendar_open, calendar.get(), from.get(), to.get());
    }
    Builder& add_calendar_closed(Text calendar, When from, When to = {}) {
        return set(swo_builder_add_calendar_closed, calendar.get(), from.get(), to.get());
    }

    Builder& add_resource(Text id, int64_t capacity) {
        return set(swo_builder_add_resource, id.get(), capacity);
    }
    Builder& set_resource_capacity(Text resource, int64_t capacity) {
        return set(swo_builder_set_resource_capacity, resource.get(), capacity);
    }
    Builder& add_resource_shift(Text resource, Text calendar, int64_t capacity) {
        return set(swo_builder_add_resource_shift, resource.get(), calendar.get(), capacity);
    }
    Builder& set_resource_mounted_as(Text resource, Text by) {
        return set(swo_builder_set_resource_mounted_as, resource.get(), by.get());
    }

    Builder& add_material(Text id, double stock = 0) {
        return set(swo_builder_add_material, id.get(), stock);
    }
    Builder& set_material_stock(Text material, double stock) {
        return set(swo_builder_set_material_stock, material.get(), stock);
    }
    Builder& add_material_delivery(Text material, When at, double amount) {
        return set(swo_builder_add_material_delivery, material.get(), at.get(), amount);
    }
    /** Returns how many there were. */
    int64_t remove_material_delivery(Text material, When at) {
        return detail::result_of<int64_t>(swo_builder_remove_material_delivery, get(), material.get(),
                                          at.get());
    }
    Builder& clear_material_deliveries(Text material) {
        return set(swo_builder_clear_material_deliveries, material.get());
    }

    Builder& add_line(Text id) { return set(swo_builder_add_line, id.get()); }
    Builder& remove_line(Text line) { return set(swo_builder_remove_line, line.get()); }
    Builder& set_line_available_from(Text line, When from) {
        return set(swo_builder_set_line_available_from, line.get(), from.get());
    }
    Builder& set_line_initial_family(Text line, Text family) {
        return set(swo_builder_set_line_initial_family, line.get(), family.get());
    }
    Builder& set_line_initial_attribute(Text line, Text name, Text value) {
        return set(swo_builder_set_line_initial_attribute, line.get(), name.get(), value.get());
    }
    Builder& set_line_calendar(Text line, Text calendar) {
        return set(swo_builder_set_line_calendar, line.get(), calendar.get());
    }
    Builder& add_line_closed(Text line, When from, When to = {}) {
        return set(swo_builder_add_line_closed, line.get(), from.get(), to.get());
    }
    /** Returns how many there were. */
    int64_t remove_line_closed(Text line, When from) {
        return detail::result_of<int64_t>(swo_builder_remove_line_closed, get(), line.get(), from.get());
    }
    Builder& set_line_cost_per_unit(Text line, double cost) {
        return set(swo_builder_set_line_cost_per_unit, line.get(), cost);
    }
    Builder& set_line_efficiency(Text line, double efficiency) {
        return set(swo_builder_set_line_efficiency, line.get(), efficiency);
    }
    Builder& set_line_variability(Text line, double variability) {
        return set(swo_builder_set_line_variability, line.get(), variability);
    }
    Builder& set_line_parallel_changeovers(Text line, bool parallel = true) {
        return set(swo_builder_set_line_parallel_changeovers, line.get(), parallel);
    }
    Builder& set_line_uninterrupted_setups(Text line, bool uninterrupted = true) {
        return set(swo_builder_set_line_uninterrupted_setups, line.get(), uninterrupted);
    }
    Builder& set_line_setup_need(Text line, Text resource, int64_t amount) {
        return set(swo_builder_set_line_setup_need, line.get(), resource.get(), amount);
    }
    Builder& set_line_unlimited(Text line, bool unlimited = true) {
        return set(swo_builder_set_line_unlimited, line.get(), unlimited);
    }
    Builder& set_line_cleaning(Text line, int64_t every, int64_t time, double cost = 0, int64_t worked = 0) {
        return set(swo_builder_set_line_cleaning, line.get(), every, time, cost, worked);
    }
    Builder& set_line_batch_capacity(Text line, double capacity) {
        return set(swo_builder_set_line_batch_capacity, line.get(), capacity);
    }
    Builder& set_line_meta(Text line, Text json) {
        return set(swo_builder_set_line_meta, line.get(), json.get());
    }

    /** A table for every line. Returns its number. */
    size_t add_changeovers(Text by = nullptr) {
        return detail::result_of<size_t>(swo_builder_add_changeovers, get(), by.get(), nullptr, size_t{0});
    }
    /** A table for some lines. Returns its number. */
    size_t add_changeovers(Text by, const std::vector<std::string>& lines) {
        return detail::result_of<size_t>(swo_builder_add_changeovers, get(), by.get(),
                                         detail::pointers(lines).data(), lines.size());
    }
    Builder& set_changeover_default(size_t table, int64_t time, double cost = 0) {
        return set(swo_builder_set_changeover_default, table, time, cost);
    }
    Builder& add_changeover_rule(size_t table, Text from, Text to, int64_t time, double cost = 0) {
        return set(swo_builder_add_changeover_rule, table, from.get(), to.get(), time, cost);
    }
    Builder& set_changeover_matrix(size_t table, const std::vector<std::string>& values,
                                   const std::vector<int64_t>& times, const std::vector<double>& costs = {}) {
        if (times.size() != values.size() * values.size() ||
            (!costs.empty() && costs.size() != times.size())) {
            throw std::invalid_argument("a changeover matrix needs one cell for each pair of values");
        }
        return set(swo_builder_set_changeover_matrix, table, detail::pointers(values).data(), values.size(),
                   times.data(), costs.empty() ? nullptr : costs.data());
    }

    Builder& add_job(Text id) { return set(swo_builder_add_job, id.get()); }
    Builder& remove_job(Text job) { return set(swo_builder_remove_job, job.get()); }
    Builder& discard_job(Text job) { return set(swo_builder_discard_job, job.get()); }
    Builder& set_job_duration(Text job, int64_t duration) {
        return set(swo_builder_set_job_duration, job.get(), duration, nullptr, size_t{0});
    }
    Builder& set_job_duration(Text job, int64_t duration, const std::vector<std::string>& lines) {
        return set(swo_builder_set_job_duration, job.get(), duration, detail::pointers(lines).data(),
                   lines.size());
    }
    Builder& set_job_durations(Text job, const Durations& by_line) {
        return set_by_line(by_line, swo_builder_set_job_durations, job.get());
    }
    Builder& add_mode(Text job, Text mode, double cost = 0) {
        return set(swo_builder_add_mode, job.get(), mode.get(), cost);
    }
    Builder& clear_modes(Text job) { return set(swo_builder_clear_modes, job.get()); }
    Builder& set_mode_duration(Text job, Text mode, int64_t duration) {
        return set(swo_builder_set_mode_duration, job.get(), mode.get(), duration, nullptr, size_t{0});
    }
    Builder& set_mode_duration(Text job, Text mode, int64_t duration, const std::vector<std::string>& lines) {
        return set(swo_builder_set_mode_duration, job.get(), mode.get(), duration,
                   detail::pointers(lines).data(), lines.size());
    }
    Builder& set_mode_durations(Text job, Text mode, const Durations& by_line) {
        return set_by_line(by_line, swo_builder_set_mode_durations, job.get(), mode.get());
    }
    Builder& set_mode_need(Text job, Text mode, Text resource, int64_t amount) {
        return set(swo_builder_set_mode_need, job.get(), mode.get(), resource.get(), amount);
    }
    Builder& set_job_size(Text job, double size) { return set(swo_builder_set_job_size, job.get(), size); }
    Builder& set_job_max_duration(Text job, int64_t duration) {
        return set(swo_builder_set_job_max_duration, job.get(), duration);
    }
    Builder& set_job_route(Text job, Text route) {
        return set(swo_builder_set_job_route, job.get(), route.get());
    }
    Builder& set_job_family(Text job, Text family) {
        return set(swo_builder_set_job_family, job.get(), family.get());
    }
    Builder& set_job_order(Text job, Text order) {
        return set(swo_builder_set_job_order, job.get(), order.get());
    }
    Builder& set_job_attribute(Text job, Text name, Text value) {
        return set(swo_builder_set_job_attribute, job.get(), name.get(), value.get());
    }
    Builder& set_job_release(Text job, When release) {
        return set(swo_builder_set_job_release, job.get(), release.get());
    }
    Builder& set_job_due(Text job, When due) { return set(swo_builder_set_job_due, job.get(), due.get()); }
    Builder& set_job_deadline(Text job, When deadline) {
        return set(swo_builder_set_job_deadline, job.get(), deadline.get());
    }
    Builder& set_job_weight(Text job, double weight) {
        return set(swo_builder_set_job_weight, job.get(), weight);
    }
    Builder& set_job_early_weight(Text job, double weight) {
        return set(swo_builder_set_job_early_weight, job.get(), weight);
    }
    Builder& set_job_skip_cost(Text job, double cost) {
        return set(swo_builder_set_job_skip_cost, job.get(), cost);
    }
    Builder& set_job_uninterrupted(Text job, bool uninterrupted = true) {
        return set(swo_builder_set_job_uninterrupted, job.get(), uninterrupted);
    }
    Builder& add_job_after(Text job, Text predecessor, int64_t lag = 0) {
        return set(swo_builder_add_job_after, job.get(), predecessor.get(), lag);
    }
    /** `from` is "start", or "end" by default. */
    Builder& add_link(Text job, Text predecessor, int64_t lag, std::optional<int64_t> max_lag,
                      Text from = nullptr) {
        return set(swo_builder_add_link, job.get(), predecessor.get(), lag, max_lag.value_or(INT64_MAX),
                   from.get());
    }
    Builder& set_link_hold(Text job, Text predecessor, Text hold) {
        return set(swo_builder_set_link_hold, job.get(), predecessor.get(), hold.get());
    }
    Builder& set_link_calendar(Text job, Text predecessor, Text calendar) {
        return set(swo_builder_set_link_calendar, job.get(), predecessor.get(), calendar.get());
    }
    Builder& remove_job_after(Text job, Text predecessor) {
        return set(swo_builder_remove_job_after, job.get(), predecessor.get());
    }
    Builder& set_job_need(Text job, Text resource, int64_t amount) {
        return set(swo_builder_set_job_need, job.get(), resource.get(), amount);
    }
    Builder& set_job_uses(Text job, Text material, double amount) {
        return set(swo_builder_set_job_uses, job.get(), material.get(), amount);
    }
    Builder& set_job_makes(Text job, Text material, double amount) {
        return set(swo_builder_set_job_makes, job.get(), material.get(), amount);
    }
    Builder& set_job_pin(Text job, Text line, When start = {}) {
        return set(swo_builder_set_job_pin, job.get(), line.get(), start.get());
    }
    Builder& set_job_running(Text job, Text line, int64_t remaining) {
        return set(swo_builder_set_job_running, job.get(), line.get(), remaining);
    }
    Builder& set_job_done(Text job, bool done = true, When end = {}) {
        return set(swo_builder_set_job_done, job.get(), done, end.get());
    }
    Builder& set_job_done_on(Text job, Text line, When start, When end) {
        return set(swo_builder_set_job_done_on, job.get(), line.get(), start.get(), end.get());
    }
    Builder& set_job_planned(Text job, Text line, When start, When end) {
        return set(swo_builder_set_job_planned, job.get(), line.get(), start.get(), end.get());
    }
    Builder& set_pin_mode(Text job, Text mode) {
        return set(swo_builder_set_pin_mode, job.get(), mode.get());
    }
    Builder& set_running_mode(Text job, Text mode) {
        return set(swo_builder_set_running_mode, job.get(), mode.get());
    }
    Builder& set_done_mode(Text job, Text mode) {
        return set(swo_builder_set_done_mode, job.get(), mode.get());
    }
    Builder& set_planned_mode(Text job, Text mode) {
        return set(swo_builder_set_planned_mode, job.get(), mode.get());
    }
    Builder& set_running_start(Text job, When start) {
        return set(swo_builder_set_running_start, job.get(), start.get());
    }
    Builder& set_job_setting_up(Text job, Text line, int64_t remaining) {
        return set(swo_builder_set_job_setting_up, job.get(), line.get(), remaining);
    }
    Builder& set_job_lock(Text job, Text line, const std::vector<std::string>& before = {},
                          const std::vector<std::string>& after = {}) {
        return set(swo_builder_set_job_lock, job.get(), line.get(), detail::pointers(before).data(),
                   before.size(), detail::pointers(after).data(), after.size());
    }
    Builder& set_job_meta(Text job, Text json) {
        return set(swo_builder_set_job_meta, job.get(), json.get());
    }

    Builder& report_set_up(Text job, Text line, When at = {}, Text mode = nullptr) {
        return set(swo_builder_report_set_up, job.get(), line.get(), mode.get(), at.get());
    }
    Builder& report_start(Text job, Text line, When at = {}, Text mode = nullptr) {
        return set(swo_builder_report_start, job.get(), line.get(), mode.get(), at.get());
    }
    Builder& report_finish(Text job, Text line, When at = {}, Text mode = nullptr) {
        return set(swo_builder_report_finish, job.get(), line.get(), mode.get(), at.get());
    }
    Builder& report_progress(Text job, double share, When at = {}) {
        return set(swo_builder_report_progress, job.get(), share, at.get());
    }
    Builder& report_remaining(Text job, int64_t remaining, When at = {}) {
        return set(swo_builder_report_remaining, job.get(), remaining, at.get());
    }
    Builder& report_take_off(Text job, When at = {}) {
        return set(swo_builder_report_take_off, job.get(), at.get());
    }
    Builder& report_line_down(Text line, When at = {}, When until = {}) {
        return set(swo_builder_report_line_down, line.get(), at.get(), until.get());
    }
    Builder& report_line_up(Text line, When at = {}) {
        return set(swo_builder_report_line_up, line.get(), at.get());
    }
    Builder& report_advance(When at) { return set(swo_builder_report_advance, at.get()); }

private:
    template <class Function, class... Arguments>
    Builder& set_by_line(const Durations& by_line, Function function, Arguments... arguments) {
        std::vector<const char*> lines;
        std::vector<int64_t> durations;
        for (const auto& [line, duration] : by_line) {
            lines.push_back(line.c_str());
            durations.push_back(duration);
        }
        return set(function, arguments..., lines.data(), durations.data(), lines.size());
    }

    template <class Function, class... Arguments>
    Builder& set(Function function, Arguments... arguments) {
        detail::call(function, get(), arguments...);
        return *this;
    }
};

/** Rows read from a store. */
class Table : public Handle<swo_table, swo_table_free> {
public:
    using Handle::Handle;

    [[nodiscard]] size_t row_count() const { return swo_table_row_count(get()); }

    [[nodiscard]] std::vector<std::string> columns() const {
        return detail::texts_of(swo_table_column_name, get());
    }

    [[nodiscard]] std::optional<std::string> text(size_t row, std::string_view column) const {
        const char* const cell = swo_table_text(get(), row, index_of(column));
        return cell == nullptr ? std::nullopt : std::optional<std::string>(cell);
    }

    [[nodiscard]] double number(size_t row, std::string_view column) const {
        return swo_table_number(get(), row, index_of(column));
    }

private:
    [[nodiscard]] size_t index_of(std::string_view column) const {
        for (size_t index = 0; index < swo_table_column_count(get()); ++index) {
            if (column == swo_table_column_name(get(), index)) return index;
        }
        throw std::out_of_range("the table has no column " + std::string(column));
    }
};

/** An open store. */
class Store : public Handle<swo_store, swo_store_free> {
public:
    explicit Store(Text path, int32_t mode = SWO_STORE_CREATE)
        : Handle(detail::result_of<swo_store*>(swo_store_open, path.get(), mode)) {}

    [[nodiscard]] Table plants() const { return table(swo_store_plants); }
    [[nodiscard]] Table runs(Text plant) const { return table(swo_store_runs, plant.get()); }
    [[nodiscard]] Table run(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return table(swo_store_run, plant.get(), run);
    }
    [[nodiscard]] Table schedule(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return table(swo_store_schedule, plant.get(), run);
    }
    [[nodiscard]] Table progress(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return table(swo_store_progress, plant.get(), run);
    }
    [[nodiscard]] Table learned(Text plant) const { return table(swo_store_learned, plant.get()); }
    [[nodiscard]] Table locks(Text plant) const { return table(swo_store_locks, plant.get()); }
    [[nodiscard]] Table query(Text sql) const { return table(swo_store_query, sql.get()); }
    [[nodiscard]] Solution solution(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return Solution(detail::result_of<swo_solution*>(swo_store_solution, get(), plant.get(), run));
    }
    [[nodiscard]] std::string export_problem(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return detail::text_of(swo_store_export_problem, get(), plant.get(), run);
    }
    [[nodiscard]] std::string export_solution(Text plant, int64_t run = SWO_RUN_PUBLISHED) const {
        return detail::text_of(swo_store_export_solution, get(), plant.get(), run);
    }
    void publish(Text plant, int64_t run) { detail::call(swo_store_publish, get(), plant.get(), run); }
    int64_t publish_list(Text plant, std::string_view list, Text label = nullptr) {
        return detail::result_of<int64_t>(swo_store_publish_list, get(), plant.get(), list.data(),
                                          list.size(), label.get());
    }
    int64_t lift_locks(Text plant, Text job) {
        return detail::result_of<int64_t>(swo_store_lift_locks, get(), plant.get(), job.get());
    }
    int64_t prune(Text plant, int64_t keep) {
        return detail::result_of<int64_t>(swo_store_prune, get(), plant.get(), keep);
    }
    void backup(Text path) const { detail::call(swo_store_backup, get(), path.get()); }
    void restore_to(Text path) const { detail::call(swo_store_restore, get(), path.get()); }

private:
    template <class Function, class... Arguments>
    [[nodiscard]] Table table(Function function, Arguments... arguments) const {
        return Table(detail::result_of<swo_table*>(function, get(), arguments...));
    }
};

/** SQL with parameters, which another thread can interrupt. */
class Query : public Handle<swo_query, swo_query_free> {
public:
    Query(const Store& store, Text sql)
        : Handle(detail::result_of<swo_query*>(swo_query_create, store.get(), sql.get())) {}

    Query& set_text(int32_t number, Text value) {
        detail::call(swo_query_set_text, get(), number, value.get());
        return *this;
    }
    Query& set_integer(int32_t number, int64_t value) {
        detail::call(swo_query_set_integer, get(), number, value);
        return *this;
    }
    Query& set_number(int32_t number, double value) {
        detail::call(swo_query_set_number, get(), number, value);
        return *this;
    }
    [[nodiscard]] Table run() const { return Table(detail::result_of<swo_table*>(swo_query_run, get())); }
    void interrupt() noexcept { swo_query_interrupt(get()); }
};

/** A search on one problem. */
class Solver : public Handle<swo_solver, swo_solver_free> {
public:
    /** Returns true to cancel the run. What it throws cancels the run too, and comes out of run() or wait().
     */
    using ProgressCallback = swo::ProgressCallback;

    explicit Solver(const Problem& problem)
        : Handle(detail::result_of<swo_solver*>(swo_solver_create, problem.get())) {}
    explicit Solver(const Graph& graph)
        : Handle(detail::result_of<swo_solver*>(swo_solver_create_coloring, graph.get())) {}
    explicit Solver(const swo_domain& domain)
        : Handle(detail::result_of<swo_solver*>(swo_solver_create_custom, &domain)) {}

    Solver& set_option(Text name, Text value) {
        detail::call(swo_solver_set_option, get(), name.get(), value.get());
        return *this;
    }

    Solver& set_progress_callback(ProgressCallback callback) {
        auto relay = callback ? std::make_unique<Relay>(Relay{std::move(callback), nullptr}) : nullptr;
        detail::call(swo_solver_set_progress_callback, get(), relay ? &Relay::tell : nullptr, relay.get());
        relay_ = std::move(relay);
        return *this;
    }

    Solver& run(double seconds = SWO_NO_TIME_LIMIT) {
        detail::call(swo_solver_run, get(), seconds);
        rethrow_from_callback();
        return *this;
    }

    void start(double seconds = SWO_NO_TIME_LIMIT) { detail::call(swo_solver_start, get(), seconds); }

    /** True once no run is going on. */
    bool wait(double seconds = SWO_NO_TIME_LIMIT) {
        const auto finished = detail::result_of<int32_t>(swo_solver_wait, get(), seconds);
        rethrow_from_callback();
        return finished != 0;
    }

    void cancel() noexcept { swo_solver_cancel(get()); }
    void clear_cancel() noexcept { swo_solver_clear_cancel(get()); }
    [[nodiscard]] swo_progress progress() const {
        return detail::struct_of<swo_progress>(swo_solver_progress, get());
    }
    [[nodiscard]] Solution best() const {
        return Solution(detail::result_of<swo_solution*>(swo_solver_best, get()));
    }
    [[nodiscard]] Coloring best_coloring() const {
        return Coloring(detail::result_of<swo_coloring*>(swo_solver_best_coloring, get()));
    }
    [[nodiscard]] std::vector<int32_t> best_order(size_t count) const {
        std::vector<int32_t> order(count);
        detail::call(swo_solver_best_order, get(), order.data(), count, nullptr);
        return order;
    }
    [[nodiscard]] std::string trace() const { return detail::text_of(swo_solver_trace, get()); }
    [[nodiscard]] Problem problem() const {
        return Problem(detail::result_of<swo_problem*>(swo_solver_problem, get()));
    }

    void warm_start(std::string_view plan) {
        detail::call(swo_solver_warm_start, get(), plan.data(), plan.size());
    }
    void set_priorities(const std::vector<std::string>& ids) {
        detail::call(swo_solver_set_priorities, get(), detail::pointers(ids).data(), ids.size());
    }

    [[nodiscard]] Builder begin_edit() const {
        return Builder(detail::result_of<swo_builder*>(swo_solver_begin_edit, get()));
    }
    void commit_edit(Builder& edit) { detail::call(swo_solver_commit_edit, get(), edit.get()); }
    void patch(std::string_view json) { detail::call(swo_solver_patch, get(), json.data(), json.size()); }

    Solution move(Text job, Text line, Text before = nullptr) {
        return Solution(
            detail::result_of<swo_solution*>(swo_solver_move, get(), job.get(), line.get(), before.get()));
    }
    Solution accept(const Quote& quote, int32_t offer) {
        return Solution(detail::result_of<swo_solution*>(swo_solver_accept, get(), quote.get(), offer));
    }
    Solution undo() { return Solution(detail::result_of<swo_solution*>(swo_solver_undo, get())); }

    void attach_store(Store& store, Text plant, int32_t purpose = SWO_PUBLISH) {
        detail::call(swo_solver_attach_store, get(), store.get(), plant.get(), purpose);
    }
    void set_label(Text label) { detail::call(swo_solver_set_label, get(), label.get()); }
    int64_t save() { return detail::result_of<int64_t>(swo_solver_save, get()); }
    [[nodiscard]] std::string hold_reason() { return detail::text_of(swo_solver_hold_reason, get()); }

private:
    using Relay = detail::Relay;

    void rethrow_from_callback() {
        if (relay_ && relay_->thrown) std::rethrow_exception(std::exchange(relay_->thrown, nullptr));
    }

    std::unique_ptr<Relay> relay_;
};

/** The options that Solver::set_option() takes. */
inline std::vector<swo_option> options() {
    return detail::list_of<swo_option>(swo_option_count(), swo_option_describe);
}

/** See swo_zone_data_version(). */
inline std::string zone_data_version() {
    return detail::text_of(swo_zone_data_version);
}

}  // namespace v1
}  // namespace swo

#endif  // SWO_SWO_HPP
