#pragma once

#include <initializer_list>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "schedule/model/units.hpp"

namespace swo::io::csv {

/// One thing in which files differ, such as the decimal mark. A setting decides it, or else the cells of the
/// same file that can be read in only one way. It is never guessed.
class Habit {
public:
    void settle(char way) { setting_ = way; }
    [[nodiscard]] std::optional<char> setting() const { return setting_; }

    /// Notes a cell that can be read in only this way.
    char observe(char way) {
        if (seen_.find(way) == std::string::npos) seen_ += way;
        return way;
    }

    /// For a cell that can be read in several ways. Fails with `doubt` if nothing decides, nor a `fallback`.
    char decide(const std::string& doubt, std::optional<char> fallback = std::nullopt) {
        if (setting_) return *setting_;
        was_asked_ = true;
        if (seen_.size() == 1) return seen_.front();
        if (seen_.empty() && fallback) return *fallback;
        throw Error(ErrorKind::input, doubt);
    }

    /// Whether a cell may have been read before the one that decides it.
    [[nodiscard]] bool was_asked() const { return was_asked_; }

private:
    std::optional<char> setting_;
    std::string seen_;
    bool was_asked_ = false;
};

/// How one file writes numbers and dates.
struct Habits {
    Habit decimal;       // '.' or ','
    Habit date_order;    // 'd', 'm' or 'y' comes first
    Habit date_numbers;  // a number where a date belongs is in 'u'nits, 'e'xcel's days or 'y'yyymmdd
    char separator = ',';
    schedule::Time seconds_per_unit = 0;  // 0 if it is not known
    std::optional<int> origin_year;       // nothing in plain units

    [[nodiscard]] bool was_asked() const {
        return decimal.was_asked() || date_order.was_asked() || date_numbers.was_asked();
    }
};

}  // namespace swo::io::csv
