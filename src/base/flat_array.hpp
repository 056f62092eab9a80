#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace swo {

/// Dense indices are signed, so that differences and "none" need no casts, and 32 bits wide, so that
/// more of them fit in a cache line.
using Index = std::int32_t;
inline constexpr Index kNone = -1;
inline constexpr Index kMostIndex = INT32_MAX;

/// A vector that is addressed by Index, and checks it in debug builds.
template <class T>
class FlatArray : public std::vector<T> {
public:
    FlatArray() = default;
    explicit FlatArray(Index count, const T& value = T())
        : std::vector<T>(static_cast<std::size_t>(count), value) {}

    [[nodiscard]] Index count() const { return static_cast<Index>(this->size()); }
    [[nodiscard]] bool contains(const T& item) const {
        return std::find(this->begin(), this->end(), item) != this->end();
    }
    void set_count(Index count) { this->resize(static_cast<std::size_t>(count)); }

    T& operator[](Index index) {
        assert(index >= 0 && index < count());
        return this->data()[index];
    }

    const T& operator[](Index index) const {
        assert(index >= 0 && index < count());
        return this->data()[index];
    }
};

}  // namespace swo
