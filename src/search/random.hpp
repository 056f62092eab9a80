#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "base/flat_array.hpp"
#include "search/portable_math.hpp"

namespace swo::search {

/// xoroshiro128++ (Blackman and Vigna). The standard library's distributions differ between vendors;
/// with these a seed means the same everywhere.
class Random {
public:
    /// Streams of one seed are independent: each worker takes its own.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
        : low_(scramble(seed)), high_(scramble(low_ ^ scramble(stream)) | 1U) {}

    std::uint64_t bits() {
        const std::uint64_t result = std::rotl(low_ + high_, 17) + low_;
        high_ ^= low_;
        low_ = std::rotl(low_, 49) ^ high_ ^ (high_ << 21U);
        high_ = std::rotl(high_, 28);
        return result;
    }

    /// From 0 to `count` less one.
    Index below(Index count) {
        return static_cast<Index>(((bits() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
    }

    /// From `least` to `most`, both included.
    Index between(Index least, Index most) { return least + below(most - least + 1); }

    bool one_in(Index count) { return below(count) == 0; }

    /// From 0 up to, but not including, 1.
    double fraction() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }

    /// Exponentially distributed, with mean 1.
    double exponential() { return -rough_log(1 - fraction()); }

    template <class T>
    const T& among(const FlatArray<T>& items) {
        return items[below(items.count())];
    }

    template <class T>
    void shuffle(FlatArray<T>& items) {
        for (Index place = items.count() - 1; place > 0; --place)
            std::swap(items[place], items[below(place + 1)]);
    }

private:
    static std::uint64_t scramble(std::uint64_t x) {
        x += 0x9E3779B97F4A7C15ULL;
        x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9ULL;
        x = (x ^ (x >> 27U)) * 0x94D049BB133111EBULL;
        return x ^ (x >> 31U);
    }

    std::uint64_t low_;
    std::uint64_t high_;
};

}  // namespace swo::search
