// Sheets that could be read in two ways are refused, with what settles them.

#include "base/text.hpp"
#include "io/csv/folder_writer.hpp"
#include "sheet_helpers.hpp"

namespace swo::testing {
namespace {

bool is_refused(const std::string& outcome, std::string_view words) {
    return outcome.starts_with("error: ") && contains(outcome, words);
}

std::string read_jobs_sheet(const std::string& jobs, const Texts& settings = {}) {
    return read_sheets({{"jobs.csv", jobs}, {"resources.csv", "id,capacity\ncrew,1\n"}}, settings);
}

TEST(DoubtfulSheets, AColumnThatCouldBeAFieldIsRefusedUnlessItIsARemark) {
    for (const auto& [heading, cell, hint] :
         std::vector<std::array<std::string, 3>>{{"deadlin", "60", "deadline"},
                                                 {"relase", "60", "release"},
                                                 {"wieght", "2", "weight"},
                                                 {"Due week", "10", "due"},
                                                 {"Delivery Date", "2026-03-03", "due"},
                                                 {"Wanted", "3.3.2026", "due"},
                                                 {"Machine", "L2", "lines"},
                                                 {"Where", "L1|L2", "lines"},
                                                 {"Follows", "A", "after"},
                                                 {"need.crew", "1", "needs.crew"},
                                                 {"Crew", "1", "needs.crew"},
                                                 {"Start", "60", "pin.start"},
                                                 {"Status", "Cancelled", "done"},
                                                 {"Setup time", "10", "duration"}}) {
        const std::string jobs =
            std::string("id,duration,").append(heading).append("\nA,5,\nB,5,").append(cell) + "\n";
        EXPECT_PRED2(is_refused, read_jobs_sheet(jobs), "jobs.csv row 1, column " + heading);
        EXPECT_PRED2(is_refused, read_jobs_sheet(jobs), quote(hint));
        EXPECT_PRED2(contains, read_jobs_sheet(jobs, {{"column." + heading, "meta"}}),
                     R"("meta": {)" + quote(heading) + ": " + quote(cell));
    }
    EXPECT_PRED2(is_refused, read_sheets({{"lines.csv", "id,initial_famly\nL,a\n"}}), "initial_family");
    EXPECT_PRED2(is_refused, read_sheets({{"lines.csv", "id,Number of machines\nL,3\n"}}),
                 "give each machine a row");
    EXPECT_PRED2(is_refused, read_sheets({{"closed.csv", "line,from,until\nL1,5,9\n"}}), "column until");
    EXPECT_PRED2(is_refused, read_sheets({{"jobs.csv", "id\nA\n"}, {"durations.csv", "job,L1,L22\nA,5,6\n"}}),
                 "column L22");
}

TEST(DoubtfulSheets, RemarksStopNothing) {
    for (const char* heading :
         {"Customer", "Note", "Name", "Height", "Location", "Owner", "Price", "Cost", "Quantity",
          "Description", "Type", "Size", "Product", "Release note", "meta.due", "Status"}) {
        EXPECT_TRUE(read_sheets({{"jobs.csv", std::string("id,duration,") + heading + "\nA,5,12\n"}})
                        .ends_with("}\n"))
            << heading;
    }
    EXPECT_PRED2(contains, read_job_cell("meta", R"({"a": })"), "}\nwarning: jobs.csv row 2, column meta");
    EXPECT_PRED2(contains, read_job_cell("meta", "#N/A"), R"("meta": "#N/A")");
    EXPECT_EQ(read_sheets({{"jobs.csv", "id,duration,deadlin\nA,5,\n"}}), read_sheets({}));
    EXPECT_PRED2(contains, read_sheets({{"closed.csv", "line,from,Reason\nL1,5,broken\n"}}), "}\nwarning: ");
}

TEST(DoubtfulSheets, ASettingReadsAColumnAsAField) {
    const Texts files{{"jobs.csv", "id,duration,Machine,Delivery Date,Customer\nA,5,L2,2026-03-03,x\n"}};
    EXPECT_EQ(read_sheets(files, {{"column.Machine", "lines"}, {"Column.delivery date", "due"}}),
              read_sheets({{"jobs.csv", "id,duration,lines,due,Customer\nA,5,L2,2026-03-03,x\n"}}));
    EXPECT_PRED2(is_refused, read_sheets({}, {{"column.Maschine", "lines"}}), "no sheet has this column");
}

TEST(DoubtfulSheets, AFileThatCouldBeOneOfOursIsRefusedUnlessItIsIgnored) {
    for (const auto& [name, bytes, role] :
         std::vector<std::array<std::string, 3>>{{"link.csv", "", "links"},
                                                 {"Calenders.csv", "", "calendars"},
                                                 {"jobs-hall2.csv", "", "jobs"},
                                                 {"holidays.csv", "", "calendars"},
                                                 {"wash.csv", "from;to;time\na;b;5\n", "changeovers"}}) {
        EXPECT_PRED2(is_refused, read_sheets({{name, bytes}}), "did you mean " + quote(role));
        EXPECT_EQ(read_sheets({{name, bytes}}, {{"ignore", name}}), read_sheets({}));
    }
    for (const char* name : {"notes.csv", "jobs-planned.csv"})
        EXPECT_PRED2(contains, read_sheets({{name, "line,position,job,start\nL1,1,A,0\n"}}), "}\nwarning: ");
}

TEST(DoubtfulSheets, TheDoubtsOfAnyProblemNameTheirCells) {
    const Texts nuts{{"changeovers.csv", "from,to,time\nnut,plain,x\n*,*,5\n"},
                     {"jobs.csv", "id,family,duration\nA,Nut,5\nB,plain,5\n"}};
    EXPECT_PRED2(is_refused, read_sheets(nuts), R"(jobs.csv row 2, column family: "Nut" differs from "nut")");
    EXPECT_PRED2(contains, read_sheets(nuts, {{"accept", "similar_names|error_values"}}),
                 R"("family": "Nut")");
    EXPECT_PRED2(is_refused, read_sheets({{"calendars.csv", "id,days,from,to\nday,mon-fri,06:00,14:00\n"}}),
                 R"(calendars.csv row 2: calendar "day" is used by no line)");
    EXPECT_PRED2(is_refused, read_jobs_sheet("id,durations.L1,durations.L2\nA,600,0\n"),
                 R"(jobs.csv row 2, column durations.L2: the job takes no time on line "L2")");
}

TEST(DoubtfulSheets, ADayWithoutAnEndIsOneDayOrForEver) {
    const auto closed = [](const std::string& cells) {
        return read_sheets({{"closed.csv", "line,from,to\nL1," + cells + "\n"}});
    };
    for (const char* cells : {"2026-03-03,", "2026-03-03 00:00:00,"})
        EXPECT_PRED2(is_refused, closed(cells), "closed.csv row 2, column to: it is empty");
    EXPECT_PRED2(contains, closed("2026-03-03 14:00,"), R"([{"from": "2026-03-03T14:00"}])");
    const std::string endless = closed("2026-03-03,Never");
    EXPECT_PRED2(contains, endless, R"([{"from": "2026-03-03T00:00"}])");
    EXPECT_EQ(outcome_of(io::csv::write_folder(*problem_from(endless))), endless);
}

TEST(DoubtfulSheets, DigitsThatCouldBeADateNeedASetting) {
    for (const char* cell : {"260304", "202603", "46084"})
        EXPECT_PRED2(is_refused, read_job_cell("due", cell), "date_numbers");
    for (const char* other : {"260304", "0"})
        EXPECT_PRED2(is_refused,
                     read_jobs_sheet(std::string("id,duration,due\nA,5,46084\nB,5,") + other + "\n"),
                     "row 2, column due");
    EXPECT_EQ(read_job_cell("due", "260304", {{"date_numbers", "yymmdd"}}),
              read_job_cell("due", "2026-03-04"));
    EXPECT_PRED2(contains, read_job_cell("due", "260304", {{"date_numbers", "units"}}), R"("due": 260304)");
    EXPECT_PRED2(is_refused, read_job_cell("due", "26/03/25"), "date_order");
    EXPECT_EQ(read_job_cell("due", "26/03/25", {{"date_order", "ymd"}}), read_job_cell("due", "2026-03-25"));
    EXPECT_EQ(read_job_cell("due", "25/03/26"), read_job_cell("due", "2026-03-25"));
}

TEST(DoubtfulSheets, WhatASpreadsheetHasSpoiltIsRefusedWhereItIsRead) {
    for (const char* column : {"family", "order", "due", "attributes.colour"})
        EXPECT_PRED2(is_refused, read_job_cell(column, "#BEZUG!"), "is a spreadsheet's error");
    EXPECT_PRED2(contains, read_job_cell("Customer", "#N/A"), R"({"Customer": "#N/A"})");
    EXPECT_PRED2(contains, read_job_cell("family", "#1!", {{"accept", "error_values"}}),
                 R"("family": "#1!")");
    EXPECT_PRED2(is_refused, read_jobs_sheet("id,duration\n1.23457E+11,5\n"),
                 "row 2, column id: \"1.23457E+11\" looks like a long id");
    EXPECT_PRED2(is_refused, read_job_cell("family", "4,00638E+12"), "has rounded");
    EXPECT_PRED2(contains, read_job_cell("family", "'1E+11"), R"("family": "1E+11")");
}

TEST(DoubtfulSheets, ARowOfTotalsIsRefused) {
    const auto with_row = [](const std::string& row) {
        return read_sheets({{"jobs.csv", "id,duration,family\nA,5,a\n" + row + "\n"}});
    };
    for (const std::string label :
         {"Gesamtergebnis", "Total général", "Общий итог", "総計", "Suma", "A Total", "A Ergebnis"})
        EXPECT_PRED2(is_refused, with_row(label + ",5,"),
                     "jobs.csv row 3, column id: this looks like a row of totals");
    for (const char* row : {"'Suma,5,", "Total Care,5,paste"}) {
        const std::string outcome = with_row(row);
        ASSERT_TRUE(outcome.ends_with("}\n")) << outcome;
        EXPECT_EQ(outcome_of(io::csv::write_folder(*problem_from(outcome))), outcome);
    }
}

TEST(DoubtfulSheets, ALastRowWithoutALineEndIsRefusedIfItLooksCutOff) {
    for (const std::string rows : {"A,60,100\nB,6", "B,6", "A,60,480\nB,60,4", "A,60,360\nB,60,4",
                                   "A,60,2026-03-03 14:00\nB,60,2026-03-03"}) {
        EXPECT_PRED2(is_refused, read_jobs_sheet("id,duration,due\n" + rows), "as if it was cut off");
        EXPECT_TRUE(read_jobs_sheet("id,duration,due\n" + rows + "\n").starts_with("{")) << rows;
    }
    for (const std::string rows : {"A,60,100", "A,60,120\nB,60,90", "A,60,480\nB,60,", "A,60,480\nB,60,\"4\"",
                                   "A,60,\nB,60,480\nC,60,4"})
        EXPECT_EQ(read_jobs_sheet("id,duration,due\n" + rows),
                  read_jobs_sheet("id,duration,due\n" + rows + "\n"));
    EXPECT_TRUE(read_sheets({{"settings.csv", "setting,value\norigin,2026-03-02\nobjective.makespan,2"}})
                    .starts_with("{"));
}

TEST(Sheets, AFolderThatAnEarlierReleaseWroteIsRead) {
    EXPECT_PRED2(contains,
                 read_sheets({{"settings.csv", "setting,value\r\nkeep_in_meta,false\r\n"},
                              {"jobs.csv", "id,order,duration\r\nA,O-1,5\r\n"}}),
                 R"({"id": "A", "order": "O-1", "duration": 5})");
}

}  // namespace
}  // namespace swo::testing
