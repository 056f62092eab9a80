#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "base/flat_array.hpp"

namespace swo::schedule::coupled {

/// A set of ranks that gives up its lowest first. It is a bit for each rank, which is several times faster
/// than a heap when the members lie close together.
class Agenda {
public:
    explicit Agenda(Index ranks) : words_(ranks / kBits + 1) {}

    void add(Index rank) {
        const Index word = rank >> kShift;
        words_[word] |= std::uint64_t{1} << (rank & (kBits - 1));
        first_ = std::min(first_, word);
        last_ = std::max(last_, word);
    }

    [[nodiscard]] bool has(Index rank) const {
        return (words_[rank >> kShift] >> (rank & (kBits - 1)) & 1U) != 0;
    }
    void remove(Index rank) { words_[rank >> kShift] &= ~(std::uint64_t{1} << (rank & (kBits - 1))); }

    /// kNone once it is empty.
    Index take() {
        for (; first_ <= last_; ++first_) {
            std::uint64_t& word = words_[first_];
            if (word == 0) continue;
            const Index rank = first_ * kBits + std::countr_zero(word);
            word &= word - 1;
            return rank;
        }
        clear();
        return kNone;
    }

    void clear() {
        for (; first_ <= last_; ++first_) words_[first_] = 0;
        first_ = kMostIndex;
        last_ = kNone;
    }

private:
    static constexpr Index kShift = 6;
    static constexpr Index kBits = 1 << kShift;

    FlatArray<std::uint64_t> words_;
    Index first_ = kMostIndex;  // no word outside these two has a bit set
    Index last_ = kNone;
};

}  // namespace swo::schedule::coupled
