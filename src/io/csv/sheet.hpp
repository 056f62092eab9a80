#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/code_pages/code_pages.hpp"
#include "io/csv/diagnostics.hpp"
#include "io/csv/folder.hpp"

namespace swo::io::csv {

/// One file as a header and the rows below it, none of which is empty.
struct Sheet {
    std::string name;
    char separator = ',';
    Row header;
    std::vector<Row> rows;
};

enum class HiddenRows { read, skip, refuse };

/// What the settings say about how files were saved.
struct TextFormat {
    std::optional<char> separator;     // left out, each file's header shows it
    std::optional<CodePage> encoding;  // of files without a byte-order mark; left out, UTF-8
    HiddenRows hidden_rows = HiddenRows::read;
    bool has_like_rows =
        true;  // false where a column holds values of many kinds, as that of the settings does
};

/// How much the first of these rows looks like a header. 0 is not at all.
using HeaderTest = std::function<int(std::span<const Row>)>;

/// If the file cannot be read or has no header, reports a fault and returns nothing. `expected` describes the
/// header in that message.
std::optional<Sheet> read_sheet(const File& file, const TextFormat& text_format, const HeaderTest& test,
                                const char* expected, Diagnostics& diagnostics);

/// `jobs.csv row 12`
std::string place_of_row(const std::string& file, std::size_t row);

}  // namespace swo::io::csv
