#pragma once

#include "handles.hpp"
#include "schedule/model/review.hpp"

namespace swo::capi {

inline swo_problem with_warnings(const std::shared_ptr<const schedule::Problem>& problem) {
    return {problem, schedule::admit(*problem)};
}

}  // namespace swo::capi
