#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/xlsx/cell_values.hpp"
#include "io/xlsx/workbook.hpp"
#include "io/xlsx/zip.hpp"

namespace swo::io::xlsx {
namespace {

// Excel's own limits. It calls a workbook damaged that passes one.
constexpr std::size_t kMostRows = 1'048'576;
constexpr std::size_t kMostColumns = 16'384;
constexpr std::size_t kLongestText = 32'767;

constexpr const char* kMainSpace = R"( xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main")";
constexpr const char* kRelationSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

// The styles are: 0 plain, 1 text, 2 a date with its time, 3 a heading, 4 text of several lines.
constexpr const char* kStyles =
    R"(<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd\ hh:mm"/></numFmts>)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="5"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>)"
    R"(<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>)"
    R"(<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">)"
    R"(<alignment wrapText="1"/></xf></cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

std::string joined(std::initializer_list<std::string_view> parts) {
    std::string text;
    for (const std::string_view part : parts) text += part;
    return text;
}

std::string part_xml(std::string_view root, std::string_view attributes, std::string_view body) {
    return joined({R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)", "\n<", root, attributes, ">",
                   body, "</", root, ">"});
}

std::string column_letters(std::size_t column) {
    std::string letters;
    for (++column; column > 0; column = (column - 1) / 26)
        letters.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
    return letters;
}

std::string cell_xml(const std::string& reference, const std::string& text, CellType type, bool is_heading) {
    if (type == CellType::number) return joined({R"(<c r=")", reference, R"("><v>)", text, "</v></c>"});
    if (const std::optional<double> serial = type == CellType::date ? serial_of(text) : std::nullopt) {
        return joined({R"(<c r=")", reference, R"(" s="2"><v>)", number_text(*serial), "</v></c>"});
    }
    if (text.size() > kLongestText)
        throw Error(ErrorKind::input, quote(text) + " is too long for a cell of a workbook; write CSV");
    const char* style = text.find('\n') == std::string::npos ? "1" : "4";
    return joined({R"(<c r=")", reference, R"(" s=")", is_heading ? "3" : style,
                   R"(" t="inlineStr"><is><t xml:space="preserve">)", escaped_text(text), "</t></is></c>"});
}

std::string sheet_xml(const Worksheet& sheet) {
    std::string rows;
    std::vector<std::size_t> widths;
    for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
        const Row& row = sheet.rows[i];
        if (i >= kMostRows || row.cells.size() > kMostColumns) {
            throw Error(ErrorKind::input,
                        "the sheet " + quote(sheet.name) + " is too large for a workbook; write CSV");
        }
        const std::string number = std::to_string(i + 1);
        widths.resize(std::max(widths.size(), row.cells.size()));
        rows += joined({R"(<row r=")", number, R"(">)"});
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const std::string& text = row.cells[column];
            widths[column] = std::max(widths[column], text.size());
            if (!text.empty())
                rows += cell_xml(column_letters(column) + number, text, row.type_of(column), i == 0);
        }
        rows += "</row>";
    }
    // A date in a column that is too narrow shows as ####.
    std::string columns;
    for (std::size_t column = 0; column < widths.size(); ++column) {
        const std::string number = std::to_string(column + 1);
        const std::string width = std::to_string(std::clamp<std::size_t>(widths[column] + 2, 8, 60));
        columns += joined(
            {R"(<col min=")", number, R"(" max=")", number, R"(" width=")", width, R"(" customWidth="1"/>)"});
    }
    constexpr const char* kFrozenHeader =
        R"(<sheetViews><sheetView workbookViewId="0">)"
        R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>)";
    return part_xml("worksheet", kMainSpace,
                    joined({kFrozenHeader, "<cols>", columns, "</cols><sheetData>", rows, "</sheetData>"}));
}

std::string relation_xml(std::string_view id, std::string_view type, std::string_view target) {
    return joined({R"(<Relationship Id=")", id, R"(" Type=")", kRelationSpace, "/", type, R"(" Target=")",
                   target, R"("/>)"});
}

std::string relations_xml(std::string_view relations) {
    return part_xml("Relationships",
                    R"( xmlns="http://schemas.openxmlformats.org/package/2006/relationships")", relations);
}

std::string content_type_xml(std::string_view part, std::string_view type) {
    return joined({R"(<Override PartName="/xl/)", part,
                   R"(" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.)", type,
                   R"(+xml"/>)"});
}

}  // namespace

std::string write_workbook(const std::vector<Worksheet>& sheets) {
    // Programs that detect a file's type expect the list of content types first.
    std::vector<std::pair<std::string, std::string>> files{{"[Content_Types].xml", ""}};
    std::string types = joined(
        {R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)",
         content_type_xml("workbook.xml", "sheet.main"), content_type_xml("styles.xml", "styles")});
    std::string relations = relation_xml("styles", "styles", "styles.xml");
    std::string list;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        const std::string number = std::to_string(i + 1);
        const std::string part = joined({"worksheets/sheet", number, ".xml"});
        files.emplace_back("xl/" + part, sheet_xml(sheets[i]));
        types += content_type_xml(part, "worksheet");
        relations += relation_xml("rId" + number, "worksheet", part);
        list += joined({R"(<sheet name=")", escaped_text(sheets[i].name), R"(" sheetId=")", number,
                        R"(" r:id="rId)", number, R"("/>)"});
    }
    files.front().second =
        part_xml("Types", R"( xmlns="http://schemas.openxmlformats.org/package/2006/content-types")", types);
    files.emplace_back("_rels/.rels",
                       relations_xml(relation_xml("rId1", "officeDocument", "xl/workbook.xml")));
    files.emplace_back("xl/_rels/workbook.xml.rels", relations_xml(relations));
    files.emplace_back("xl/styles.xml", part_xml("styleSheet", kMainSpace, kStyles));
    files.emplace_back(
        "xl/workbook.xml",
        part_xml("workbook", joined({kMainSpace, R"( xmlns:r=")", kRelationSpace, "\""}),
                 joined({"<bookViews><workbookView/></bookViews><sheets>", list, "</sheets>"})));
    return write_zip(files);
}

}  // namespace swo::io::xlsx
