#pragma once

// The handles that more than one shim touches. Each shares what it needs, so they can be freed in any order.

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "boundary.hpp"
#include "date_texts.hpp"
#include "schedule/advice/time_limit.hpp"
#include "schedule/model/editor.hpp"
#include "schedule/scheduler.hpp"

namespace swo::store {
class Recorder;
class Store;
}  // namespace swo::store

struct swo_text {
    std::string text;
};

struct swo_problem {
    std::shared_ptr<const swo::schedule::Problem> problem;
    std::vector<std::string> warnings{};
    std::string import_report{};
};

struct swo_builder {
    swo::schedule::Editor editor;
    mutable std::mutex mutex{};
};

struct swo_solution {
    swo::schedule::Solution solution;
    double added_cost = 0;
    mutable std::mutex mutex{};
    mutable std::string json{};  // written when first asked for
    mutable swo::capi::DateTexts dates{};
};

struct swo_quote {
    swo::schedule::Quote quote;
    std::vector<swo::schedule::JobSpec> order;
    std::string json{};
    std::unique_ptr<swo::capi::DateTexts> dates = std::make_unique<swo::capi::DateTexts>();
};

struct swo_solver {
    std::shared_ptr<swo::search::Solver> search;
    std::shared_ptr<swo::schedule::Scheduler> scheduler{};  // null unless it schedules
    mutable std::mutex mutex{};
    std::shared_ptr<swo::store::Recorder> recorder{};
};

struct swo_store {
    std::shared_ptr<swo::store::Store> store;
};

namespace swo::capi {

/// A builder call: `change` is given the editor, under the builder's lock.
template <class Change>
swo_status edit(swo_builder* builder, swo_error** error, Change change) noexcept {
    return guarded(error, [&] {
        const std::lock_guard lock(need(builder, "builder").mutex);
        change(builder->editor);
        builder->editor.has_changes = true;
    });
}

/// The same for a change that may fail half way.
template <class Change>
swo_status edit_copy(swo_builder* builder, swo_error** error, Change change) noexcept {
    return guarded(error, [&] {
        const std::lock_guard lock(need(builder, "builder").mutex);
        schedule::Editor copy = builder->editor;
        change(copy);
        builder->editor = std::move(copy);
    });
}

/// Null if no store is attached.
std::shared_ptr<store::Recorder> recorder_of(const swo_solver* solver);

/// Its problem has the plan that it has last published as its baseline.
std::shared_ptr<schedule::Scheduler> scheduler_of(const swo_solver* solver);

const schedule::Offer& offer_in(const swo_quote* quote, int32_t offer);

/// A copy, so that a callback which frees the handle does not pull the solver from under its own run.
std::shared_ptr<search::Solver> search_of(const swo_solver* solver);

/// Fails unless the solver is of this kind.
search::Snapshot snapshot_of(const swo_solver* solver, search::Kind kind);
swo_summary summary_of(const search::RunStats& stats, const std::optional<search::WarmReport>& warm_start,
                       double cost);

/// For advice that searches. The callback may be null.
schedule::TimeLimit time_limit(double seconds, swo_progress_callback callback, void* user_data);

std::optional<schedule::TimeSpec> optional_time(const swo_time* time, const char* name);
schedule::TimeSpec required_time(const swo_time* time, const char* name);
schedule::PeriodSpec period(const swo_time* from, const swo_time* to);

/// Checked JSON on one line, or empty for NULL.
std::string meta_json(const char* json);

}  // namespace swo::capi
