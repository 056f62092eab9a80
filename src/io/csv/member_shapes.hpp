#pragma once

// What shape a member of a spec has, which decides its columns.

#include <type_traits>

#include "schedule/model/fields.hpp"

namespace swo::io::csv {

/// Among the problem's own fields, each of these has a sheet of its own.
template <class Member>
inline constexpr bool kIsListOfRecords = false;
template <schedule::Described Item>
inline constexpr bool kIsListOfRecords<std::vector<Item>> = true;
template <schedule::Described Item>
inline constexpr bool kIsListOfRecords<SharedList<Item>> = true;

template <class Member>
inline constexpr bool kIsMap = false;
template <class Item>
inline constexpr bool kIsMap<schedule::Named<Item>> = true;

/// A member's type without its std::optional.
template <class Member>
struct Bare {
    using Type = Member;
};
template <class Member>
struct Bare<std::optional<Member>> : Bare<Member> {};
template <class Member>
using BareType = typename Bare<std::remove_cvref_t<Member>>::Type;

}  // namespace swo::io::csv
