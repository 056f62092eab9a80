#include "store/edited_list.hpp"

#include <utility>

#include "io/csv/edited_list.hpp"
#include "store/recorder.hpp"

namespace swo::store {

SavedRun publish_edited_list(const std::shared_ptr<Store>& store, const std::string& plant,
                             std::string_view list, std::optional<std::string> label) {
    // It has no newer data than the published run, so it must neither displace a later one nor hold one back.
    Attachment parent = store->attachment_of(plant, kPublishedRun);
    parent.label = std::move(label);
    const schedule::Solution published = store->solution(plant, parent.published.value());
    const std::vector<schedule::ListedJob> rows = io::csv::read_edited_list(list, published);
    schedule::ProblemSpec spec = published.problem->spec;
    spec.thaws = true;
    // Some may have been lifted. The store gives back the others.
    for (schedule::JobSpec& job : spec.jobs) job.lock.reset();
    schedule::Scheduler scheduler(schedule::compile(std::move(spec)));
    const auto recorder = Recorder::attach(scheduler.search(), schedule_subject(scheduler), store, plant,
                                           Purpose::publish, parent);
    scheduler.follow(schedule::placements_of(published), rows);
    return recorder->save(scheduler.search());
}

}  // namespace swo::store
