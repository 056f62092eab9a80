#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// With at most this many decimals, and none that are 0.
std::string decimal(double value, int places = 2);

/// `2 h 30 min`, or a bare number where `seconds_per_unit` is 0.
std::string duration(std::int64_t units, std::int64_t seconds_per_unit);

std::string lower_case(std::string text);

/// "1 job", "2 jobs".
std::string count_of(std::size_t count, const std::string& noun);

/// Users' text without the control characters that would let it drive a terminal.
std::string harmless(std::string_view text);

/// Rows in aligned columns.
std::string columns(const std::vector<std::vector<std::string>>& rows);

}  // namespace cli
