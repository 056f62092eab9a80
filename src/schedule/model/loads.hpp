#pragma once

#include "base/flat_array.hpp"

namespace swo::schedule {

struct Problem;

/// Which jobs the search may put into one load: those with equal keys on that line. They have the same
/// family, the same values for the line's tables, and the same mounted tools.
struct LoadKeys {
    FlatArray<Index> line_rows;        // by line; batch lines with the same tables share a row
    FlatArray<FlatArray<Index>> rows;  // by job, counted from 0 in each row

    /// For a batch line.
    [[nodiscard]] Index of(Index job, Index line) const { return rows[line_rows[line]][job]; }
};

LoadKeys find_load_keys(const Problem& problem);

/// Whether the format lets two jobs share a load on this line: by their family, and its tables.
bool may_share_a_load(const Problem& problem, Index line, Index job, Index other);

/// Fails unless the running jobs of each batch line can be one load.
void check_running_loads(const Problem& problem);

}  // namespace swo::schedule
