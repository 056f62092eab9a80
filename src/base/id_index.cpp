#include "base/id_index.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/text.hpp"

namespace swo {

std::string_view checked_name(std::string_view name, const Place& place) {
    if (name.empty()) place.fail("must not be empty text");
    // The C API hands names back as C strings, which would end there.
    if (name.find('\0') != std::string_view::npos) place.fail("must not hold the character U+0000");
    return name;
}

Place IdIndex::add(std::string_view id) {
    const Place place = Place().field(list_).item(ids_.size()).named(id);
    append(checked_name(id, place.field("id")), std::hash<std::string_view>()(id));
    return place;
}

void IdIndex::append(std::string_view id, std::size_t hash) {
    if (2 * ids_.size() >= slots_.size()) reserve(2 * ids_.size() + 1);
    Index& slot = slots_[slot_of(id, hash)];
    ids_.push_back(id);
    hashes_.push_back(hash);
    if (slot != kNone) {
        place_of(count() - 1)
            .field("id")
            .fail("the id is repeated; " + place_of(slot).path() + " has it already");
    }
    slot = count() - 1;
}

void IdIndex::reserve(std::size_t count) {
    if (2 * count <= slots_.size()) return;
    ids_.reserve(count);
    hashes_.reserve(count);
    slots_.assign(std::bit_ceil(2 * count), kNone);
    for (Index index = 0; index < ids_.count(); ++index) slots_[slot_of(ids_[index], hashes_[index])] = index;
}

std::size_t IdIndex::slot_of(std::string_view id, std::size_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = hash & mask;; slot = (slot + 1) & mask) {
        const Index index = slots_[slot];
        if (index == kNone || (hashes_[index] == hash && ids_[index] == id)) return slot;
    }
}

Index IdIndex::find(std::string_view id) const {
    return slots_.empty() ? kNone : slots_[slot_of(id, std::hash<std::string_view>()(id))];
}

FlatArray<Index> IdIndex::find_all(const std::vector<std::string>& ids) const {
    FlatArray<Index> indices;
    FlatArray<char> seen(count());
    for (const std::string& id : ids) {
        const Index index = find(id);
        if (index != kNone && std::exchange(seen[index], 1) == 0) indices.push_back(index);
    }
    return indices;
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

}  // namespace swo
