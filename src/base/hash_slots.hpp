#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/flat_array.hpp"

namespace swo {

/// A flat hash table of indices, whose keys are kept elsewhere. `matches(index)` says whether an entry with
/// the right hash is the one that is meant.
class HashSlots {
public:
    /// kNone if there is none.
    template <class Matches>
    [[nodiscard]] Index find(std::size_t hash, const Matches& matches) const {
        return slots_.empty() ? kNone : slots_[slot_of(hash, matches)].index;
    }

    /// Returns the entry that it has replaced, or kNone. It does not throw if there was room.
    template <class Matches>
    Index put(std::size_t hash, Index index, const Matches& matches) {
        make_room();
        const Index old =
            std::exchange(slots_[slot_of(hash, matches)], {static_cast<std::uint32_t>(hash), index}).index;
        count_ += old == kNone ? 1 : 0;
        return old;
    }

    /// For so many more entries.
    void make_room(std::size_t more = 1) {
        if (2 * (count_ + more) <= slots_.size()) return;
        for (const Slot& slot :
             std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * (count_ + more))))) {
            if (slot.index != kNone) slots_[slot_of(slot.hash, [](Index /*index*/) { return false; })] = slot;
        }
    }

private:
    struct Slot {
        std::uint32_t hash = 0;
        Index index = kNone;
    };

    /// The slot that has the entry, or else the free one where it belongs.
    template <class Matches>
    [[nodiscard]] std::size_t slot_of(std::size_t hash, const Matches& matches) const {
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
            const Slot& slot = slots_[at];
            if (slot.index == kNone || (slot.hash == static_cast<std::uint32_t>(hash) && matches(slot.index)))
                return at;
        }
    }

    std::vector<Slot> slots_;  // a power of two of them, of which at most half are taken
    std::size_t count_ = 0;
};

}  // namespace swo
