#pragma once

// The C library's log and exp differ in the last digit between platforms, which would be enough to send
// a seeded search down another path. These use only the four exactly rounded operations.

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace swo::search {

/// The natural logarithm of a positive, normal number, to within 0.001.
inline double rough_log(double x) {
    const auto bits = std::bit_cast<std::uint64_t>(x);
    const auto exponent = static_cast<std::int64_t>(bits >> 52U) - 1023;
    const double f = std::bit_cast<double>((bits & ((1ULL << 52U) - 1)) | (1023ULL << 52U)) - 1;
    return 0.693147 * static_cast<double>(exponent) + f * (0.98620 + f * (-0.40775 + f * 0.114697));
}

/// e to the power of x, to within 0.1%.
inline double rough_exp(double x) {
    const double doublings = x * 1.442695;
    const double whole = std::floor(doublings);
    const double f = doublings - whole;
    return std::ldexp(1 + f * (0.6951 + f * (0.2276 + f * 0.0773)), static_cast<int>(whole));
}

/// The value that lies this share of the way between two positive ones, on a logarithmic scale.
inline double geometric_between(double from, double to, double share) {
    return from * rough_exp(share * rough_log(to / from));
}

/// The inverse of that, but never outside 0 to 1.
inline double geometric_share(double from, double to, double value) {
    return std::clamp(rough_log(value / from) / rough_log(to / from), 0.0, 1.0);
}

}  // namespace swo::search
