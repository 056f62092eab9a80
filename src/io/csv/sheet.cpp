#include "io/csv/sheet.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/encoding.hpp"

namespace swo::io::csv {
namespace {

constexpr std::size_t kRowsToFindHeader = 30;
constexpr char kNoSeparator = '\n';

/// Splits text into rows as RFC 4180 has it, with any kind of line end.
class RowScanner {
public:
    RowScanner(std::string_view text, char separator) : text_(text), stops_{separator, '\r', '\n'} {}

    /// The rows that are not empty, up to `most`.
    std::vector<Row> scan(std::size_t most) {
        std::vector<Row> rows;
        for (std::size_t number = 1, cells = 0; at_ < text_.size() && rows.size() < most && !is_too_large;
             ++number) {
            Row row{number, {}};
            do {
                row.cells.push_back(next_cell(number));
                is_too_large = ++cells > kMostCells;
            } while (stops_[0] != kNoSeparator && skip(stops_[0]) && !is_too_large);
            skip('\r');
            skip('\n');
            const auto is_filled = [](const std::string& cell) { return !trimmed(cell).empty(); };
            if (std::any_of(row.cells.begin(), row.cells.end(), is_filled)) rows.push_back(std::move(row));
        }
        return rows;
    }

    std::optional<std::size_t> broken_quote;  // the row in which it opens
    bool is_too_large = false;

private:
    bool skip(char mark) {
        const bool is_there = at_ < text_.size() && text_[at_] == mark;
        at_ += is_there ? 1 : 0;
        return is_there;
    }

    std::string_view take_until(std::string_view marks) {
        const std::size_t from = std::exchange(at_, std::min(text_.find_first_of(marks, at_), text_.size()));
        return text_.substr(from, at_ - from);
    }

    std::string next_cell(std::size_t row) {
        while (skip(' ')) continue;
        if (!skip('"')) return std::string(take_until(stops_));
        std::string cell;
        bool is_closed = false;
        while (true) {
            cell += take_until("\"");
            is_closed = skip('"');
            if (!skip('"')) break;
            cell += '"';
        }
        const bool has_tail = !trimmed(take_until(stops_)).empty();
        if ((!is_closed || has_tail) && !broken_quote) broken_quote = row;
        return cell;
    }

    std::string_view text_;
    std::string stops_;
    std::size_t at_ = 0;
};

std::string decode(const File& file, const TextFormat& text_format) {
    if (xlsx::looks_like_workbook(file.bytes)) {
        throw Error(ErrorKind::input, "this is a workbook or an archive, not text; save the sheet as CSV");
    }
    const std::optional<CodePage> marked = marked_encoding(file.bytes);
    const CodePage page = marked.value_or(text_format.encoding.value_or(kUtf8));
    Decoded decoded = decode_text(file.bytes, page);
    if (decoded.is_whole) return std::move(decoded.text);
    const std::string& before = decoded.text;
    const auto row = 1 + std::max(std::ranges::count(before, '\n'), std::ranges::count(before, '\r'));
    std::string cause = "it is not text in " + name_of_code_page(page);
    if (page == kUtf8) {
        const std::string_view bytes = file.bytes;
        const std::string_view rest = bytes.substr(bytes.find_last_of("\r\n", find_invalid_utf8(bytes)) + 1);
        cause = quote(rest.substr(0, rest.find_first_of("\r\n"))) + " is not UTF-8";
    }
    cause +=
        marked ? ", though the file's byte-order mark says so; it is damaged or cut short"
               : R"(; save the file as CSV UTF-8, or give its code page as the setting "encoding", such as )"
                 "windows-1252 for Western Europe or windows-1250 for Central Europe";
    throw Error(ErrorKind::input, cause, place_of_row(file.name, static_cast<std::size_t>(row)));
}

struct Layout {
    char separator = kNoSeparator;
    std::size_t header = 0;  // among the rows that are not empty
    int score = 0;
};

Layout find_header(std::span<const Row> rows, char separator, const HeaderTest& test) {
    rows = rows.first(std::min(rows.size(), 2 * kRowsToFindHeader));
    Layout best{separator, 0, 0};
    for (std::size_t i = 0; i < std::min(rows.size(), kRowsToFindHeader); ++i) {
        const int score = test(rows.subspan(i));
        if (score > best.score) best = {separator, i, score};
    }
    return best;
}

Layout layout_with(std::string_view text, char separator, const HeaderTest& test) {
    return find_header(RowScanner(text, separator).scan(2 * kRowsToFindHeader), separator, test);
}

// With one column the header shows no separator, and a comma in a row is then part of its cell.
Layout find_layout(std::string_view text, std::optional<char> separator, const HeaderTest& test) {
    if (!separator && lowered(text.substr(0, 4)) == "sep=" && text.size() > 4) separator = text[4];
    if (separator) return layout_with(text, *separator, test);
    const Layout plain = layout_with(text, kNoSeparator, test);
    Layout best = plain;
    bool is_tied = false;
    for (const char candidate : {',', ';', '\t', '|'}) {
        const Layout layout = layout_with(text, candidate, test);
        if (layout.score >= best.score) is_tied = layout.score == best.score;
        if (layout.score > best.score) best = layout;
    }
    if (is_tied && best.score > plain.score) {
        throw Error(ErrorKind::input,
                    "its header can be split in more than one way; the setting \"separator\" decides");
    }
    return best;
}

/// Many whole files lack their last line end, so the last cell is doubted only if it is shorter than every
/// cell above it, and by more than chance.
bool has_stunted_last_cell(const Sheet& sheet) {
    constexpr std::size_t kRowsThatShowALength = 10;
    const std::size_t column = sheet.header.cells.size() - 1;
    const std::string_view last = trimmed(sheet.rows.back().cells[column]);
    std::size_t shortest = SIZE_MAX;
    bool begins_another = false;
    bool are_whole_numbers = is_digits(last);
    for (const Row& row : std::span(sheet.rows).first(sheet.rows.size() - 1)) {
        const std::string_view cell = column < row.cells.size() ? trimmed(row.cells[column]) : "";
        if (cell.size() <= last.size()) return false;
        shortest = std::min(shortest, cell.size());
        begins_another |= !last.empty() && cell.starts_with(last);
        are_whole_numbers &= is_digits(cell);
    }
    if (sheet.rows.size() > kRowsThatShowALength && (last.empty() || is_digits(last.substr(0, 1))))
        return true;
    return begins_another || (sheet.rows.size() > 1 && are_whole_numbers && shortest > last.size() + 1);
}

/// For a file whose last row has no line end.
void check_last_row(const Sheet& sheet, bool may_end_within_cell, Diagnostics& diagnostics) {
    const Row& last = sheet.rows.back();
    const std::size_t width = sheet.header.cells.size();
    if (last.cells.size() < width ||
        (last.cells.size() == width && may_end_within_cell && has_stunted_last_cell(sheet))) {
        diagnostics.fault(
            place_of_row(sheet.name, last.number),
            "the file ends in the middle of this row, after " + quote(last.cells.back()) +
                ", as if it was cut off; export it again, or add a line end if the row is whole");
    }
}

void check_widths(const Sheet& sheet, Diagnostics& diagnostics) {
    const std::size_t width = sheet.header.cells.size();
    const Row* first_short = nullptr;
    for (const Row& row : sheet.rows) {
        if (row.cells.size() < width && first_short == nullptr) first_short = &row;
        for (std::size_t i = width; i < row.cells.size(); ++i) {
            if (trimmed(row.cells[i]).empty()) continue;
            diagnostics.fault(place_of_row(sheet.name, row.number),
                              "it has more cells than the header, such as " + quote(row.cells[i]) +
                                  "; put a cell that holds the separator in double quotes");
            break;
        }
    }
    if (first_short == nullptr) return;
    diagnostics.warn(place_of_row(sheet.name, first_short->number),
                     "it has fewer cells than the header; the rest count as empty");
}

[[noreturn]] void fail_without_header(const char* expected, const std::string& first_row) {
    throw Error(ErrorKind::input,
                std::string("found no header; it needs ") + expected + "; it begins " + quote(first_row));
}

Sheet below_header(const File& file, std::vector<Row> rows, const Layout& layout) {
    Sheet sheet{file.name, layout.separator, rows[layout.header], {}};
    for (std::size_t i = layout.header + 1; i < rows.size(); ++i) {
        // Paged reports repeat the header, and database tools underline it.
        const auto is_rule = [](const std::string& cell) {
            return cell.size() != 1 && cell.find_first_not_of("-= ") == std::string::npos;
        };
        const std::vector<std::string>& cells = rows[i].cells;
        if ((cells.size() > 1 && cells == sheet.header.cells) ||
            std::all_of(cells.begin(), cells.end(), is_rule))
            continue;
        sheet.rows.push_back(std::move(rows[i]));
    }
    return sheet;
}

/// A filter may be a choice of what to plan, or a view that somebody left switched on.
void settle_hidden_rows(Sheet& sheet, HiddenRows choice, Diagnostics& diagnostics) {
    if (choice == HiddenRows::skip) std::erase_if(sheet.rows, [](const Row& row) { return row.is_hidden; });
    const auto hidden = std::ranges::find_if(sheet.rows, &Row::is_hidden);
    if (choice != HiddenRows::refuse || hidden == sheet.rows.end()) return;
    const auto others = std::ranges::count_if(sheet.rows, &Row::is_hidden) - 1;
    diagnostics.fault(
        place_of_row(sheet.name, hidden->number),
        (others == 0 ? "this row is" : "this row and " + std::to_string(others) + " more are") +
            R"( filtered out or hidden, and may or may not count; the setting "hidden_rows" decides: read or skip)");
}

Sheet sheet_of_workbook(const File& file, const HeaderTest& test, const char* expected) {
    const std::vector<Row>& rows = file.worksheet->rows;
    const Layout layout = find_header(rows, kNoSeparator, test);
    if (layout.score == 0) {
        std::string first_row;
        for (const std::string& cell : rows.front().cells)
            first_row += (first_row.empty() ? "" : ", ") + cell;
        fail_without_header(expected, first_row);
    }
    Sheet sheet = below_header(file, rows, layout);
    // No separator can have split a cell here, so one to the right of the header is in a column without a
    // heading.
    for (const Row& row : sheet.rows)
        sheet.header.cells.resize(std::max(sheet.header.cells.size(), row.cells.size()));
    return sheet;
}

Sheet split_sheet(const File& file, const TextFormat& text_format, const HeaderTest& test,
                  const char* expected, Diagnostics& diagnostics) {
    std::string text = decode(file, text_format);
    text.erase(text.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);  // end marks of old tools
    if (text.find('\0') != std::string::npos)
        throw Error(
            ErrorKind::input,
            R"(it holds zero bytes; if it is UTF-16 without a byte-order mark, give the setting "encoding": utf-16le or utf-16be)");
    if (trimmed(text).empty())
        throw Error(ErrorKind::input, std::string("it is empty; it needs ") + expected);
    const Layout layout = find_layout(text, text_format.separator, test);
    if (layout.score == 0) fail_without_header(expected, text.substr(0, text.find_first_of("\r\n")));

    RowScanner scanner(text, layout.separator);
    std::vector<Row> rows = scanner.scan(SIZE_MAX);
    if (scanner.is_too_large)
        throw Error(ErrorKind::input,
                    "it is too large: the limit is " + std::to_string(kMostCells) + " cells");
    if (scanner.broken_quote) {
        throw Error(ErrorKind::input, "a quoted cell is not closed, or text follows its closing quote",
                    place_of_row(file.name, *scanner.broken_quote));
    }
    const std::size_t last_number = rows.back().number;
    Sheet sheet = below_header(file, std::move(rows), layout);
    check_widths(sheet, diagnostics);
    const std::string_view last_line = std::string_view(text).substr(text.find_last_of("\r\n") + 1);
    const bool ends_in_a_row =
        last_line.find_first_not_of(std::string(" \t") + layout.separator) != std::string_view::npos &&
        !sheet.rows.empty() && sheet.rows.back().number == last_number;
    if (ends_in_a_row) check_last_row(sheet, text_format.has_like_rows && text.back() != '"', diagnostics);
    return sheet;
}

}  // namespace

std::string place_of_row(const std::string& file, std::size_t row) {
    return file + " row " + std::to_string(row);
}

std::optional<Sheet> read_sheet(const File& file, const TextFormat& text_format, const HeaderTest& test,
                                const char* expected, Diagnostics& diagnostics) {
    try {
        if (!file.worksheet) return split_sheet(file, text_format, test, expected, diagnostics);
        Sheet sheet = sheet_of_workbook(file, test, expected);
        settle_hidden_rows(sheet, text_format.hidden_rows, diagnostics);
        return sheet;
    } catch (const Error& failure) {
        if (failure.kind() != ErrorKind::input) throw;
        diagnostics.fault(failure.place().starts_with(file.name) ? failure.place() : file.name,
                          failure.what());
        return std::nullopt;
    }
}

}  // namespace swo::io::csv
