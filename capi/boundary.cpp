#include "boundary.hpp"

#include "base/text.hpp"

namespace swo::capi {

void fail_argument(const char* name, const std::string& cause) {
    throw Error(ErrorKind::argument, std::string("the argument \"") + name + "\" " + cause, name);
}

std::string text(const char* value, const char* name) {
    std::string copy(&need(value, name));
    if (find_invalid_utf8(copy) != std::string::npos) fail_argument(name, "is not UTF-8: " + quote(copy));
    return copy;
}

std::optional<std::string> optional_text(const char* value, const char* name) {
    return value == nullptr ? std::nullopt : std::optional(text(value, name));
}

std::vector<std::string> texts(const char* const* values, std::size_t count, const char* name) {
    std::vector<std::string> copies;
    for (std::size_t i = 0; i < count; ++i) copies.push_back(text((&need(values, name))[i], name));
    return copies;
}

std::optional<std::vector<std::string>> optional_texts(const char* const* values, std::size_t count,
                                                       const char* name) {
    return values == nullptr && count == 0 ? std::nullopt : std::optional(texts(values, count, name));
}

std::string_view bytes(const char* data, std::size_t size, const char* name) {
    return size == 0 ? std::string_view() : std::string_view(&need(data, name), size);
}

}  // namespace swo::capi
