#pragma once

// What a sheet can be, and which columns each kind uses.

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace swo::io::import {

/// `routings` give the steps of each product or order. `operations` and `products` add what other sheets
/// leave out about those. `confirmations` report work that was done. `skills` say who can work where. `own`
/// is a sheet in the library's own layout, such as calendars.csv.
enum class Role {
    orders,
    routings,
    operations,
    products,
    confirmations,
    lines,
    skills,
    changeovers,
    own,
    unused
};

inline constexpr std::array<std::string_view, 10> kRoleNames{
    "orders", "routings", "operations",  "products", "confirmations",
    "lines",  "skills",   "changeovers", "own",      "unused"};

/// How the rows of one order or product belong together, where their operations' numbers do not tell.
enum class Rows { steps, alternatives, parallel, by_number };

inline constexpr std::array<std::string_view, 3> kRowsNames{"steps", "alternatives", "parallel"};

inline std::string name_of(Role role) {
    return std::string(kRoleNames.at(static_cast<std::size_t>(role)));
}

inline std::string name_of(Rows rows) {
    return std::string(kRowsNames.at(static_cast<std::size_t>(rows)));
}

/// Those of the usual headings, and those that only a map or the cells can give.
std::vector<std::string_view> map_meanings();

/// The column of our own layout that the heading names, for this kind of sheet: `skip_cost`, `needs.crew`. Or
/// empty.
std::string own_column(Role role, std::string_view heading);

/// Whether this kind of sheet reads a column with this meaning.
bool role_uses(Role role, std::string_view meaning);

}  // namespace swo::io::import
