#include "io/xlsx/workbook.hpp"
#include "io/csv/dispatch_list.hpp"
#include "io/csv/folder_writer.hpp"
#include "io/solution_reader.hpp"
#include "io/xlsx/zip.hpp"
#include "schedule/result/verdict.hpp"
#include "sheet_helpers.hpp"
#include "support/random_problem.hpp"
#include "support/scale.hpp"
#include "support/stored_zip.hpp"

namespace swo::testing {
namespace {

/// A workbook with one sheet. Its styles are: 1 a date, 2 a date with a time, 3 elapsed time, 4 an id of four
/// digits, 5 a number with a unit, 6 and 7 hours.
std::string workbook_with(const std::string& sheet, const std::string& properties = "") {
    return stored_zip(
        {{"_rels/.rels",
          R"(<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/xl/workbook.xml"/></Relationships>)"},
         {"xl/_rels/workbook.xml.rels",
          R"(<Relationships><Relationship Id="a" Type="x/worksheet" Target="One.xml"/>
             <Relationship Id="b" Type="x/sharedStrings" Target="s.xml"/><Relationship Id="c" Type="x/styles" Target="f.xml"/>
             </Relationships>)"},
         {"xl/workbook.xml", "<x:workbook>" + properties +
                                 R"(<x:sheets><x:sheet name="One" r:id="a"/></x:sheets></x:workbook>)"},
         {"xl/s.xml",
          "<sst><si><r><t>a &amp;</t></r><r><t> "
          "</t></r><r><t>b_x000A_</t></r><rPh><t>aid</t></rPh></si></sst>"},
         {"xl/f.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]DD/MM/YYYY\ HH:MM;@"/>
             <numFmt numFmtId="165" formatCode="0000"/><numFmt numFmtId="166" formatCode="[Red]0.0&quot; kg&quot;\ \h"/>
             <numFmt numFmtId="167" formatCode="#,##0.000 &quot;H&quot;"/><numFmt numFmtId="168" formatCode="General\ \S\t\d\.;@"/></numFmts>
             <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="46"/><xf numFmtId="165"/><xf numFmtId="166"/>
             <xf numFmtId="167"/><xf numFmtId="168"/></cellXfs></styleSheet>)"},
         {"xl/one.xml", "<worksheet>" + sheet + "</worksheet>"}});
}

std::string cell_read_from(const std::string& cell, const std::string& properties = "") {
    const auto sheets =
        io::xlsx::read_workbook(workbook_with("<sheetData><row>" + cell + "</row></sheetData>", properties));
    return sheets.at(0).rows.at(0).cells.at(0);
}

std::string read_as_problem(const std::string& workbook, const Texts& settings = {}) {
    io::csv::Folder folder;
    folder.add("plant.xlsx", workbook);
    folder.settings = settings;
    return outcome_of(folder);
}

TEST(Workbook, CellsAreReadAsTheirFormatShowsThem) {
    for (const auto& [cell, text] :
         Texts{{R"(<c s="1"><v>46083.75</v></c>)", "2026-03-02"},
               {R"(<c s="2"><v>46083</v></c>)", "2026-03-02 00:00"},
               {R"(<c s="2"><v>46083.583333333</v></c>)", "2026-03-02 14:00"},
               {R"(<c s="1"><v>1</v></c>)", "1900-01-01"},
               {R"(<c s="3"><v>1.1041666666667</v></c>)", "26:30:00"},
               {R"(<c s="4"><v>41</v></c>)", "0041"},
               {R"(<c s="5"><v>1.1000000000000001</v></c>)", "1.1"},
               {R"(<c s="6"><v>1.125</v></c>)", "1.125 h"},
               {R"(<c s="7"><v>8</v></c>)", "8 std"},
               {R"(<c s="2" t="d"><v>2026-03-02T23:59:59.99999979</v></c>)", "2026-03-03 00:00"},
               {R"(<c s="1" t="d"><v>2026-03-02T18:00:00</v></c>)", "2026-03-02"},
               {R"(<c t="d"><v>2026-03-02T11:00:00.000Z</v></c>)", "2026-03-02T11:00:00.000Z"},
               {R"(<c s="3" t="d"><v>10:59:59.9999999999984025</v></c>)", "11:00:00"},
               {R"(<c s="3" t="d"><v>1900-01-01T02:30:00</v></c>)", "26:30:00"},
               {R"(<c s="3" t="d"><v>PT26H30M0.000S</v></c>)", "26:30:00"},
               {R"(<c><f>1-1</f><v>0</v></c>)", "0"},
               {R"(<c t="s"><v>0</v></c>)", "a & b\n"},
               {R"(<c t="str"><f>A2</f><v>x</v></c>)", "x"},
               {R"(<c t="e"><f>NA()</f><v>#N/A</v></c>)", "#N/A"},
               {R"(<c><f>1+1</f><v/></c>)", "#FORMULA NOT CALCULATED!"},
               {R"(<c t="b"><v>1</v></c>)", "true"}}) {
        EXPECT_EQ(cell_read_from(cell), text) << cell;
    }
    EXPECT_EQ(cell_read_from(R"(<c s="1"><v>44621</v></c>)", R"(<x:workbookPr date1904="true"/>)"),
              "2026-03-02");
    const std::string unopened = R"(<x:calcPr fullCalcOnLoad="1"/>)";
    EXPECT_EQ(cell_read_from("<c><f>1+1</f><v>0</v></c>", unopened), io::xlsx::kNotCalculated);
    EXPECT_EQ(cell_read_from("<c><f>1+1</f><v>2</v></c>", unopened), "2");
}

TEST(Workbook, ACellMergedDownwardsStandsInEachOfItsRows) {
    const auto sheets = io::xlsx::read_workbook(workbook_with(
        R"(<sheetData><row r="3"><c r="B3"><v>7</v></c></row><row><c r="C4"><v>8</v></c></row></sheetData>
           <mergeCells><mergeCell ref="B3:B4"/></mergeCells>)"));
    EXPECT_EQ(sheets.at(0).rows.at(1).number, 4U);
    EXPECT_EQ(sheets.at(0).rows.at(1).cells, (std::vector<std::string>{"", "7", "8"}));
}

TEST(Workbook, WhatIsDamagedOrTooLargeIsRefusedWithItsCause) {
    const std::string good = workbook_with("");
    EXPECT_PRED2(contains, read_as_problem(good.substr(0, good.size() / 2)),
                 "plant.xlsx: the workbook is damaged");
    EXPECT_PRED2(contains, read_as_problem(std::string(good).replace(good.find("<worksheet>"), 2, "<W")),
                 "damaged");
    EXPECT_PRED2(contains, read_as_problem(std::string(good).replace(good.find("PK\1\2") + 8, 1, "\1")),
                 "has a password");
    EXPECT_PRED2(contains, read_as_problem("\xD0\xCF\x11\xE0"), "old xls");
    EXPECT_PRED2(contains, read_as_problem(stored_zip({{"content.xml", ""}})), "not an xlsx workbook");
    EXPECT_PRED2(contains, read_as_problem(std::string(good).replace(good.find("PK\1\2") + 27, 1, "\x7F")),
                 "256 MB when unpacked");
    EXPECT_PRED2(contains, read_as_problem(workbook_with("<a>")), R"(part "xl/One.xml" cannot be read)");
}

TEST(Workbook, APartIsNotUnpackedPastItsStatedSize) {
    std::string archive = io::xlsx::write_zip({{"Part", std::string(100'000, 'a')}, {"empty", ""}});
    EXPECT_EQ(io::xlsx::ZipReader(archive).read("part").size(), 100'000U);
    EXPECT_EQ(io::xlsx::ZipReader(archive).read("empty"), "");
    archive.replace(archive.find("PK\1\2") + 26, 1, 1, '\0');
    EXPECT_THROW(io::xlsx::ZipReader(archive).read("part"), Error);
}

TEST(Workbook, AConvertedProblemTakesNumbersForUnitsOnlyIfItHasSuchTimes) {
    const auto with_due = [](const schedule::TimeSpec& due, const std::string& typed) {
        schedule::ProblemSpec spec =
            problem_from(
                R"({"time": {"origin": "2026-03-02"}, "lines": [{"id": "L"}], "jobs": [{"id": "A", "duration": 5}]})")
                ->spec;
        spec.jobs[0].due = due;
        std::vector<io::xlsx::Worksheet> sheets =
            io::xlsx::read_workbook(io::csv::write_problem_workbook(*schedule::compile(spec)));
        sheets.at(0).rows.at(1).cells.back() = typed;
        return read_as_problem(io::xlsx::write_workbook(sheets));
    };
    EXPECT_PRED2(contains, with_due("2026-03-03", "46083"), "could be a date or a number of units");
    EXPECT_PRED2(contains, with_due(46083, "46083"), R"("due": 46083)");
}

TEST(Workbook, DeepNestingDoesNotUseTheStack) {
    std::string nested;
    for (const char* tag : {"<a>", "</a>"}) {
        for (int depth = 0; depth < 100'000; ++depth) nested += tag;
    }
    EXPECT_EQ(cell_read_from("<c><v>7</v>" + nested + "</c>"), "7");
}

TEST(Workbook, AProblemComesBackAsFromAFolder) {
    for (std::uint64_t seed = 1; seed <= seeds(20); ++seed) {
        Shape shape;
        shape.dates = seed % 2 == 0;
        shape.calendars = shape.replanning = shape.coupling = true;
        schedule::ProblemSpec spec = random_problem(seed, shape);
        spec.jobs[0].order = std::array{"=1+1",  " a ",  "Total", "'007",     "_x0041_<&\r",
                                        "1.500", "NULL", "1E+11", "a\n\uFFFF"}[seed % 9];
        const auto problem = schedule::compile(spec);
        const auto without_warnings = [](const std::string& outcome) {
            return outcome.substr(0, outcome.find("warning"));
        };
        const std::string outcome = read_as_problem(io::csv::write_problem_workbook(*problem));
        EXPECT_TRUE(outcome.starts_with("{")) << outcome;
        EXPECT_EQ(without_warnings(outcome), without_warnings(outcome_of(io::csv::write_folder(*problem))));
    }
}

TEST(Workbook, ANumberCellNeedsNoDecimalMarkAndFaultsNameTheSheet) {
    using io::CellType;
    const auto with_weight = [](const std::string& weight, CellType type) {
        return read_as_problem(
            io::xlsx::write_workbook({{"Lines", {{1, {"id"}}, {2, {"L"}}}},
                                      {"Notes", {{1, {"x"}}}},
                                      {"Jobs",
                                       {{1, {"id", "duration", "weight"}},
                                        {2, {"A", "5", weight}, {CellType::text, CellType::text, type}}}}}),
            {{"decimal", "comma"}});
    };
    EXPECT_PRED2(contains, with_weight("1.234", CellType::number), R"("weight": 1.234)");
    EXPECT_PRED2(contains, with_weight("1.234", CellType::text), R"("weight": 1234)");
    EXPECT_PRED2(contains, with_weight("x", CellType::text), "plant.xlsx[Jobs] row 2, column weight");
}

TEST(Workbook, ANumberOfMoreDigitsThanExcelKeepsIsNoId) {
    const auto with_id = [](io::CellType type) {
        return read_as_problem(io::xlsx::write_workbook(
            {{"lines", {{1, {"id"}}, {2, {"L"}}}},
             {"jobs", {{1, {"id", "duration"}}, {2, {"3400123450000010", "5"}, {type}}}}}));
    };
    EXPECT_PRED2(contains, with_id(io::CellType::number), "has rounded");
    EXPECT_PRED2(contains, with_id(io::CellType::text), R"("id": "3400123450000010")");
}

TEST(Workbook, TheDispatchListHasIdsAsTextAndRealDatesAndIsReadBack) {
    const schedule::Solution plan = solve(R"({"time": {"origin": "2026-03-02T06:00"}, "lines": [{"id": "=L"}],
        "jobs": [{"id": "007", "duration": 90, "meta": {"n": -1.5}}]})");
    const std::string bytes = io::csv::write_dispatch_workbook(plan);
    const io::Row row = io::xlsx::read_workbook(bytes).at(0).rows.at(1);
    EXPECT_EQ(row.cells,
              (std::vector<std::string>{"=L", "1", "007", "", "", "0", "2026-03-02 06:00", "2026-03-02 07:30",
                                        "", "", "", io::csv::plan_id_of(plan), "-1.5"}));
    EXPECT_EQ(row.types[2], io::CellType::text);
    EXPECT_EQ(row.types[7], io::CellType::date);
    EXPECT_EQ(row.types[12], io::CellType::number);
    EXPECT_TRUE(check_plan(plan.problem, io::read_plan(bytes, *plan.problem)).faults.empty());
}

}  // namespace
}  // namespace swo::testing
