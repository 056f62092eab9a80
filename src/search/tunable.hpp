#pragma once

// SWO_TUNABLE(type, name, value) declares a number that steers a search, in a namespace that names its table
// in `kTable`.
//
// It is a constant, except in the build that `tests/bench/vary` makes. There the environment variable
// `<table>_<name>` replaces the value, and `technique_<name>=0` switches a technique off.

#ifdef SWO_VARY_TUNING

#include <cstdlib>
#include <string>

namespace swo::search {

inline double tuned(const std::string& table, const char* name, double value) {
    const char* const text = std::getenv((table + "_" + name).c_str());
    return text == nullptr ? value : std::strtod(text, nullptr);
}

}  // namespace swo::search

#define SWO_TUNABLE(type, name, value) \
    inline const type name = static_cast<type>(search::tuned(kTable, #name, value))

#else

#define SWO_TUNABLE(type, name, value) inline constexpr type name = (value)

#endif

namespace swo::search {

inline bool is_switched_on([[maybe_unused]] const char* technique) {
#ifdef SWO_VARY_TUNING
    return tuned("technique", technique, 1) != 0;
#else
    return true;
#endif
}

}  // namespace swo::search
