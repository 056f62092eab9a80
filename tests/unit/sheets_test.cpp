#include "io/csv/dispatch_list.hpp"
#include "io/csv/spelling.hpp"
#include "io/solution_reader.hpp"
#include "schedule/result/verdict.hpp"
#include "search/random.hpp"
#include "sheet_helpers.hpp"

namespace swo::testing {
namespace {

TEST(Sheets, CodePagesAreReadByName) {
    for (const auto& [name, bytes, text] :
         std::vector<std::array<std::string, 3>>{{"windows-1251", "\xCA\xF0\xE0\xF1\xED\xFB\xE9", "Красный"},
                                                 {"CP1250", "\xA3\xF3\x64\x9F", "Łódź"},
                                                 {"windows-1254", "\xDEi\xFE\x65", "Şişe"},
                                                 {"Shift_JIS", "\x95\x5C\x83\x7C", "表ポ"},
                                                 {"windows-1252", "\x80\xE4", "€ä"},
                                                 {"GBK", "\xBA\xEC", "红"},
                                                 {"Big5", "\xAC\xF5", "紅"},
                                                 {"cp949", "\xC7\xD1", "한"},
                                                 {"windows-1258", "Vie", "Vie"}}) {
        EXPECT_EQ(read_job_cell("family", bytes, {{"encoding", name}}), read_job_cell("family", text))
            << name;
    }
    EXPECT_PRED2(contains, read_job_cell("family", "\x81", {{"encoding", "gbk"}}),
                 "jobs.csv row 2: it is not text in gbk");
    EXPECT_PRED2(contains, read_job_cell("family", "\xA3\xF3\x64\x9F"),
                 R"(jobs.csv row 2: "A;5;??d?" is not UTF-8)");
    EXPECT_PRED2(contains, read_job_cell("family", "\xE4"), R"(the setting "encoding")");
    std::string wide;
    for (const char c : std::string("id,duration\nA,5\n")) wide += {c, '\0'};
    EXPECT_PRED2(contains, read_sheets({{"jobs.csv", wide}}), "utf-16le");
    EXPECT_EQ(
        read_sheets({{"jobs.csv", wide}, {"lines.csv", "\uFEFFid\nL1\nL2\n"}}, {{"encoding", "utf-16le"}}),
        read_sheets({}));
    EXPECT_PRED2(contains, read_job_cell("family", "a", {{"encoding", "ebcdic"}}), "expected one of utf-8");
}

TEST(Sheets, TheSettingsAreReadInTheEncodingThatTheyName) {
    EXPECT_EQ(read_sheets({{"settings.csv", "name,\xD6\xE5\xF5\nencoding,windows-1251\n"}}),
              read_sheets({{"settings.csv", "name,Цех\n"}}));
}

TEST(Sheets, TimesAreReadAsHostsAndDatabasesWriteThem) {
    for (const char* cell : {"2026-03-13 14:30+01", "2026-03-13T14:30+0100", "2026-03-13 14:30 +01:00",
                             "2026-03-13T14:30+01:00[Europe/Berlin]"}) {
        EXPECT_PRED2(contains, read_job_cell("due", cell), R"("due": "2026-03-13T14:30+01:00")");
    }
    EXPECT_PRED2(contains, read_job_cell("due", "3/13/2026, 2:30\u202FPM"), R"("due": "2026-03-13T14:30")");
    EXPECT_PRED2(contains, read_job_cell("duration", "02:30:00.0000000"), R"("duration": 150)");
    const auto shift = [](const std::string& hours) {
        return read_sheets(
            {{"calendars.csv", "id,days,from,to\nc,mon," + hours}, {"lines.csv", "id,calendar\nL,c"}});
    };
    EXPECT_EQ(shift("06:00:00.0000000,2:00\u202FPM"), shift("06:00,14:00"));
}

TEST(Sheets, NoSeparatorLetsASpreadsheetFindAFormula) {
    using io::csv::guarded;
    EXPECT_EQ(guarded("x;=1+1"), "x;'=1+1");
    EXPECT_EQ(guarded("x,\"@a\n-b"), "x,\"'@a\n'-b");
    EXPECT_EQ(guarded("＝1+1"), "'＝1+1");
    EXPECT_EQ(guarded("-2+3"), "'-2+3");
    EXPECT_EQ(guarded("-2.5"), "-2.5");
    EXPECT_EQ(io::csv::unguarded("'-2.5"), "-2.5");
    search::Random random(1);
    const std::vector<std::string> parts{"'", "'", ";", ",", "\"", "=", "-", "＋", "1", "a", " ", "\n"};
    for (int round = 0; round < 20000; ++round) {
        std::string text;
        for (Index left = random.below(7); left > 0; --left)
            text += parts[static_cast<std::size_t>(random.below(12))];
        ASSERT_EQ(io::csv::unguarded(guarded(text)), text);
    }
}

constexpr std::string_view kTwoLines =
    R"({"time": {"origin": "2026-03-02T06:00"}, "lines": [{"id": "L1"}, {"id": "L2"}],
    "jobs": [{"id": "007", "duration": 60, "lines": ["L1"], "due": 60}, {"id": "=B", "duration": 30, "due": 30},
             {"id": "C", "durations": {}}]})";

schedule::Verdict verdict_on_list(std::string_view list, std::string_view json = kTwoLines) {
    const auto problem = problem_from(json);
    return check_plan(problem, io::read_plan(list, *problem));
}

TEST(DispatchList, ComesBackAsThePlanThatItShows) {
    // The second problem has a job in the hour that occurs twice when the clocks go back.
    for (const std::string_view json : {kTwoLines, std::string_view(R"({"lines": [{"id": "L"}],
             "time": {"origin": "2026-10-25T02:00", "zone": "Europe/Berlin"}, "jobs": [{"id": "A", "duration": 9, "release": 70}]})")}) {
        const schedule::Solution plan = solve(json);
        const schedule::Verdict verdict = verdict_on_list(io::csv::write_dispatch_list(plan, ';'), json);
        EXPECT_TRUE(verdict.faults.empty());
        EXPECT_EQ(io::csv::write_dispatch_list(verdict.solution.value(), ','),
                  io::csv::write_dispatch_list(plan, ','));
    }
}

TEST(DispatchList, APlannersEditsArePriced) {
    for (const std::string day : {"02.03.2026", "3/2/2026", "02/03/2026"}) {
        const schedule::Verdict verdict = verdict_on_list(io::csv::replaced(
            "Line;Job;Start;End\nL1;'=B;DAY 7:00;stale\nL1;007;DAY 6:00;\n;C;;\n", "DAY", day));
        EXPECT_TRUE(verdict.faults.empty()) << day;
        EXPECT_EQ(verdict.solution.value().cost, 60) << day;
    }
    EXPECT_FALSE(verdict_on_list("line,job,start\nL1,007,2026-03-02 06:00\nL1,'=B,2026-03-02 06:30\n,C,\n")
                     .faults.empty());
    EXPECT_THROW(verdict_on_list("line,job,start\nL1,007,\n"), Error);
}

}  // namespace
}  // namespace swo::testing
