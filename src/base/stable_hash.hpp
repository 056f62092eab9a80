#pragma once

#include <cstdint>
#include <string_view>

namespace swo {

/// FNV-1a. Unlike std::hash, it is the same everywhere, and works at compile time.
struct StableHash {
    constexpr void add(char byte) { value = (value ^ static_cast<unsigned char>(byte)) * 16'777'619; }

    constexpr void add(std::string_view text) {
        for (const char byte : text) add(byte);
    }

    std::uint32_t value = 2'166'136'261;
};

}  // namespace swo
