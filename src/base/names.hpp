#pragma once

// What can go wrong with a name on its way through a spreadsheet or an ERP.

#include <string>
#include <string_view>

namespace swo {

/// With Unicode's case folding, whatever the locale: `ß` becomes `ss`. Full-width characters and every kind
/// of space become ASCII, accents are composed, and invisible characters are left out.
std::string case_folded(std::string_view name);

/// The same for names that differ only by letter case, spaces or the way an accent is encoded.
std::string spaceless_key(std::string_view name);

/// The same for names that also differ by the leading zeros of a number, or by a last dot.
std::string loose_key(std::string_view name);

/// `#N/A`, `#REF!` and the like, as Excel and LibreOffice show them in the common languages.
bool is_spreadsheet_error(std::string_view text);

}  // namespace swo
