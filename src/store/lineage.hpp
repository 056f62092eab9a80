#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "store/sqlite.hpp"

namespace swo::store {

/// What tells whether one store is an earlier state of another. It is read from the plants and runs
/// themselves, since a store that was restored goes on under the same name, and gives the lost runs' ids to
/// new ones.
class Lineage {
public:
    explicit Lineage(Database& database);

    /// What this one has that `later` never had, or nothing if `later` has only added and pruned since.
    [[nodiscard]] std::optional<std::string> excess_over(const Lineage& later) const;

private:
    std::map<std::string, std::string> plants_;          // by name: a mark of when it was made
    std::map<std::int64_t, std::string> finished_runs_;  // by id: a mark of how it went
    std::set<std::int64_t> checkpoints_;
    std::int64_t last_run_ = 0;  // which may have been pruned
};

}  // namespace swo::store
