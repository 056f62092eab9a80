#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace swo {

enum class ErrorKind {
    input,      // a problem or a plan is wrong
    argument,   // a call was given something it cannot take
    state,      // a call came at the wrong moment
    system,     // the machine lacks something
    store,      // the store cannot be opened, read or written
    busy,       // another writer holds the store
    callback,   // a host's function failed
    not_found,  // the store has no such plant or run
};

/// Every failure that the library expects. The C API turns it into a status and a swo_error.
class Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const std::string& message, std::string place = {}, std::size_t cause_at = 0)
        : std::runtime_error(message), kind_(kind), place_(std::move(place)), cause_at_(cause_at) {}

    [[nodiscard]] ErrorKind kind() const { return kind_; }
    [[nodiscard]] const std::string& place() const { return place_; }
    /// The message without its place, for a reader that knows the place by another name.
    [[nodiscard]] const char* cause() const { return what() + cause_at_; }

private:
    ErrorKind kind_;
    std::string place_;
    std::size_t cause_at_;
};

}  // namespace swo
