#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/flat_array.hpp"
#include "base/hash_slots.hpp"
#include "base/place.hpp"

namespace swo {

/// An id, a family, or an attribute's name or value.
std::string_view checked_name(std::string_view name, const Place& place);

/// The ids of one list, such as `lines`. It borrows them.
class IdIndex {
public:
    /// `noun` is what one entry is called, and `list` the field that holds them.
    IdIndex(const char* noun, const char* list) : noun_(noun), list_(list) {}

    /// Gives the id the next index, and returns the place of its entry. Fails if it is empty or taken.
    Place add(std::string_view id);

    /// The same for an id that another index has, and borrows from the same place. That is far quicker.
    void add_from(const IdIndex& other, Index index) { append(other.ids_[index], other.hashes_[index]); }

    /// For so many more.
    void reserve(std::size_t count);

    /// kNone if there is no such id.
    [[nodiscard]] Index find(std::string_view id) const;

    /// The indices of those of the ids that exist, in the order given, and each once.
    [[nodiscard]] FlatArray<Index> find_all(const std::vector<std::string>& ids) const;

    /// `line "L9" does not exist; did you mean "L09"?`
    [[nodiscard]] std::string missing(std::string_view id) const;

    [[nodiscard]] Index resolve(std::string_view id, const Place& place) const;

    /// The indices of a list of ids that has no repeats, rising.
    [[nodiscard]] FlatArray<Index> resolve_all(const std::vector<std::string>& ids, const Place& place) const;

    [[nodiscard]] Place place_of(Index index) const;
    [[nodiscard]] Index count() const { return ids_.count(); }

private:
    void append(std::string_view id, std::size_t hash);

    const char* noun_;
    const char* list_;
    FlatArray<std::string_view> ids_;
    // Flat, because each edit and each copy of a problem makes an index of all its jobs.
    FlatArray<std::size_t> hashes_;
    HashSlots slots_;
};

}  // namespace swo
