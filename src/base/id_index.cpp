#include "base/id_index.hpp"

#include <algorithm>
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
    ids_.push_back(id);
    hashes_.push_back(hash);
    const Index old = slots_.put(hash, count() - 1, [&](Index index) { return ids_[index] == id; });
    if (old != kNone)
        place_of(count() - 1)
            .field("id")
            .fail("the id is repeated; " + place_of(old).path() + " has it already");
}

void IdIndex::reserve(std::size_t count) {
    ids_.reserve(ids_.size() + count);
    hashes_.reserve(ids_.size() + count);
    slots_.make_room(count);
}

Index IdIndex::find(std::string_view id) const {
    return slots_.find(std::hash<std::string_view>()(id), [&](Index index) { return ids_[index] == id; });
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
