#pragma once

// What the floor reports, as changes to a problem.
//
// An event after `now` first moves `now` there. Running jobs and changeovers go on meanwhile, in the open
// time of their lines, but nothing starts or ends unless it is reported. An event before `now` is a late
// report, and the work since then is allowed for.

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "schedule/model/editor.hpp"

namespace swo::schedule {

struct Event {
    enum class Kind { set_up, start, progress, finish, take_off, line_down, line_up, advance };

    Kind kind = Kind::advance;
    std::optional<TimeSpec> at{};  // left out: `now`
    std::string job{};
    std::optional<std::string> line{};
    std::optional<std::string> mode{};
    std::optional<double> share{};  // of the job that is done
    std::optional<Time> remaining{};
    std::optional<TimeSpec> until{};
};

/// If it throws, the editor may be half changed.
void apply_event(const Event& event, Editor& editor);

}  // namespace swo::schedule
