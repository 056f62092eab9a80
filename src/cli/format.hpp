#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// With at most this many decimals, and none that are 0.
std::string decimal(double value, int places = 2);

/// "1 job", "2 jobs".
std::string count_of(std::size_t count, const std::string& noun);

/// Users' text without the control characters that would let it drive a terminal.
std::string harmless(std::string_view text);

/// Rows in aligned columns.
std::string columns(const std::vector<std::vector<std::string>>& rows);

}  // namespace cli
