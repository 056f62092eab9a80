#pragma once

#include <mutex>
#include <string>
#include <unordered_map>

#include "schedule/model/clock.hpp"

namespace swo::capi {

/// The dates that a handle lends out. Each is written when it is first asked for, since a host that follows
/// the floor reads few of a large plan's.
class DateTexts {
public:
    /// Null without dates. The clock must always be the same.
    const char* of(const schedule::Clock& clock, schedule::Time time) {
        if (!clock.has_dates()) return nullptr;
        const std::lock_guard lock(mutex_);
        std::string& text = texts_[time];
        if (text.empty()) text = clock.write(time);
        return text.c_str();
    }

private:
    std::mutex mutex_;
    std::unordered_map<schedule::Time, std::string> texts_;
};

}  // namespace swo::capi
