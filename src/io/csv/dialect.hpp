#pragma once

#include <initializer_list>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "schedule/model/units.hpp"

namespace swo::io::csv {

/// One choice in which CSV files differ, such as the decimal mark. A setting decides it. Without one, the
/// unambiguous cells of the same file decide it, if they agree. It is never guessed.
class Convention {
public:
    void configure(char way) { setting_ = way; }
    [[nodiscard]] std::optional<char> setting() const { return setting_; }

    /// Notes a cell that can be read in only this way.
    char observe(char way) {
        if (seen_.find(way) == std::string::npos) seen_ += way;
        return way;
    }

    /// How to read an ambiguous cell. If nothing decides and there is no `fallback`, the error is
    /// `ambiguity`.
    char decide(const std::string& ambiguity, std::optional<char> fallback = std::nullopt) {
        if (setting_) return *setting_;
        was_asked_ = true;
        if (seen_.size() == 1) return seen_.front();
        if (seen_.empty() && fallback) return *fallback;
        throw Error(ErrorKind::input, ambiguity);
    }

    /// Whether an ambiguous cell was met. A later cell may decide it, so the file must be read again.
    [[nodiscard]] bool was_asked() const { return was_asked_; }

private:
    std::optional<char> setting_;
    std::string seen_;
    bool was_asked_ = false;
};

/// A CSV dialect: how one file writes numbers and dates.
struct Dialect {
    Convention decimal;     // '.' or ','
    Convention date_order;  // 'd', 'm' or 'y' comes first
    Convention
        date_numbers;  // a number as a date: 'u' units, 'e' Excel's serial date, 'y' yyyymmdd, 's' yymmdd
    bool rounds_up = false;             // a duration that is not a whole number of units
    bool has_compact_dates = false;     // eight digits that make a likely date are one, as in SAP's tables
    double seconds_per_number = 0;      // the unit of a duration that names none; 0 if it is the problem's
    bool refuses_error_values = false;  // `#N/A` in a column that is read is a fault
    bool is_number_cell = false;  // the cell being read is a workbook's number, so its decimal mark is known
    char separator = ',';
    schedule::Time seconds_per_unit = 0;  // 0 if it is not known
    std::optional<int> origin_year;       // empty if the problem has no dates

    [[nodiscard]] bool was_asked() const {
        return decimal.was_asked() || date_order.was_asked() || date_numbers.was_asked();
    }
};

}  // namespace swo::io::csv
