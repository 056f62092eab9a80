#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "store/store.hpp"

namespace swo::store {

/// Keeps one solver's work in a store. Everything between two saves is one stored run.
class Recorder {
public:
    /// Warm-starts the solver from the plant, and follows its runs from then on.
    static std::shared_ptr<Recorder> attach(search::Solver& solver, std::unique_ptr<Subject> subject,
                                            std::shared_ptr<Store> store, std::string plant, Purpose purpose);

    Recorder(std::unique_ptr<Subject> subject, std::shared_ptr<Store> store, std::string plant,
             const Attachment& attachment);

    /// Notes progress, and now and then writes a checkpoint. A store that fails does not end the search:
    /// save() will say what is wrong.
    void observe(const search::Snapshot& snapshot);

    /// Finishes the stored run.
    SavedRun save(const search::Snapshot& snapshot);

    /// Why save() would hold the run back now, or nothing.
    std::optional<std::string> hold_reason(const search::Snapshot& snapshot);

private:
    void begin_run(const search::Snapshot& snapshot);
    [[nodiscard]] search::ProgressPoint point_at(const search::Snapshot& snapshot) const;

    /// Gives the run to one of the store's calls, and returns what that does.
    template <class Call>
    auto submit(Call call, const search::Snapshot& snapshot, bool finished);

    std::unique_ptr<Subject> subject_;
    std::shared_ptr<Store> store_;
    std::string plant_;
    Attachment attachment_;

    std::mutex mutex_;
    std::optional<std::int64_t> run_;
    std::int64_t started_at_ = 0;
    double seconds_before_ = 0;
    std::int64_t iterations_before_ = 0;
    std::vector<search::ProgressPoint> progress_;
    double next_checkpoint_ = 0;
    std::shared_ptr<const search::Answer> checkpointed_;
    std::shared_ptr<const search::Domain> written_domain_;
    std::string problem_json_;
};

}  // namespace swo::store
