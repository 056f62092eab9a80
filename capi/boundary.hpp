#pragma once

// What every shim does at the border with C: check the arguments, and let no exception out.

#include <algorithm>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "swo/swo.h"

namespace swo::capi {

/// Not a failure of the library, but the host must not miss it.
struct HeldBack : std::runtime_error {
    HeldBack(std::int64_t id, const std::string& reason)
        : std::runtime_error("run " + std::to_string(id) + " was saved, but is held back: " + reason),
          run(id) {}

    std::int64_t run;
};

/// Turns the exception in flight into a status and, if it is wanted, an error.
swo_status report_current_exception(swo_error** error) noexcept;

template <class Body>
swo_status guarded(swo_error** error, Body body) noexcept {
    if (error != nullptr) *error = nullptr;
    try {
        body();
        return SWO_OK;
    } catch (...) {
        return report_current_exception(error);
    }
}

[[noreturn]] void fail_argument(const char* name, const std::string& cause);

template <class T>
T& need(T* pointer, const char* name) {
    if (pointer == nullptr) fail_argument(name, "must not be NULL");
    return *pointer;
}

/// For a call that makes a handle: `make` returns its contents.
template <class Handle, class Make>
swo_status create(Handle** out, swo_error** error, Make make) noexcept {
    return guarded(error, [&] {
        need(out, "out") = nullptr;
        *out = new Handle{make()};
    });
}

std::string text(const char* value, const char* name);
std::optional<std::string> optional_text(const char* value, const char* name);
std::vector<std::string> texts(const char* const* values, std::size_t count, const char* name);
std::optional<std::vector<std::string>> optional_texts(const char* const* values, std::size_t count,
                                                       const char* name);
std::string_view bytes(const char* data, std::size_t size, const char* name);

inline const char* or_null(const std::string& value) {
    return value.empty() ? nullptr : value.c_str();
}

inline const char* text_at(const std::vector<std::string>& values, std::size_t index) {
    return index < values.size() ? values[index].c_str() : nullptr;
}

template <class Items>
const auto& item_at(const Items& items, std::size_t index) {
    if (index >= items.size()) {
        fail_argument("index",
                      "is " + std::to_string(index) + ", but there are only " + std::to_string(items.size()));
    }
    return items[index];
}

/// Fills as much of the caller's struct as both sides know.
template <class Struct>
void fill(Struct* out, Struct value) {
    // No struct has ever been smaller than this, and none will grow past a page: anything else was never set.
    value.struct_size = need(out, "out").struct_size;
    if (value.struct_size < 2 * sizeof(std::int64_t) || value.struct_size > 4096) {
        fail_argument("out", "must have its struct_size set to the size of the struct");
    }
    std::memcpy(out, &value, std::min<std::size_t>(value.struct_size, sizeof(Struct)));
}

}  // namespace swo::capi
