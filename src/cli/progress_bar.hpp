#pragma once

#include <swo/swo.hpp>

namespace cli {

/// One line on standard error that is redrawn in place, and wiped at the end.
class ProgressBar {
public:
    /// Whether standard error is a terminal that can redraw a line.
    static bool is_possible();

    ProgressBar() = default;
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    void show(const swo_progress& progress);

private:
    bool shown_ = false;
};

}  // namespace cli
