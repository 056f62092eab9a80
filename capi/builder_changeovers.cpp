#include "handles.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;

namespace {

schedule::ChangeoverSpec changeover(int64_t time, double cost) {
    const std::optional<double> stated_cost = cost == 0 ? std::nullopt : std::optional(cost);
    if (time == SWO_FORBIDDEN) return {std::nullopt, stated_cost, true};
    return {time, stated_cost, false};
}

schedule::MatrixCell cell(int64_t time) {
    if (time == SWO_FORBIDDEN || time == SWO_NOT_GIVEN) return {std::nullopt, time == SWO_FORBIDDEN};
    return {time, false};
}

}  // namespace

swo_status swo_builder_add_changeovers(swo_builder* builder, const char* by, const char* const* lines,
                                       size_t line_count, size_t* table, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        need(table, "table");
        schedule::TableSpec spec;
        spec.by = optional_text(by, "by").value_or(spec.by);
        spec.lines = optional_texts(lines, line_count, "lines");
        editor.spec.changeovers.push_back(std::move(spec));
        *table = editor.spec.changeovers.size() - 1;
    });
}

swo_status swo_builder_set_changeover_default(swo_builder* builder, size_t table, int64_t time, double cost,
                                              swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { editor.table(table).fallback = changeover(time, cost); });
}

swo_status swo_builder_add_changeover_rule(swo_builder* builder, size_t table, const char* from,
                                           const char* to, int64_t time, double cost, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.table(table).rules.push_back({text(from, "from"), text(to, "to"), changeover(time, cost)});
    });
}

swo_status swo_builder_set_changeover_matrix(swo_builder* builder, size_t table, const char* const* values,
                                             size_t count, const int64_t* times, const double* costs,
                                             swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        schedule::MatrixSpec matrix;
        matrix.values = texts(values, count, "values");
        if (costs != nullptr) matrix.cost.emplace();
        for (std::size_t row = 0; row < count; ++row) {
            const int64_t* const first = &need(times, "times") + row * count;
            std::transform(first, first + count, std::back_inserter(matrix.time.emplace_back()), cell);
            if (costs != nullptr) matrix.cost->emplace_back(costs + row * count, costs + (row + 1) * count);
        }
        editor.table(table).matrix = std::move(matrix);
    });
}
