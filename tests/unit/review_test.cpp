// Doubtful input is refused until it is settled, and only harmless oddities get a warning.

#include "schedule/model/review.hpp"
#include "base/names.hpp"
#include "io/csv/spelling.hpp"
#include "io/csv/usual_headings.hpp"
#include "sheet_helpers.hpp"

namespace swo::testing {
namespace {

TEST(Review, NamesThatDifferOnlyInSpellingHaveOneKey) {
    for (const auto& [a, b] : Texts{{"Nut", "nut"},
                                    {"010", "10"},
                                    {"Ｓａｗ１", "saw1"},
                                    {"L 09", "l9"},
                                    {"SÄGE", "säge"},
                                    {"ŁÓDŹ", "łódź"},
                                    {"ЦЕХ", "цех"},
                                    {"Saw.", "Saw"},
                                    {"ȘAIBĂ", "șaibă"},
                                    {"ΆΞΟΝΑΣ", "άξονας"},
                                    {"GRÖSSE", "Größe"},
                                    {"SA\u0308GE", "säge"},
                                    {"Vie\u0323\u0302t", "Việt"},
                                    {"か\u3099", "が"},
                                    {"\u1112\u1161\u11AB", "한"},
                                    {"A\u200B", "A"},
                                    {"a\u00A0b", "ab"}})
        EXPECT_EQ(loose_key(a), loose_key(b));
    for (const auto& [a, b] : Texts{{"100", "10"},
                                    {"1.05", "1.5"},
                                    {"A0", "A"},
                                    {"Sage", "Säge"},
                                    {"101", "11"},
                                    {"1 12", "11 2"},
                                    {"M2", "M²"}})
        EXPECT_NE(loose_key(a), loose_key(b));
}

/// The warnings, or the error.
std::string admitted(const std::string& fields) {
    try {
        std::string text;
        for (const std::string& warning : admit(*problem_from("{" + fields + "}")))
            text += "warning: " + warning;
        return text;
    } catch (const Error& error) {
        return std::string("error: ") + error.what();
    }
}

std::string two_lines_and(const std::string& jobs,
                          const std::string& lines = R"({"id": "L1"}, {"id": "L2"})") {
    return R"("time": {"origin": "2026-03-02T06:00"}, "lines": [)" + lines + R"(], "jobs": [)" + jobs + "]";
}

std::string dated_job(const std::string& date) {
    return two_lines_and(R"({"id": "A", "duration": 5, )" + date + "}");
}

const std::string kNutBan =
    R"(, "changeovers": [{"default": {"time": 5}, "rules": [{"from": "nut", "to": "plain", "forbidden": true}]}])";

TEST(Review, EachDoubtIsRefusedAtItsPlaceUntilItIsAccepted) {
    for (
        const auto& [kind, fields, message] : std::vector<std::array<std::string, 3>>{
            {"similar_names", two_lines_and(R"({"id": "A", "duration": 5, "family": "Nut"})") + kNutBan,
             R"(jobs[0] "A" family: "Nut" differs from "nut" only by letter case)"},
            {"similar_names",
             two_lines_and("") +
                 R"(, "changeovers": [{"rules": [{"from": "nut", "to": "x", "time": 1}, {"from": "y", "to": "nut ", "time": 1}]}])",
             R"(changeovers[0].rules[1].to: "nut " differs from "nut")"},
            {"similar_names", two_lines_and("", R"({"id": "Saw 1"}, {"id": "saw01"})"),
             R"(lines[1] "saw01" id)"},
            {"similar_names",
             two_lines_and(R"({"id": "wo-1", "duration": 5}, {"id": "WO-1", "duration": 5})"),
             R"(jobs[1] "WO-1" id)"},
            {"similar_names",
             two_lines_and("", R"({"id": "L", "initial_attributes": {"Colour": "red"}})") +
                 R"(, "changeovers": [{"by": "colour", "default": {"time": 5}}])",
             R"(lines[0] "L" initial_attributes.Colour)"},
            {"error_values", two_lines_and(R"({"id": "A", "duration": 5, "family": "#N/A"})"),
             R"(jobs[0] "A" family)"},
            {"unused_calendars", two_lines_and("") + R"(, "calendars": [{"id": "day"}])",
             R"(calendars[0] "day": calendar "day" is used by no line, while line "L1")"},
            {"distant_dates", dated_job(R"("due": "1900-01-01")"),
             R"(jobs[0] "A" due: "1900-01-01" is 126 years before)"},
            {"distant_dates", dated_job(R"("release": "9999-01-01")"), R"(jobs[0] "A" release)"},
            {"distant_dates", dated_job(R"("release": 1772400000)"), R"(jobs[0] "A" release)"},
            {"distant_dates", dated_job(R"("due": "2099-12-31")") + R"(, "objective": {"earliness": 1})",
             R"(jobs[0] "A" due)"},
            {"endless_periods",
             two_lines_and("", R"({"id": "L", "calendar": "c"})") +
                 R"(, "calendars": [{"id": "c", "closed": [{"from": "2026-03-03"}]}])",
             R"(calendars[0] "c" closed[0]: it has no "to")"},
            {"endless_periods",
             two_lines_and("", R"({"id": "L", "calendar": "c"})") +
                 R"(, "calendars": [{"id": "c", "open": [{"from": "2026-03-07"}],
                  "weekly": [{"days": ["mon"], "from": "06:00", "to": "14:00"}]}])",
             R"(calendars[0] "c" open[0])"}}) {
        const std::string outcome = admitted(fields);
        EXPECT_TRUE(outcome.starts_with("error: " + message) && contains(outcome, kind)) << outcome;
        EXPECT_EQ(admitted(std::string(fields).append(R"(, "accept": [")").append(kind).append("\"]")), "");
    }
    EXPECT_PRED2(contains, admitted(two_lines_and("") + R"(, "accept": ["zero_duration"])"),
                 R"(error: accept[0]: unknown value)");
}

TEST(Review, WhatIsPlainIsNotDoubted) {
    for (const std::string& fields :
         {two_lines_and(R"({"id": "A", "durations": {"L1": 0, "L2": 600}, "family": "#FF0000"})"),
          two_lines_and("", R"({"id": "L", "closed": [{"from": "2026-03-03"}, {"from": 9}]})"),
          two_lines_and("") +
              R"(, "changeovers": [{"matrix": {"values": ["a", "A"], "time": [[0, 1], [1, 0]]}}])",
          two_lines_and("") + R"(, "changeovers": [{"rules": [{"from": "a", "to": "A", "time": 1}]}])"})
        EXPECT_EQ(admitted(fields), "") << fields;
}

TEST(Review, WhatCannotChangeThePlanGetsAWarning) {
    for (const std::string& fields :
         {two_lines_and(R"({"id": "007", "duration": 5}, {"id": "7", "duration": 5})"),
          dated_job(R"("due": "9999-12-31")"), dated_job(R"("release": "1900-01-01")"),
          dated_job(R"("release": 10000000)"), dated_job(R"("due": "2022-01-01")"),
          two_lines_and("") + R"(, "resources": [{"id": "crew", "capacity": 1}])",
          two_lines_and("", R"({"id": "L", "calendar": "a"})") +
              R"(, "calendars": [{"id": "a"}, {"id": "b"}])"})
        EXPECT_TRUE(admitted(fields).starts_with("warning: ")) << fields;
}

TEST(Review, ManyOfAKindAreCounted) {
    std::string jobs = R"({"id": "A", "duration": 1})";
    for (const std::string error : {"#N/A", "#NV", "#BEZUG!", "#NAME?", "Err:502"})
        jobs.append(R"(, {"duration": 1, "id": ")").append(error) += "\"}";
    const std::string outcome = admitted(two_lines_and(jobs));
    EXPECT_EQ(std::ranges::count(outcome, '\n'), 2);
    EXPECT_TRUE(outcome.ends_with("(and 2 more like it)")) << outcome;
}

TEST(Review, AChangeIsRefusedOnlyForWhatItBringsIn) {
    const auto problem = [](const std::string& jobs) {
        return problem_from("{" + two_lines_and(jobs) + kNutBan + "}");
    };
    const std::string first = R"({"id": "A", "duration": 5, "family": "plain"})";
    const std::string old =
        R"({"id": "B", "durations": {"L1": 5, "L2": 0}, "family": "PLAIN", "due": "1900-01-01"})";
    EXPECT_NO_THROW(admit_change(*problem(first + "," + old), *problem(old)));
    EXPECT_THROW(
        admit_change(*problem(old), *problem(old + R"(, {"id": "C", "duration": 5, "family": "Nut"})")),
        Error);
}

TEST(Warnings, NoHeadingHasTwoMeanings) {
    for (const io::csv::Meaning& meaning : io::csv::meanings()) {
        for (const std::string& heading : io::csv::split(meaning.headings, "|")) {
            EXPECT_EQ(io::csv::heading_key(heading), heading);
            EXPECT_EQ(io::csv::match_heading(heading).meaning, meaning.name) << heading;
        }
    }
    EXPECT_EQ(io::csv::match_heading("Auftrags-Nr.").meaning, "order");
    EXPECT_EQ(io::csv::match_heading("RÜSTZEIT [min]").meaning, "fixed_time");
}

TEST(Sheets, OrdinaryCellsOfExportsAreRead) {
    for (const char* cell : {"1.02:30:00", "1 day, 2:30:00", "0 days 26:30:00"})
        EXPECT_EQ(read_job_cell("duration", cell), read_job_cell("duration", "1590")) << cell;
    for (const char* cell :
         {"13. März 2026", "2026年3月13日", "13 mars 2026", "Fr, 13.03.2026", "13 de marzo de 2026"})
        EXPECT_EQ(read_job_cell("due", cell), read_job_cell("due", "2026-03-13")) << cell;
    EXPECT_EQ(read_job_cell("due", "31.03.2026 24:00:00"), read_job_cell("due", "2026-04-01 00:00"));
    EXPECT_EQ(read_job_cell("due", "00.00.0000"), read_job_cell("due", ""));
    EXPECT_PRED2(contains, read_job_cell("due", "30.02.2026"), R"("30.02.2026" is impossible)");
    const auto days = [](const std::string& cell) {
        return read_sheets({{"calendars.csv", "id,days,from,to\nc," + cell + ",06:00,14:00\n"}});
    };
    EXPECT_EQ(days("Mo-Do|So"), days("mon-thu|sun"));
    const auto matrix = [](const std::string& cells) {
        return read_sheets(
            {{"changeovers.csv", "from,p,q\n" + cells}, {"jobs.csv", "id,family,duration\nA,p,5\n"}});
    };
    EXPECT_EQ(matrix("p,-,20\nq,30,-\n"), matrix("p,,20\nq,30,\n"));
    EXPECT_TRUE(matrix("p,,-\nq,30,\n").starts_with("error"));
}

TEST(Sheets, DurationsAreRoundedOnlyWithinNoiseUnlessASettingSaysSo) {
    EXPECT_EQ(read_job_cell("duration", "12.36666667h"), read_job_cell("duration", "742"));
    EXPECT_PRED2(contains, read_job_cell("duration", "0.37h"), R"("round_up")");
    EXPECT_EQ(read_job_cell("duration", "0.37", {{"duration_unit", "hours"}, {"round_up", "yes"}}),
              read_job_cell("duration", "23"));
    EXPECT_EQ(read_job_cell("duration", "12.36666667h", {{"round_up", "yes"}}),
              read_job_cell("duration", "742"));
}

TEST(Sheets, MessagesSpeakOfRowsAndHeadings) {
    EXPECT_EQ(read_sheets({{"jobs.csv", "id,duration\n100,60\n100,30\n"}}),
              R"(error: jobs.csv row 3, column id: id "100" is repeated; jobs.csv row 2 has it already)");
    const std::string outcome =
        read_sheets({{"changeovers.csv", "type_from,type_to,hours\np,p,0\np,q,6\nq,p,4\n"}});
    EXPECT_PRED2(contains, outcome, R"(found no header; it needs the columns "from", "to" and "time")");
    EXPECT_PRED2(contains, outcome, "type_from,type_to,hours");
}

}  // namespace
}  // namespace swo::testing
