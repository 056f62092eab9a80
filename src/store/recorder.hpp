#pragma once

#include <atomic>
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
    /// Warm-starts the solver from the plant, and follows its runs from then on. `parent` is that of an
    /// earlier run, if the solver has only that run's data.
    static std::shared_ptr<Recorder> attach(search::Solver& solver, std::unique_ptr<Subject> subject,
                                            std::shared_ptr<Store> store, std::string plant, Purpose purpose,
                                            const std::optional<Attachment>& parent = {});

    Recorder(std::unique_ptr<Subject> subject, std::shared_ptr<Store> store, std::string plant,
             const Attachment& attachment);

    /// Notes progress, and now and then writes a checkpoint. A store that fails does not end the search:
    /// save() will say what is wrong.
    void observe(const search::Snapshot& snapshot);

    /// Finishes the stored run.
    SavedRun save(const search::Solver& solver);

    /// Why save() would hold the run back now, or nothing.
    std::optional<std::string> hold_reason(const search::Solver& solver);

    void set_label(std::optional<std::string> label);

    /// Makes the solver's last published plan its baseline. Saving leaves that until the solver is next used,
    /// so that its best plan stays the one that was saved.
    void catch_up();

    /// The same, and with what others have published or lifted. A store that fails is left for save() to
    /// tell.
    void catch_up_with_store();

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
    std::atomic<bool> has_published_ = false;  // since it last caught up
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
