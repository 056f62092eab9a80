#pragma once

#include <string>

namespace swo::io {

/// A stored problem as JSON that is read again with the meaning that it had. It is returned as it is, unless
/// it has something that must now be confirmed to pass. A graph is returned as it is too.
std::string readable_again(std::string json);

}  // namespace swo::io
