#include <map>

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

using Files = std::map<std::string, std::string>;

Problem read_files(Files files, const Files& settings = {}) {
    files.try_emplace("lines.csv", "id\nL1\nL2\n");
    files.try_emplace("settings.csv", "origin,2026-03-02 06:00\nzone,Europe/Berlin\n");
    Csv csv;
    for (const auto& [name, bytes] : files) csv.add_file(name, bytes);
    for (const auto& [name, value] : settings) csv.set_setting(name, value);
    return Problem::from_csv(csv);
}

std::string read_jobs(const std::string& jobs, const Files& settings = {}) {
    return read_files({{"jobs.csv", jobs}}, settings).to_json();
}

std::string read_cell(const std::string& column, const std::string& cell, const Files& settings = {}) {
    return column == "duration" ? read_jobs("id;duration\nA;" + cell, settings)
                                : read_jobs("id;duration;" + column + "\nA;5;" + cell, settings);
}

::testing::AssertionResult refused(const std::string& words, const Files& files) {
    return fails(SWO_ERROR_INPUT, words, [&] { read_files(files); });
}

TEST(Csv, FilesAsPeopleSaveThemGiveTheSameProblem) {
    const std::string clean = read_jobs("id,duration,weight\n007,90,1.5\nBø,30,2\n");
    std::string wide = "\xFF\xFE";
    for (const char c : std::string("id\tduration\tweight\r\n007\t90\t1.5\r\nB\xF8\t30\t2\r\n"))
        wide += {c, '\0'};
    for (const std::string& variant :
         std::vector<std::string>{"id;duration;weight\r\n007;90;1,5\r\nBø;30;2\r\n",
                                  "id\tduration\tweight\r007\t90\t1.5\rBø\t30\t2", wide,
                                  "\uFEFFID,Duration,WEIGHT\n007,90,1.5\nBø,30,2",
                                  "sep=;\nid;duration;weight\n007;90;1,5\nBø;30;2\n",
                                  "Orders, week 10\n\nid,duration,weight\n,,\n007,90,1.5\n\nBø,30,2\n,,\n",
                                  " id , duration , weight ,\n 007 , 90 , \"1,5\" ,\n\"Bø\",\"30\",2.0,\n",
                                  "weight,id,duration\n1.5,'007,1:30\nweight,id,duration\n2,Bø,0.5h\n",
                                  "id,duration,weight\n--,--------,------\n=\"007\",90,1.5\nBø,30,2\n\x1A"}) {
        EXPECT_EQ(read_jobs(variant), clean) << variant;
    }
}

TEST(Csv, DurationsAndNumbersAreReadInTheirUsualSpellings) {
    for (const char* cell :
         {"2:30", "02:30:00", "2.5h", "2,5 h", "2h 30min", "150 min", "PT2H30M", "150.0", "1.5E2"}) {
        EXPECT_EQ(read_cell("duration", cell), read_cell("duration", "150")) << cell;
    }
    for (const char* cell : {"1.234,5", "1,234.5", "1 234,5", "1'234.5", "+1234,50"}) {
        EXPECT_EQ(read_cell("weight", cell), read_cell("weight", "1234.5")) << cell;
    }
}

TEST(Csv, DatesAreReadInTheirUsualSpellings) {
    for (const char* cell : {"2026-03-13 14:30", "2026/3/13 14:30", "13.03.2026 14:30", "13/3/26 14:30",
                             "3/13/2026 2:30 PM", "13-Mar-2026 14:30", "Fri, March 13, 2026 2:30pm"}) {
        EXPECT_EQ(read_cell("due", cell), read_cell("due", "2026-03-13T14:30")) << cell;
    }
    EXPECT_EQ(read_cell("due", "02.03.2026"), read_cell("due", "2026-03-02"));
    EXPECT_EQ(read_cell("due", "46083,5", {{"date_numbers", "excel"}}), read_cell("due", "2026-03-02T12:00"));
    EXPECT_EQ(read_cell("due", "20260302", {{"date_numbers", "yyyymmdd"}}), read_cell("due", "2026-03-02"));
}

TEST(Csv, WhatIsAmbiguousNamesTheSettingThatDecidesIt) {
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "\"date_order\"", [] { read_cell("due", "04/03/2026"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "\"decimal\"", [] { read_cell("weight", "1.500"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "\"date_numbers\"", [] { read_cell("due", "46083"); }));
    EXPECT_TRUE(refused("\"separator\"", {{"jobs.csv", "id,duration,x;id;duration\nA,1,1;A;1"}}));
    EXPECT_EQ(read_cell("due", "04/03/2026", {{"date_order", "mdy"}}), read_cell("due", "2026-04-03"));
    EXPECT_EQ(read_cell("weight", "1.500", {{"decimal", "comma"}}), read_cell("weight", "1500"));
}

TEST(Csv, ALaterCellOfTheSameFileDecidesAnAmbiguousOne) {
    EXPECT_EQ(read_jobs("id;duration;due;weight\nA;1;04/03/2026;1,500\nB;1;14/03/2026;0,25\n"),
              read_jobs("id,duration,due,weight\nA,1,2026-03-04,1.5\nB,1,2026-03-14,0.25\n"));
}

TEST(Csv, NothingIsCutOffSilently) {
    EXPECT_TRUE(refused("not a whole number of units", {{"jobs.csv", "id,duration\nA,0:00:30"}}));
    EXPECT_TRUE(refused("row 2: it has more cells", {{"jobs.csv", "id,duration\nA,2,5"}}));
    EXPECT_TRUE(refused("row 2: a quoted cell", {{"jobs.csv", "id,duration\n\"A,2\nB,3"}}));
    EXPECT_TRUE(refused("row of totals", {{"jobs.csv", "id,duration\nA,2\nTotal,2"}}));
    EXPECT_TRUE(refused("cut off", {{"jobs.csv", "id,duration,due\nA,1,1\nB,1,1\nC,1,1\nD,1"}}));
    EXPECT_TRUE(refused("column is repeated", {{"jobs.csv", "id,duration,Duration\nA,1,2"}}));
    EXPECT_TRUE(refused("workbook", {{"jobs.csv", "PK\3\4..."}}));
    EXPECT_TRUE(refused("did you mean \"jobs\"?", {{"job.csv", "id,duration\nA,1"}}));
    EXPECT_TRUE(refused("\"time.origin\"",
                        {{"jobs.csv", "id,duration,due\nA,1,2026-03-02"}, {"settings.csv", "name,plain\n"}}));
}

TEST(Csv, FaultsComeManyAtOnceWithFileRowAndColumn) {
    const Files files{
        {"jobs.csv", "Export\nid,duration,lines,due\nA,soon,,\nB,5,L3,\n\nC,-1,,\nD,5,,31.02.2026\nB,5,,\n"}};
    for (const char* fault :
         {"jobs.csv row 3, column duration: \"soon\"", "jobs.csv row 4, column lines: line \"L3\"",
          "jobs.csv row 6, column duration", "jobs.csv row 7, column due", "jobs.csv row 8, column id"}) {
        EXPECT_TRUE(refused(fault, files));
    }
}

TEST(Csv, ExtraColumnsAreMeta) {
    const Problem problem =
        read_files({{"jobs.csv", "id,duration,Customer,meta.Due date\nA,5,=1+1,2026-03-02\n"}});
    EXPECT_TRUE(problem.warnings().empty());
    const std::string list = Solver(problem).best().to_csv(";");
    EXPECT_NE(list.find("meta.Customer"), std::string::npos);
    EXPECT_TRUE(has(list, ";2026-03-02 06:00;2026-03-02 06:05;;;;P3466212339;'=1+1;2026-03-02\r\n"));
}

TEST(Csv, AnOrderSurvivesAPatchAndAFolder) {
    Builder builder;
    builder.add_line("L").add_job("A").set_job_duration("A", 1).set_job_meta("A", "2");
    const Problem problem = builder.patch(R"([{"op": "change", "job": {"id": "A", "order": 41}}])").build();
    EXPECT_NE(problem.to_json().find(R"("order": "41")"), std::string::npos);
    EXPECT_EQ(Problem::from_csv(problem.to_csv()).to_json(), problem.to_json());
}

TEST(Csv, TypedCallsJsonEditsAndQuotesAreReviewedToo) {
    Builder builder;
    builder.add_line("L1").add_line("l 01");
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"(lines[1] "l 01" id: "l 01" differs from "L1")",
                      [&] { (void)builder.build(); }));
    const Problem built =
        builder.patch(R"([{"op": "change", "problem": {"accept": ["similar_names"]}}])").build();
    EXPECT_EQ(Problem::from_csv(built.to_csv()).to_json(), built.to_json());

    const Problem problem = Problem::from_json(
        R"({"calendars": [{"id": "day"}], "lines": [{"id": "L1", "calendar": "day"}, {"id": "L2"}],
        "changeovers": [{"default": {"time": 5}, "rules": [{"from": "nut", "to": "*", "forbidden": true}]}], "jobs": []})");
    const std::string job = R"({"id": "A", "duration": 5, "family": "Nut"})";
    Solver solver(problem);
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "differs from",
                      [&] { solver.patch(R"([{"op": "add", "job": )" + job + "}]"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, "differs from", [&] { (void)Quote(solver.best(), job); }));
    EXPECT_NO_THROW(solver.patch(R"([{"op": "remove", "line": "L1"}])"));
    EXPECT_EQ(Builder(problem).remove_line("L1").build().line_count(), 1U);
}

TEST(Csv, AStoredProblemThatWouldNowBeRefusedIsExportedWithWhatItNeeds) {
    const ScratchFolder folder;
    Solver solver(Problem::from_json(R"({"lines": [{"id": "L"}], "jobs": []})"));
    solver.patch(R"([{"op": "add", "calendar": {"id": "day"}}])");
    Store store(folder / "plans.db");
    solver.attach_store(store, "plant");
    const std::string json = store.export_problem("plant", solver.save());
    EXPECT_NE(json.find("unused_calendars"), std::string::npos);
    EXPECT_EQ(Problem::from_json(json).line_count(), 1U);
}

TEST(Csv, LinksMayBeJson) {
    EXPECT_EQ(read_jobs("id\tduration\tafter\nA\t5\t\nB\t5\t[{\"job\": \"A\", \"lag\": 30}]\n"),
              read_jobs("id,duration,after\nA,5,\nB,5,A+30\n"));
}

TEST(Csv, AMatrixAndWideDurationsMeanTheSameAsRows) {
    const std::string jobs = "id,family\nA,red\nB,blue\n";
    EXPECT_EQ(read_files({{"jobs.csv", jobs},
                          {"Changeovers.CSV", "Minutes\nfrom \\ to;red;blue\nred;;0:20\nblue;x;\n"},
                          {"durations.csv", "job,l1,L2\nA,5,\nB,6,7\n"}})
                  .to_json(),
              read_files({{"jobs.csv", jobs},
                          {"changeovers.csv", "from,to,time,forbidden\nred,blue,20,\nblue,red,,yes\n"},
                          {"durations.csv", "job,line,duration\nA,L1,5\nB,L1,6\nB,L2,7\n"}})
                  .to_json());
}

TEST(Csv, AwkwardIdsSurviveAFolder) {
    Builder builder;
    builder.add_line("L;1").add_line("=2").add_job("A").set_job_duration("A", 1);
    for (const char* id : {"A+5", "-x", "'007", " b ", "Total", "NULL", "a\"b,\nc", "[\"", "工場"}) {
        builder.add_job(id)
            .set_job_duration(id, 1, {"L;1", "=2"})
            .set_job_family(id, id)
            .add_job_after(id, "A", 5);
    }
    const Problem problem = builder.add_job("Z")
                                .set_job_duration("Z", 1)
                                .add_job_after("Z", " b ", 2)
                                .add_job_after("Z", "A+5")
                                .build();
    const ScratchFolder folder;
    for (const auto& [name, bytes] : problem.to_csv().files())
        std::ofstream(path_of(folder / name), std::ios::binary) << bytes;
    EXPECT_EQ(Problem::from_csv(Csv::from_folder(folder / "")).to_json(), problem.to_json());
}

}  // namespace
}  // namespace swo::testing
