#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "schedule/scheduler.hpp"
#include "store/run_record.hpp"

namespace swo::store {

/// The stored runs that a plant's next run builds on.
struct Ancestors {
    std::string name;  // of the plant
    std::optional<std::int64_t> plant;
    std::optional<std::int64_t> resumed;
    std::optional<std::int64_t> published;
};

/// What the store needs to know about one kind of problem. It borrows its solver, for resume() and
/// catch_up() alone.
class Subject {
public:
    virtual ~Subject() = default;

    /// Reads what resume() will start from, so that the store is not held while the solution is repaired.
    /// A second call replaces what the first has read.
    virtual void recall(Database& database, const Ancestors& runs) = 0;

    /// `on_success` runs once nothing else can fail, and if it throws nothing has changed.
    virtual void resume(const std::function<void()>& on_success) = 0;

    /// Whether its solver's problem follows what is published while it is attached. The next three are for
    /// that.
    [[nodiscard]] virtual bool follows_the_plant() const { return false; }

    /// Its own run has been published.
    virtual void note_published(std::int64_t /*run*/, const search::Snapshot& /*snapshot*/) noexcept {}

    /// Reads what others have published or lifted since. A second call replaces what the first has read.
    virtual void read_news(Database& /*database*/, const Ancestors& /*runs*/) {}

    /// Gives the solver the news of those two, if there is any.
    virtual void catch_up() {}

    [[nodiscard]] virtual std::string problem_json(const search::Domain& domain) const = 0;
    [[nodiscard]] virtual RunResult result_of(const search::Snapshot& snapshot) const = 0;

    /// About how many rows' worth of writing a run is.
    [[nodiscard]] virtual double size_of(const search::Snapshot& snapshot) const {
        return snapshot.best->priorities.count();
    }
};

std::unique_ptr<Subject> schedule_subject(schedule::Scheduler& scheduler);
std::unique_ptr<Subject> coloring_subject(search::Solver& solver);
std::unique_ptr<Subject> custom_subject(search::Solver& solver);

}  // namespace swo::store
