#pragma once

#include <cstddef>
#include <span>

namespace swo {

struct EmbeddedZone {
    const char* name;
    const char* data;  // a TZif file
    std::size_t size;
};

std::span<const EmbeddedZone> embedded_zones();

}  // namespace swo
