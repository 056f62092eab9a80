#pragma once

// Whether an ERP's status says that the work is still to be done.

#include <string_view>

#include "io/import/column_use.hpp"

namespace swo::io::import {

enum class Status { open, finished, unknown };

/// Cancelled work counts as finished. Where the map lists the column's finished values, none is unknown.
Status status_of(std::string_view cell, const ColumnUse& use);

/// Of a status or of a flag's heading: the work was called off, or the booking taken back.
bool speaks_of_cancelling(std::string_view text);

}  // namespace swo::io::import
