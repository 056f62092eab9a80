#include <random>
#include <sstream>

#include "io/import/column_use.hpp"
#include "io/import/importer.hpp"
#include "io/spec_writer.hpp"
#include "sheet_helpers.hpp"
#include "support/scale.hpp"

namespace swo::testing {
namespace {

io::csv::Folder exports_of(const Texts& files) {
    io::csv::Folder folder;
    for (const auto& [name, bytes] : files) folder.add(name, bytes);
    folder.settings["time.origin"] = "2026-03-02T06:00";
    folder.settings["duration_unit"] = "minutes";
    return folder;
}

io::import::Import imported(const Texts& files, const std::string& map = "") {
    return io::import::import_exports(exports_of(files),
                                      map.empty() ? "" : "sheet,column,meaning,unit,lines\n" + map);
}

/// A line for each job: `id line=duration <predecessor due`. Or the error.
std::string jobs_in(const Texts& files, const std::string& map = "") {
    try {
        std::string text;
        const auto problem = imported(files, map).problem;
        for (const schedule::JobSpec& job : problem->spec.jobs) {
            text += job.id;
            for (const auto& [line, duration] : job.durations.value_or(schedule::Named<schedule::Time>()))
                text += " " + line + "=" + std::to_string(duration);
            for (const schedule::LinkSpec& link : job.after) text += " <" + link.job;
            if (job.due)
                text +=
                    " " + std::visit([](const auto& time) { return (std::ostringstream() << time).str(); },
                                     *job.due);
            text += "\n";
        }
        return text;
    } catch (const Error& error) {
        return std::string("error: ") + error.what();
    }
}

TEST(Import, TakesMaterialsAndLinksInOurOwnLayout) {
    const auto problem = imported({{"orders.csv", "Order,Machine,Duration,uses.resin\nA,Saw,5,2\nB,Saw,5,\n"},
                                   {"materials.csv", "id,stock\nresin,1\n"},
                                   {"deliveries.csv", "material,at,amount\nresin,2026-03-03,1\n"},
                                   {"links.csv", "job,after,max_lag\nB,A,1h\n"}})
                             .problem;
    EXPECT_EQ(problem->jobs[0].release, 18 * 60);
    EXPECT_EQ(problem->job_spec(1).after.at(0).max_lag, 60);
}

TEST(Import, HeadingsGiveTheirMeaningAndUnit) {
    for (const auto& [heading, expected] : Texts{{"Duration (h)", "duration 3600"},
                                                 {"processing_time_min", "duration 60"},
                                                 {"Dauer in Tagen", "duration 86400"},
                                                 {"Duration （h）", "duration 3600"},
                                                 {"Run Hours", "duration 3600"},
                                                 {"Rüstzeit [min]", "fixed_time 60"},
                                                 {"Time per unit (s)", "unit_time 1"},
                                                 {"Run time (min/pc)", "unit_time 60"},
                                                 {"Run Rate (Min/Unit)", "unit_time 60"},
                                                 {"Machine Hours per Piece", "unit_time 3600"},
                                                 {"Labor Hours per Piece", " 0"},
                                                 {"Std/Stück", "unit_time 3600"},
                                                 {"Units per hour", "rate 3600"},
                                                 {"Speed (m/min)", "rate 60"},
                                                 {"Cost per hour", " 0"},
                                                 {"Weight (kg)", " 0"},
                                                 {"Work Centre No.", "lines 0"},
                                                 {"Due date (d.m.y)", "due 0"},
                                                 {"Due (days)", "due 86400"},
                                                 {"EstProdHours", "duration 3600"},
                                                 {"Machine hours", "duration 3600"},
                                                 {"Machine(s)", "lines 0"},
                                                 {"Changeover ID", " 0"},
                                                 {"Delivery No.", " 0"},
                                                 {"workcenter_id/id", "lines 0"},
                                                 {"Durée (heures)", "duration 3600"},
                                                 {"Rüstminuten", "fixed_time 60"},
                                                 {"Std Time", "duration 0"},
                                                 {"Min. run time", " 0"},
                                                 {"UPH", "rate 3600"},
                                                 {"Capacity (h/day)", " 0"},
                                                 {"Total weight", " 0"},
                                                 {"Confirmed ship date", "due 0"},
                                                 {"Quantity (m)", "quantity 0"}}) {
        const io::import::ColumnUse use = io::import::recognise_heading(heading);
        EXPECT_EQ(use.meaning + " " + std::to_string(static_cast<int>(use.unit)), expected) << heading;
    }
}

TEST(Import, OneSheetGivesJobsAndLinesAndSaysWhatItTook) {
    const Texts files{{"x.csv",
                       "Open orders\n\nOrder No;Machine;Product;Duration (h);Delivery Date;Customer\n"
                       "0041;Saw;Beam;12,36666667;13.03.2026;N\n0042;[Saw, "
                       "Mill];Rail;0,37;31.12.9999;E\nGrand Total;;;12,7;;\n"}};
    EXPECT_EQ(jobs_in(files), "0041 Saw=742 2026-03-13\n0042 Saw=23 Mill=23\n");
    const io::import::Import result = imported(files);
    EXPECT_EQ(result.report,
              "x.csv: orders\n  \"Order No\": order\n  \"Machine\": lines\n  \"Product\": product\n"
              "  \"Duration (h)\": duration, in hours\n  \"Delivery Date\": due\n  \"Customer\": meta\n");
    EXPECT_EQ(result.warnings, (std::vector<std::string>{
                                   R"(x.csv row 5, column Delivery Date: "31.12.9999" is taken for no date)",
                                   "x.csv row 6: this is a row of totals, and is skipped"}));
    EXPECT_EQ(
        io::record_json(result.problem->spec.jobs[0]),
        R"({"id": "0041", "family": "Beam", "order": "0041", "durations": {"Saw": 742}, "due": "2026-03-13", "meta": {"Customer": "N"}})");
}

TEST(Import, ARowOfTotalsIsSkippedWhereverItsLabelStands) {
    EXPECT_EQ(jobs_in({{"x.csv", "Dauer;Auftrag\n5;1\n5;Gesamtergebnis\n"}, {"y.csv", "Maschine\nA\n"}}),
              "1 A=5\n");
}

TEST(Import, OperationsMakeARoutingWithTheDueDateOnItsLastStep) {
    EXPECT_EQ(jobs_in({{"x.csv",
                        "Auftrag,Vorgang,Arbeitsplatz,Menge,Stückzeit (min),Rüstzeit "
                        "(min),Termin\n7,20,B,200,1.1,30,2026-03-05\n"
                        "7,100,C,200,0.25,,\n7,10,A,200,0.5,15,2026-03-05\n7,10,A2,200,1,0,2026-03-05\n"}}),
              "7/10 A=115 A2=200\n7/20 B=250 <7/10\n7/100 C=50 <7/20 2026-03-05\n");
}

TEST(Import, OrdersTakeTheirStepsFromTheRoutingOfTheirProductOrTheirOwn) {
    const Texts files{
        {"a.csv", "Order,Product,Qty,Due\nS,Cola,500,2026-03-04\n"},
        {"b.csv", "Product,Step,Machine,Units per hour\nCola,1,M1,600\nCola,1,M2,480\nCola,2,F,900\n"},
        {"c.csv", "hours,Lemon,Cola\nLemon,-,0.5\nCola,0.76,-\n"}};
    EXPECT_EQ(jobs_in(files), "S/1 M1=50 M2=63\nS/2 F=34 <S/1 2026-03-04\n");
    EXPECT_EQ(imported(files).problem->spec.changeovers.at(0).rules.at(1).changeover.time, 46);
    EXPECT_EQ(jobs_in({{"a.csv", "Work order,Qty,Due\nW,10,2026-03-04\n"},
                       {"b.csv", "Work order,Op,Resource,Cycle time,UoM\nW,1,X,2,MIN\nW,2,Y,0.5,H\n"}}),
              "W/1 X=20\nW/2 Y=300 <W/1 2026-03-04\n");
}

TEST(Import, AColumnThatOnlyLooksLikeAnotherDoesNotChangeTheJobs) {
    EXPECT_EQ(jobs_in({{"x.csv",
                        "Order,Sequence,Operation,Machine,Duration,Priority,Unit,Weight "
                        "(kg)\n1,0,10,A,5,H,m,9\n1,0,20,B,6,M,m,9\n"}}),
              "1/10 A=5\n1/20 B=6 <1/10\n");
}

TEST(Import, ASheetOfLinesGivesRatesAndOwnSheetsAreReadAsEver) {
    const Texts files{{"a.csv", "Job,Quantity\nJ,100\n"},
                      {"machines.csv", "Machine,Rate (pcs/h),Calendar\nA,50,day\nB,200,\n"},
                      {"calendars.csv", "id,days,from,to\nday,mon-fri,06:00,14:00\n"}};
    EXPECT_EQ(jobs_in(files), "J A=120 B=30\n");
    EXPECT_EQ(imported(files).problem->spec.lines.at(0).calendar, "day");
}

TEST(Import, ChangeoversByProductAreFoundBesideAFamily) {
    const auto problem = imported({{"a.csv", "Job,Machine,Family,Item,Minutes\nA,M,f,p,5\nB,M,f,q,5\n"},
                                   {"b.csv", "From item,To item,Changeover time (h)\np,q,1\nq,p,2\n"}})
                             .problem;
    EXPECT_EQ(solve(problem).terms[schedule::Term::setup_time], 60);
}

TEST(Import, TheUsualExportsOfErpSystemsNeedNoMap) {
    for (const auto& [sheet, jobs] : Texts{
             // SAP: a unit beside each time; its tables' own names; a list with borders.
             {"Order,Operation/Activity,Work center,Processing time,Unit,Setup,Unit,Basic finish date\n"
              "1,0010,A,2.5,H,15,MIN,13.03.2026\n1,0020,B,90,MIN,0.5,H,13.03.2026\n",
              "1/0010 A=165\n1/0020 B=120 <1/0010 2026-03-13\n"},
             {"AUFNR;VORNR;ARBPL;MGVRG;BMSCH;Stückzeit "
              "(min);GLTRP\n1;10;A;500;100;12;20260313\n2;10;A;5;1;2;00000000\n",
              "1/10 A=60 2026-03-13\n2/10 A=10\n"},
             {"|Auftrag|ArbPlatz|Bearb.Zeit|ZE |\n|------------|\n|1|A|  1,5 |STD|\n", "1 A=90\n"},
             // Dynamics: an operation's name beside its number.
             {"Production,Oper. No.,Operation,Resource,Quantity,Run time per unit (h),Delivery\n"
              "P,20,Pack,B,20,0.05,3/16/2026\nP,10,Weld,A,20,0.1,3/16/2026\n",
              "P/10 A=120\nP/20 B=60 <P/10 2026-03-16\n"},
             // proALPHA: each row says how many pieces its time is for.
             {"Produktionsauftrag;Aktivität;Ressource;Sollmenge;tr [min];te [min];Zeitmengeneinheit\n"
              "P;10;A;200;30;45;100\nP;20;B;200;10;1,5;1\n",
              "P/10 A=120\nP/20 B=310 <P/10\n"},
             // Odoo
             {"Work Order,Manufacturing Order,Work Center,Expected "
              "Duration,Due Date\nCut,MO/1,A,120.0,2026-03-05\n",
              "MO/1 A=120 2026-03-05\n"},
             // Epicor: two jobs for one customer's order.
             {"JobNum,OrderNum,OprSeq,OpCode,ResourceGrpID,EstSetHours,EstProdHours,ReqDueDate\n"
              "1,50,10,SAW,A,0.5,2,03/16/2026\n1,50,20,MILL,B,1,4,03/16/2026\n2,50,10,SAW,A,0,1,03/17/2026\n",
              "1/10 A=150\n1/20 B=300 <1/10 2026-03-16\n2/10 A=60 2026-03-17\n"},
             {"FA-Nr.;AG-Nr.;Maschinen-Nr.;Sollmenge;te [min/100 Stk];tr [min]\n1;10;A;1.500;12,5;20\n",
              "1/10 A=208\n"}}) {
        EXPECT_EQ(jobs_in({{"x.csv", sheet}}), jobs);
        const io::csv::Folder exports = exports_of({{"x.csv", sheet}});
        EXPECT_EQ(io::write_problem(
                      io::import::import_exports(exports, io::import::draft_map(exports, "")).problem->spec),
                  io::write_problem(imported({{"x.csv", sheet}}).problem->spec));
    }
    EXPECT_EQ(jobs_in({{"a.csv", "Job,Prod. Qty\nJ,10\n"},
                       {"b.csv", "Job,Opr,Resource Group,Minutes per piece\nJ,10,A,3\nJ,20,B,6\n"}}),
              "J/10 A=30\nJ/20 B=60 <J/10\n");
}

TEST(Import, AMapOrADueDateSettlesWhatADeadlineIs) {
    const Texts alone = {{"x.csv", "Order,Machine,Duration,Deadline\n1,A,5,2026-03-04\n"}};
    const Texts beside = {{"x.csv", "Order,Machine,Duration,Due,Deadline\n1,A,5,2026-03-03,2026-03-04\n"}};
    for (const auto& [result, is_hard] : {std::pair(imported(alone, "x.csv,Deadline,due,,\n"), false),
                                          std::pair(imported(alone, "x.csv,Deadline,deadline,,\n"), true),
                                          std::pair(imported(beside), true)}) {
        EXPECT_EQ(result.problem->spec.jobs[0].deadline.has_value(), is_hard);
        EXPECT_TRUE(result.warnings.empty());
    }
}

TEST(Import, ManyWarningsAreCountedAndHideNoneAboutTheProblem) {
    std::string sheet = "Order,Machine,Duration,Due\n";
    for (int order = 0; order < 60; ++order) sheet += std::to_string(order) + ",Saw,5,31.12.9999\n";
    const std::vector<std::string> warnings =
        imported({{"x.csv", sheet},
                  {"materials.csv", "id,stock\nresin,1\n"},
                  {"deliveries.csv", "material,at,amount\nresin,2026-03-01,1\n"}})
            .warnings;
    ASSERT_GT(warnings.size(), 50U);
    EXPECT_TRUE(warnings[49].ends_with("(and 10 more warnings)"));
    EXPECT_PRED2(contains, warnings.back(), "the delivery is overdue");
}

TEST(Import, AnEmptyCellThatTheRoutingNeedsIsNamedOnce) {
    const std::string outcome = jobs_in(
        {{"a.csv", "Order,Item,Qty\n1,,5\n2,p,\n"}, {"b.csv", "Item,Op,Machine,min/pc\np,1,A,1\np,2,B,1\n"}});
    EXPECT_PRED2(contains, outcome, "a.csv row 2: it names no product");
    EXPECT_PRED2(contains, outcome, "a.csv row 3: a unit time or a rate needs a quantity");
    EXPECT_EQ(outcome.find("needs a quantity"), outcome.rfind("needs a quantity"));
}

TEST(Import, ARoutingGivesTheFamilyAndAShiftModelTheCalendar) {
    const auto problem = imported({{"a.csv", "Order,Item,Qty\n1,p,5\n"},
                                   {"b.csv", "Item,Machine,min/pc,Setup group\np,A,1,dark\n"},
                                   {"c.csv", "Machine,Shift\nA,day\n"},
                                   {"calendars.csv", "id,days,from,to\nday,mon,06:00,14:00\n"}})
                             .problem;
    EXPECT_EQ(problem->spec.jobs[0].product.family, "dark");
    EXPECT_EQ(problem->spec.lines.at(0).calendar, "day");
}

TEST(Import, AnOrderUsesItsMaterialsOnceWhateverItsSteps) {
    const auto problem = imported({{"a.csv", "Order,Item,Qty,uses.steel,makes.pin\n1,p,5,2,5\n"},
                                   {"b.csv", "Item,Op,Machine,min/pc\np,1,A,1\np,2,B,1\n"},
                                   {"materials.csv", "id,stock\nsteel,2\npin,0\n"}})
                             .problem;
    const std::vector jobs(problem->spec.jobs.begin(), problem->spec.jobs.end());
    EXPECT_EQ((std::array{jobs.at(0).uses.size(), jobs.at(0).makes.size(), jobs.at(1).uses.size(),
                          jobs.at(1).makes.size()}),
              (std::array<std::size_t, 4>{1, 0, 0, 1}));
}

TEST(Import, WhereItCannotTellItAsksForAMap) {
    for (const auto& [sheet, cause] : Texts{
             {"Foo,Bar\n1,2\n", "no sheet has the usual headings"},
             {"Order,Machine,Duration\n1,A,5\n1,B,5\n", "\"1\" is repeated in rows 2 and 3"},
             {"Order,Operation,Machine,Duration\n1,cut,A,5\n1,weld,B,5\n", "have no plain numbers"},
             {"Order,Machine,Duration (shifts)\n1,A,5\n", "column Duration (shifts): its unit is not known"},
             {"Order,Machine,Qty,Time per pallet (min)\n1,A,5,5\n", "is not known"},
             {"Order,Machine,Run time,Machine time\n1,A,5,6\n", "could both be"},
             {"Order,Machine,Qty,Duration,Cycle time\n1,A,5,6,7\n", "both give the time"},
             {"Order,Machine,Setup (h),Total time (h)\n1,A,1,3\n", "may include the setup time"},
             {"Order,Machine,Qty,Base qty,Machine time\n1,A,5,100,3\n", "may be for the base quantity"},
             {"Order,Machine,Setup,Setup unit,Duration\n1,A,1,H,3\n", "no column of units clearly belongs"},
             {"Ticket,Operation,Machine,Duration\n1,10,A,5\n2,10,B,5\n", "no column names the orders"},
             {"FA-Nr.;Arbeitsplatzgruppennr.;Einsatzmenge;Bearbeitungszeit\n1;A;5;3\n",
              "may be for one piece"},
             {"production_id,workcenter_id,duration_expected,duration\n1,A,60,20\n", "could both be"},
             {"Order,Machine,Qty,Rate\n1,A,5,6\n", "a rate without a unit"},
             {"Order,Machine,Qty\n1,A,5\n", "no column gives a duration"},
             {"Order,Where,Duration\n1,A,5\n", "no column names the machines"}}) {
        const std::string outcome = jobs_in({{"x.csv", sheet}});
        EXPECT_PRED2(contains, outcome, cause);
        EXPECT_PRED2(contains, outcome, "a map ");
    }
}

TEST(Import, AMapNamesColumnsMakesStagesAndNumbersRows) {
    EXPECT_EQ(
        jobs_in({{"week-10.csv", "Thing,Cut (h),Weld,Paint,When\na,1,,0.5,2026-03-04\n"}},
                "week-*.csv,,orders,,\nweek-*.csv,Cut (h),stage,,\nweek-*.csv,Weld,stage,h,\nweek-*.csv,"
                "paint,stage,h,P1|P2\nweek-*.csv,When,due,,\n"),
        "row 2/Cut Cut=60\nrow 2/Paint P1=30 P2=30 <row 2/Cut 2026-03-04\n");
    const Texts repeats{{"x.csv", "Order,Machine,Duration\n1,A,5\n1,B,6\n"}};
    EXPECT_EQ(jobs_in(repeats, "x.csv,,steps,,\n"), "1/1 A=5\n1/2 B=6 <1/1\n");
    EXPECT_EQ(jobs_in(repeats, "x.csv,,orders,,\nx.csv,Order,unused,,\n"), "row 2 A=5\nrow 3 B=6\n");
    EXPECT_PRED2(contains, jobs_in(repeats, "x.csv,Gone,due,,\n"),
                 R"(the map row 2: there is no sheet "x.csv" with a column "Gone")");
    EXPECT_PRED2(contains, jobs_in(repeats, "x.csv,Order,ordre,,\n"), R"(did you mean "order"?)");
}

TEST(Import, ADraftMapGivesTheSameProblemAndSettlesNoDoubt) {
    const io::csv::Folder plain =
        exports_of({{"x.csv", "Order,Op,Machine,Hours,Note\n1,10,A,1.5,x\n"}, {"y.csv", "Remarks\nnone\n"}});
    const auto json = [&](const std::string& map) {
        return io::write_problem(io::import::import_exports(plain, map).problem->spec);
    };
    EXPECT_EQ(json(io::import::draft_map(plain, "")), json(""));
    for (const char* sheet :
         {"Order,Machine,Run time,Machine time\n1,A,5,6\n",
          "Order,Machine,Qty,Duration,Cycle time\n1,A,5,6,7\n", "Order,Machine,Duration (shifts)\n1,A,5\n"}) {
        const io::csv::Folder unclear = exports_of({{"x.csv", sheet}});
        EXPECT_THROW(io::import::import_exports(unclear, io::import::draft_map(unclear, "")), Error) << sheet;
    }
}

/// A sheet with some of these columns, and a few rows of their values.
std::string random_sheet(std::mt19937& random, const std::vector<std::string>& usual) {
    const std::map<std::string, std::vector<std::string>> values{{"Order", {"1", "2", "3", "4", "5"}},
                                                                 {"Job", {"a", "b", "c", "d"}},
                                                                 {"Item", {"p", "q"}},
                                                                 {"BOM", {"r", "s"}},
                                                                 {"Op", {"10", "20", "30"}},
                                                                 {"Operation", {"Cut", "Weld", "Bend"}},
                                                                 {"Position", {"1", "2"}},
                                                                 {"Machine", {"A", "B", "A|B"}},
                                                                 {"Work Center", {"A", "W"}},
                                                                 {"No. of machines", {"1", "2"}},
                                                                 {"Qty", {"1", "8"}},
                                                                 {"Qty Completed", {"0", "1"}},
                                                                 {"Cavities", {"1", "3"}},
                                                                 {"Hours", {"1", "2.5"}},
                                                                 {"Cycle time (min)", {"2", "3"}},
                                                                 {"Setup (min)", {"0", "5"}},
                                                                 {"Status", {"Open", "Closed"}},
                                                                 {"Due", {"2026-03-04", "2026-03-05"}},
                                                                 {"Predecessor", {"", "1", "10"}},
                                                                 {"Family", {"f", "g"}},
                                                                 {"Actual start", {"2026-03-01 08:00"}},
                                                                 {"Actual end", {"", "2026-03-01 09:00"}},
                                                                 {"Efficiency", {"80", "100"}},
                                                                 {"Customer", {"N", "E"}},
                                                                 {"name", {"A", "Cut", "r"}},
                                                                 {"id", {"1", "2", "r"}},
                                                                 {"owner", {"", "r", "W"}}};
    std::vector<std::string> headings;
    for (const auto& entry : values) {
        const bool is_usual = std::ranges::count(usual, entry.first) > 0;
        if (is_usual ? random() % 8 != 0 : random() % 14 == 0) headings.push_back(entry.first);
    }
    std::ranges::shuffle(headings, random);
    std::string text;
    for (const std::string& heading : headings) text += heading + ",";
    text += "Remark\n";
    for (auto rows = random() % 4; rows > 0; --rows) {
        for (const std::string& heading : headings)
            text +=
                (random() % 30 == 0 ? "" : values.at(heading)[random() % values.at(heading).size()]) + ",";
        text += "x\n";
    }
    return text;
}

TEST(Import, AnyExportIsRefusedOrIsReadAlikeWithItsDraftMap) {
    std::uint64_t imported_count = 0;
    for (unsigned seed = 0; seed < seeds(300); ++seed) {
        std::mt19937 random(seed);
        Texts files{{"orders.csv", random_sheet(random, {"Order", "Machine", "Hours"})}};
        if (seed % 2 == 0) {
            files = {{"orders.csv", random_sheet(random, {"Order", "Item", "Qty"})},
                     {"routings.csv", random_sheet(random, {"Item", "Op", "Machine", "Cycle time (min)"})}};
        }
        if (seed % 3 == 0) files["machines.csv"] = random_sheet(random, {"Machine", "Work Center"});
        if (seed % 7 == 0) files["operation.csv"] = random_sheet(random, {"name", "Hours"});
        if (seed % 5 == 0)
            files["booked.csv"] = random_sheet(
                random, {"Order", "Op", "Machine", "Qty Completed", "Actual start", "Actual end"});
        const std::string jobs = jobs_in(files);
        const std::string draft = io::import::draft_map(exports_of(files), "");
        if (jobs.starts_with("error: ")) continue;
        ++imported_count;
        SCOPED_TRACE(::testing::PrintToString(files));
        EXPECT_EQ(io::write_problem(io::import::import_exports(exports_of(files), draft).problem->spec),
                  io::write_problem(imported(files).problem->spec));
    }
    EXPECT_GT(imported_count, seeds(15));
}

}  // namespace
}  // namespace swo::testing
