#include <algorithm>
#include <charconv>
#include <map>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/encoding.hpp"
#include "io/xlsx/cell_values.hpp"
#include "io/xlsx/workbook.hpp"
#include "io/xlsx/xml.hpp"
#include "io/xlsx/zip.hpp"

namespace swo::io::xlsx {
namespace {

constexpr std::string_view kOldContainer = "\xD0\xCF\x11\xE0";

std::size_t index_in(std::string_view digits, std::size_t fallback) {
    std::from_chars(digits.data(), digits.data() + digits.size(), fallback);
    return fallback;
}

bool is_set(std::string_view flag) {
    return flag == "1" || flag == "true";
}

struct Position {
    std::size_t column = 0;  // from 0
    std::size_t row = 0;     // from 1
};

/// Of a reference such as `AB12`. A cell may leave its reference out, and then follows the one before.
Position position_of(std::string_view reference, std::size_t next_column = 0) {
    std::size_t column = 0;
    std::size_t letters = 0;
    for (; letters < std::min<std::size_t>(reference.size(), 3) && reference[letters] >= 'A' &&
           reference[letters] <= 'Z';
         ++letters) {
        column = 26 * column + static_cast<std::size_t>(reference[letters] - 'A' + 1);
    }
    return {letters == 0 ? next_column : column - 1, index_in(reference.substr(letters), 0)};
}

/// A character reference can stand for bytes that are not UTF-8.
std::string valid_text(std::string text) {
    if (find_invalid_utf8(text) != std::string::npos)
        throw Error(ErrorKind::input, "the workbook holds damaged text: " + quote(text));
    return text;
}

/// A string that may consist of runs in several fonts. The reading aids of Japanese text are left out.
std::string string_in(Element item) {
    std::string text = item.child("t").text();
    for (const Element run : item.children("r")) text += run.child("t").text();
    return unescaped_text(text);
}

class WorkbookReader {
public:
    explicit WorkbookReader(std::string_view bytes) : zip_(bytes) {}

    std::vector<Worksheet> read() {
        const std::string main = part_of_type(relations_of(""), "/officeDocument");
        if (!main.ends_with(".xml"))
            throw Error(ErrorKind::input, "this is not an xlsx workbook; save it as xlsx or CSV");
        const Relations relations = relations_of(main);
        if (const std::string part = part_of_type(relations, "/sharedStrings"); zip_.has(part))
            read_strings(open(part));
        if (const std::string part = part_of_type(relations, "/styles"); zip_.has(part))
            read_styles(open(part));
        const XmlDocument workbook = open(main);
        counts_from_1904_ = is_set(workbook.root().child("workbookPr").attribute("date1904"));
        awaits_calculation_ = is_set(workbook.root().child("calcPr").attribute("fullCalcOnLoad"));
        std::vector<Worksheet> sheets;
        for (const Element sheet : workbook.root().child("sheets").children("sheet")) {
            const auto relation = relations.find(std::string(sheet.attribute("id")));
            if (relation == relations.end() || !relation->second.type.ends_with("/worksheet"))
                continue;  // a chart
            const std::string_view state = sheet.attribute("state");
            sheets.push_back({printable(unescaped_text(sheet.attribute("name"))),
                              read_rows(open(relation->second.part)), !state.empty() && state != "visible"});
        }
        if (sheets.empty()) throw Error(ErrorKind::input, "this holds no worksheet; save it as xlsx or CSV");
        return sheets;
    }

private:
    struct Relation {
        std::string type;
        std::string part;
    };
    using Relations = std::map<std::string, Relation>;

    XmlDocument open(const std::string& part) { return {part, zip_.read(part)}; }

    Relations relations_of(const std::string& part) {
        const std::string folder = part.substr(0, part.rfind('/') + 1);
        const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
        Relations relations;
        if (!zip_.has(list)) return relations;
        const XmlDocument document = open(list);
        for (const Element item : document.root().children("Relationship")) {
            const std::string target(item.attribute("Target"));
            relations[std::string(item.attribute("Id"))] = {
                std::string(item.attribute("Type")),
                target.starts_with('/') ? target.substr(1) : folder + target};
        }
        return relations;
    }

    static std::string part_of_type(const Relations& relations, std::string_view type) {
        for (const auto& entry : relations) {
            if (entry.second.type.ends_with(type)) return entry.second.part;
        }
        return {};
    }

    void read_strings(const XmlDocument& document) {
        for (const Element item : document.root().children("si")) strings_.push_back(string_in(item));
    }

    void read_styles(const XmlDocument& document) {
        std::map<std::size_t, NumberFormat> own;
        for (const Element format : document.root().child("numFmts").children("numFmt")) {
            own[index_in(format.attribute("numFmtId"), 0)] = parse_format(format.attribute("formatCode"));
        }
        for (const Element style : document.root().child("cellXfs").children("xf")) {
            const std::size_t id = index_in(style.attribute("numFmtId"), 0);
            formats_.push_back(own.contains(id) ? own[id] : built_in_format(id));
        }
    }

    [[nodiscard]] Cell read_cell(Element cell) const {
        const std::string_view type = cell.attribute("t");
        if (type == "inlineStr") return {string_in(cell.child("is"))};
        const std::string stored = cell.child("v").text();
        // A program that writes formulas does not work them out. It stores nothing, or it stores 0 and asks
        // for a calculation when the workbook is opened. The cell must not pass for an empty one, or for 0.
        const bool is_text = type == "str" && cell.child("v");
        const bool is_placeholder =
            stored.empty() ? !is_text || awaits_calculation_ : stored == "0" && awaits_calculation_;
        if (is_placeholder && cell.child("f")) return {std::string(kNotCalculated)};
        if (is_text || stored.empty()) return {unescaped_text(stored)};
        if (type == "b") return {stored == "0" ? "false" : "true"};
        if (type == "s") {
            const std::size_t index = index_in(stored, SIZE_MAX);
            if (index >= strings_.size())
                throw Error(ErrorKind::input, "the workbook is damaged: a cell's text is missing");
            return {strings_[index]};
        }
        const std::size_t style = index_in(cell.attribute("s"), 0);
        const NumberFormat plain;
        const NumberFormat& format = style < formats_.size() ? formats_[style] : plain;
        if (type == "d") return formatted_iso_time(stored, format);
        return type == "e" ? Cell{stored} : formatted_number(stored, format, counts_from_1904_);
    }

    /// A small file can name a far column, or one long string, very many times.
    void count(std::size_t cells, std::size_t bytes) {
        cells_ += cells;
        bytes_ += bytes;
        require_readable_size(bytes_);
        if (cells_ > kMostCells)
            throw Error(ErrorKind::input,
                        "the workbook is too large: the limit is " + std::to_string(kMostCells) + " cells");
    }

    void put(Row& row, std::size_t column, Cell cell) {
        const std::size_t width = std::max(row.cells.size(), column + 1);
        count(std::max<std::size_t>(width - row.cells.size(), 1), cell.text.size());
        row.cells.resize(width);
        row.types.resize(width);
        row.cells[column] = valid_text(std::move(cell.text));
        row.types[column] = cell.type;
    }

    std::vector<Row> read_rows(const XmlDocument& document) {
        std::vector<Row> rows;
        const bool is_filtered = bool(document.root().child("autoFilter").child("filterColumn"));
        std::size_t number = 0;
        for (const Element element : document.root().child("sheetData").children("row")) {
            number = index_in(element.attribute("r"), number + 1);
            Row row{number, {}};
            // A folded group of an outline is only a view.
            row.is_hidden = is_set(element.attribute("hidden")) &&
                            (is_filtered || index_in(element.attribute("outlineLevel"), 0) == 0);
            std::size_t column = SIZE_MAX;
            for (const Element item : element.children("c")) {
                column = position_of(item.attribute("r"), column + 1).column;
                if (Cell cell = read_cell(item); !cell.text.empty()) put(row, column, std::move(cell));
            }
            if (!row.cells.empty()) rows.push_back(std::move(row));
        }
        std::stable_sort(rows.begin(), rows.end(),
                         [](const Row& a, const Row& b) { return a.number < b.number; });
        for (const Element range : document.root().child("mergeCells").children("mergeCell"))
            fill_down(range.attribute("ref"), rows);
        return rows;
    }

    void fill_down(std::string_view range, std::vector<Row>& rows) {
        const Position first = position_of(range);
        const Position last = position_of(range.substr(range.find(':') + 1));
        const auto top = std::partition_point(rows.begin(), rows.end(),
                                              [&](const Row& row) { return row.number < first.row; });
        if (top == rows.end() || top->number != first.row || first.column >= top->cells.size()) return;
        for (auto row = top + 1; row != rows.end() && row->number <= last.row; ++row) {
            put(*row, first.column, {top->cells[first.column], top->types[first.column]});
        }
    }

    ZipReader zip_;
    std::vector<std::string> strings_;
    std::vector<NumberFormat> formats_;  // by style
    bool counts_from_1904_ = false;
    bool awaits_calculation_ = false;
    std::size_t cells_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace

bool looks_like_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\3\4") || bytes.starts_with(kOldContainer);
}

std::vector<Worksheet> read_workbook(std::string_view bytes) {
    require_readable_size(bytes.size());
    if (bytes.starts_with(kOldContainer)) {
        throw Error(ErrorKind::input,
                    "this is an old xls workbook, or one with a password; save it as xlsx without one");
    }
    return WorkbookReader(bytes).read();
}

}  // namespace swo::io::xlsx
