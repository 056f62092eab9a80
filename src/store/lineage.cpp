#include "store/lineage.hpp"

#include "base/text.hpp"
#include "store/schema.hpp"

namespace swo::store {

Lineage::Lineage(Database& database)
    : last_run_(database.integer("SELECT seq FROM sqlite_sequence WHERE name = 'runs'").value_or(0)) {
    const std::string of_plants = "SELECT name, id || created_at || coalesce(" +
                                  column_since(database, 3, "token") + ", '') FROM plants";
    for (Statement plant(database, of_plants); plant.next();)
        plants_[plant.text(0).value_or("")] = plant.text(1).value_or("");
    Statement run(database, "SELECT id, finished, plant_id || saved_at || seconds || cost FROM runs");
    while (run.next()) {
        const std::int64_t id = run.integer(0).value_or(0);
        if (run.integer(1) == 1) {
            finished_runs_[id] = run.text(2).value_or("");
        } else {
            checkpoints_.insert(id);
        }
    }
}

std::optional<std::string> Lineage::excess_over(const Lineage& later) const {
    for (const auto& [name, mark] : plants_) {
        const auto same = later.plants_.find(name);
        if (same == later.plants_.end())
            return "it has the plant " + quote(name) + ", which this store lacks";
        if (same->second != mark) return "its plant " + quote(name) + " is that of another store";
    }
    if (last_run_ > later.last_run_) {
        return "it has newer runs, up to run " + std::to_string(last_run_) +
               " where this store ends at run " + std::to_string(later.last_run_);
    }
    for (const auto& [id, mark] : finished_runs_) {
        const auto same = later.finished_runs_.find(id);
        if (later.checkpoints_.contains(id) || (same != later.finished_runs_.end() && same->second != mark))
            return "its run " + std::to_string(id) + " is one that this store does not have";
    }
    return std::nullopt;
}

}  // namespace swo::store
