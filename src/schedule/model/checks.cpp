#include "schedule/model/checks.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace swo::schedule {
namespace {

[[noreturn]] void fail_too_large(const std::string& value, const Place& place) {
    place.fail(value + " is too large; the limit is " + std::to_string(kLargestNumber) + " in size");
}

}  // namespace

Time checked_time(Time value, const Place& place) {
    if (value < -kLargestNumber || value > kLargestNumber) fail_too_large(std::to_string(value), place);
    return value;
}

Time checked_duration(Time value, const Place& place) {
    if (value < 0) place.fail("a duration must not be negative, but this is " + std::to_string(value));
    return checked_time(value, place);
}

Cost checked_amount(Cost value, const Place& place) {
    if (std::isnan(value)) place.fail("must be a number, but this is NaN");
    if (value < 0) place.fail("must not be negative, but this is " + number_text(value));
    if (value > static_cast<Cost>(kLargestNumber)) fail_too_large(number_text(value), place);
    return value;
}

std::string_view checked_name(std::string_view name, const Place& place) {
    if (name.empty()) place.fail("must not be empty text");
    // The C API hands names back as C strings, which would end there.
    if (name.find('\0') != std::string_view::npos) place.fail("must not hold the character U+0000");
    return name;
}

Place IdIndex::add(std::string_view id) {
    const Index index = count();
    ids_.push_back(id);
    const Place place = place_of(index);
    const auto [entry, is_new] = index_of_.emplace(checked_name(id, place.field("id")), index);
    if (!is_new) {
        place.field("id").fail("the id is repeated; " + place_of(entry->second).path() + " has it already");
    }
    return place;
}

Index IdIndex::find(std::string_view id) const {
    const auto entry = index_of_.find(id);
    return entry == index_of_.end() ? kNone : entry->second;
}

std::string IdIndex::missing(std::string_view id) const {
    return std::string(noun_) + " " + quote(id) + " does not exist" + suggestion(id, ids_);
}

Index IdIndex::resolve(std::string_view id, const Place& place) const {
    const Index index = find(id);
    if (index == kNone) place.fail(missing(id));
    return index;
}

FlatArray<Index> IdIndex::resolve_all(const std::vector<std::string>& ids, const Place& place) const {
    FlatArray<Index> indices;
    for (const std::string& id : ids) indices.push_back(resolve(id, place.item(indices.size())));
    std::sort(indices.begin(), indices.end());
    const auto repeat = std::adjacent_find(indices.begin(), indices.end());
    if (repeat != indices.end()) place.fail(std::string(noun_) + " " + quote(ids_[*repeat]) + " is repeated");
    return indices;
}

Place IdIndex::place_of(Index index) const {
    return Place().field(list_).item(static_cast<std::size_t>(index)).named(ids_[index]);
}

}  // namespace swo::schedule
