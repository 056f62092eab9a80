#pragma once

#include <stdexcept>
#include <string>
#include <swo/swo.hpp>

namespace cli {

enum ExitStatus { kSuccess = 0, kFailure = 1, kBadInput = 2, kViolations = 3, kHeldBack = 4 };

/// Ends the command with a message and a status.
class Failure : public std::runtime_error {
public:
    Failure(ExitStatus status, const std::string& message) : std::runtime_error(message), status_(status) {}

    [[nodiscard]] ExitStatus status() const { return status_; }

private:
    ExitStatus status_;
};

inline ExitStatus exit_status_of(const swo::Error& error) {
    const swo_status status = error.status();
    const bool users_fault =
        status == SWO_ERROR_INPUT || status == SWO_ERROR_ARGUMENT || status == SWO_ERROR_NOT_FOUND;
    return users_fault ? kBadInput : kFailure;
}

}  // namespace cli
