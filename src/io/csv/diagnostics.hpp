#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "base/error.hpp"

namespace swo::io::csv {

/// Collects errors and warnings while sheets are read, so that a user can correct many at once.
class Diagnostics {
public:
    void fault(const std::string& place, const std::string& cause) {
        std::string text = place + ": " + cause;
        // A cell may be looked at more than once.
        if (std::find(faults_.begin(), faults_.end(), text) != faults_.end()) return;
        if (++fault_count_ == 1) first_place_ = place;
        if (fault_count_ <= kMostListed) faults_.push_back(std::move(text));
    }

    void warn(const std::string& place, const std::string& cause) {
        if (++warning_count_ <= kMostListed) warnings_.push_back(place + ": " + cause);
    }

    [[nodiscard]] std::size_t fault_count() const { return fault_count_; }
    [[nodiscard]] bool is_full() const { return fault_count_ >= kMostListed; }

    /// Returns the warnings, or throws all faults as one error. It lists the warnings too, as one may explain
    /// a fault.
    [[nodiscard]] std::vector<std::string> conclude() const {
        std::vector<std::string> warnings = warnings_;
        if (warning_count_ > kMostListed)
            warnings.back() += " (and " + std::to_string(warning_count_ - kMostListed) + " more warnings)";
        if (fault_count_ == 0) return warnings;
        std::string message;
        for (const std::string& fault : faults_) message += (message.empty() ? "" : "\n") + fault;
        if (fault_count_ > kMostListed)
            message += "\nand " + std::to_string(fault_count_ - kMostListed) + " more";
        for (const std::string& warning : warnings) message += "\nwarning: " + warning;
        throw Error(ErrorKind::input, message, first_place_);
    }

private:
    static constexpr std::size_t kMostListed = 50;

    std::size_t fault_count_ = 0;
    std::size_t warning_count_ = 0;
    std::vector<std::string> faults_;
    std::string first_place_;
    std::vector<std::string> warnings_;
};

}  // namespace swo::io::csv
