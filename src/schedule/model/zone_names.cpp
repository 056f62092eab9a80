#include "schedule/model/zone_names.hpp"

#include <array>
#include <string>
#include <utility>

namespace swo::schedule {
namespace {

// The main zone of each Windows id. Ids such as `UTC+12` are fixed offsets.
constexpr auto kWindowsZones = std::to_array<std::pair<std::string_view, std::string_view>>({
#include "schedule/model/windows_zones.inc"
});

}  // namespace

std::string_view iana_name_of(std::string_view name) {
    for (const auto& [id, iana] : kWindowsZones) {
        if (id == name) return iana;
    }
    return name;
}

std::optional<int> fixed_offset_of(std::string_view name) {
    if (name == "Z") return 0;
    if (name.starts_with("UTC") || name.starts_with("GMT")) name.remove_prefix(3);
    if (!name.starts_with('+') && !name.starts_with('-')) return std::nullopt;
    std::string digits(name.substr(1));
    if (digits.size() >= 4 && digits[digits.size() - 3] == ':') digits.erase(digits.size() - 3, 1);
    if (digits.empty() || digits.size() > 4 || digits.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    const int number = std::stoi(digits.size() <= 2 ? digits + "00" : digits);
    if (number > 1800 || number % 100 > 59) return std::nullopt;
    return (name.front() == '-' ? -60 : 60) * (number / 100 * 60 + number % 100);
}

}  // namespace swo::schedule
