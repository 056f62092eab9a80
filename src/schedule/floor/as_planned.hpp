#pragma once

#include "schedule/floor/shop_floor.hpp"

namespace swo::schedule {

/// Moves `now` on, with all that the plan has until then carried out to the minute. What is left of the plan
/// still holds. None of that work becomes an observation, since nobody has seen it.
void advance_as_planned(ShopFloor& floor, Time until);

}  // namespace swo::schedule
