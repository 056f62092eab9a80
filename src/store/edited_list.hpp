#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "store/store.hpp"

namespace swo::store {

/// Retimes a planner's edited dispatch list of the published plan, locks what she has changed, and saves the
/// plan as a run to be published.
SavedRun publish_edited_list(const std::shared_ptr<Store>& store, const std::string& plant,
                             std::string_view list, std::optional<std::string> label);

}  // namespace swo::store
