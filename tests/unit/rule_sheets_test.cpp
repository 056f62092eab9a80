// links.csv, shifts.csv, materials.csv and deliveries.csv.

#include "io/csv/dispatch_list.hpp"
#include "io/csv/folder_writer.hpp"
#include "sheet_helpers.hpp"

namespace swo::testing {
namespace {

const Texts kBakery{{"settings.csv", "origin,2026-03-02 06:00\n"},
                    {"lines.csv", "id\nL\n"},
                    {"jobs.csv",
                     "id,duration,after,early_weight,Uses.FLOUR,makes.flour,needs.bakers\n"
                     "mix,5,,,2.5,,1\nheat,5,,,,1,\nbake,5,heat+2,0,,,\n"},
                    {"links.csv", "Job,After,Lag,Max lag,From\nbake,mix,10,1:00,Start\n"},
                    {"calendars.csv", "id\nday\nnight\n"},
                    {"shifts.csv", "resource,calendar,capacity\nbakers,day,2\nbakers,night,1\n"},
                    {"materials.csv", "id,stock\nflour,1.5\n"},
                    {"deliveries.csv", "material,at,amount\nflour,3.3.2026 8:00,20\n"}};

std::string bakery_with(Texts files) {
    files.insert(kBakery.begin(), kBakery.end());
    return read_sheets(files, {{"date_order", "dmy"}});
}

TEST(Sheets, LinksShiftsAndMaterialsGoBothWays) {
    const auto problem = problem_from(R"({"time": {"origin": "2026-03-02T06:00"}, "lines": [{"id": "L"}],
        "calendars": [{"id": "day"}, {"id": "night"}],
        "resources": [{"id": "bakers", "shifts": [{"calendar": "day", "capacity": 2}, {"calendar": "night", "capacity": 1}]}],
        "materials": [{"id": "flour", "stock": 1.5, "deliveries": [{"at": "2026-03-03T08:00", "amount": 20}]}],
        "jobs": [{"id": "mix", "duration": 5, "uses": {"flour": 2.5}, "needs": {"bakers": 1}},
                 {"id": "heat", "duration": 5, "makes": {"flour": 1}},
                 {"id": "bake", "duration": 5, "early_weight": 0,
                  "after": [{"job": "heat", "lag": 2}, {"job": "mix", "lag": 10, "max_lag": 60, "from": "start"}]}]})");
    EXPECT_EQ(bakery_with({}), io::write_problem(problem->spec));
    EXPECT_EQ(outcome_of(io::csv::write_folder(*problem)), io::write_problem(problem->spec));
}

TEST(Sheets, FaultsOfLinksShiftsAndMaterialsNameTheirCells) {
    for (const auto& [name, bytes, message] : std::vector<std::array<std::string, 3>>{
             {"links.csv", "job,after,lag,max_lag\nbake,mix,5,4\n",
              "links.csv row 2, column max_lag: is 4, which is below"},
             {"links.csv", "job,after\nbake,mxi\n",
              R"(links.csv row 2, column after: "mxi" is not among the jobs)"},
             {"shifts.csv", "resource,calendar,capacity\nbakers,dya,2\n",
              R"(shifts.csv row 2, column calendar: calendar "dya")"},
             {"resources.csv", "id,capacity\nbakers,2\n",
              R"(resources.csv row 2: "capacity" cannot stand together)"},
             {"materials.csv", "id,stock\nflour,-1\n",
              "materials.csv row 2, column stock: must not be negative"},
             {"materials.csv", "id,stock\nflour,\"1\n", "materials.csv row 2: a quoted cell is not closed"},
             {"deliveries.csv", "material,at,amount\nfluor,0,1\n",
              R"(deliveries.csv row 2, column material: "fluor" is not among the materials)"},
             {"deliveries.csv", "material,at,amount\nflour,0,-1\n",
              "deliveries.csv row 2, column amount: must not be negative"}}) {
        EXPECT_PRED2(contains, bakery_with({{name, bytes}}), "error: " + message);
    }
    EXPECT_PRED2(
        contains,
        read_sheets({{"materials.csv", "id,stock\nM,1\n"}, {"jobs.csv", "id,duration,uses.M\nA,5,3 kg\n"}}),
        "error: jobs.csv row 2, column uses.M");
}

TEST(Sheets, ASheetOfRulesThatCannotBeReadIsRefused) {
    for (const auto& [name, bytes] :
         std::vector<std::array<std::string, 2>>{{"materials.csv", "Material,Description\nM,resin\n"},
                                                 {"materials.csv", ""},
                                                 {"materials.csv", "id,stock\nM,n/a\n"},
                                                 {"materials.csv", "id,stock\nM,-4\n"},
                                                 {"deliveries.csv", "material,at,amount\nM,1,1\n"},
                                                 {"shifts.csv", "resource,calendar,people\ncrew,day,1\n"},
                                                 {"links.csv", "job,predecessor\nA,A\n"}}) {
        EXPECT_TRUE(read_sheets({{name, bytes}}).starts_with("error: " + name)) << bytes;
        EXPECT_EQ(read_sheets({{name, bytes}}, {{"ignore", name}}), read_sheets({}));
    }
    EXPECT_PRED2(
        contains,
        read_sheets({{"jobs.csv", "id,duration,uses.resin\nA,60,5\n"}, {"materials.csv", "id,stock\n"}}),
        R"(error: jobs.csv row 2, column uses: material "resin" does not exist)");
    EXPECT_EQ(read_sheets({{"links.csv", "job,predecessor\nB,A\n"}, {"jobs.csv", "id,duration\nA,5\nB,5\n"}},
                          {{"column.predecessor", "after"}}),
              read_sheets({{"jobs.csv", "id,duration,after\nA,5,\nB,5,A\n"}}));
}

TEST(Warnings, OverdueDeliveriesAndIdleMaterialsAreNamed) {
    const std::string outcome = bakery_with(
        {{"materials.csv", "id,stock\nflour,1\nsugar,1\n"},
         {"deliveries.csv", "material,at,amount\nflour,2026-03-02 06:00,1\nflour,2026-03-01,1\n"}});
    EXPECT_PRED2(contains, outcome, R"(materials.csv row 3: material "sugar" is used and made by no job)");
    EXPECT_PRED2(contains, outcome, "deliveries.csv row 3, column at: the delivery is overdue");
    EXPECT_FALSE(contains(outcome, "deliveries.csv row 2"));
}

TEST(DispatchList, ShowsOrdersAndMissedLags) {
    const schedule::Solution plan =
        solve(R"({"lines": [{"id": "L"}], "jobs": [{"id": "A", "done": {"end": -9}},
        {"id": "B", "order": "O-1", "duration": 1, "after": [{"job": "A", "max_lag": 2}]}]})");
    const std::string list = io::csv::write_dispatch_list(plan, ',');
    EXPECT_PRED2(contains, list, "late_by,note,plan_id,order");
    EXPECT_PRED2(contains, list, "misses its max_lag," + io::csv::plan_id_of(plan) + ",O-1");
}

TEST(Sheets, ModesHaveASheetAndAToolMayBeAColumn) {
    const Texts plant{{"resources.csv", "id,capacity,mounted_as\nann,1,\nM7,1,mould\n"},
                      {"jobs.csv", "id,mould\nA,M7\n"}};
    const auto with_modes = [&](const std::string& rows) {
        Texts files = plant;
        files["modes.csv"] = "job,id,duration,lines,needs.ann,cost\n" + rows;
        return read_sheets(files);
    };
    const std::string read = with_modes("A,by hand,1:30,L1|L2,1,\nA,robot,20,L2,,7.5\n");
    EXPECT_PRED2(contains, read, R"("attributes": {"mould": "M7"})");
    EXPECT_PRED2(contains, read,
                 R"({"id": "by hand", "duration": 90, "lines": ["L1", "L2"], "needs": {"ann": 1}})");
    EXPECT_PRED2(contains, with_modes("A,a,5,,,\nA,b,5,L3,,\n"),
                 R"(modes.csv row 3, column lines: line "L3" does not exist)");
}

TEST(Sheets, AColumnThatOnlySharesItsNameWithARareFieldIsKept) {
    const std::string remarks =
        read_sheets({{"jobs.csv", "id,duration,size,route,site,mode\nA,5,XL,R10,Hall,x\n"},
                     {"lines.csv", "id,capacity\nL1,high\n"}});
    EXPECT_PRED2(contains, remarks, R"("meta": {"size": "XL", "route": "R10", "site": "Hall", "mode": "x"})");
    EXPECT_PRED2(contains,
                 read_sheets({{"jobs.csv", "id,duration,size\nA,5,42\n"},
                              {"changeovers.csv", "from,to,time,by\n*,*,5,size\n"}}),
                 R"("attributes": {"size": "42"})");
    EXPECT_PRED2(
        contains,
        read_sheets({{"jobs.csv", "id,duration,size\nA,5,XL\n"}, {"lines.csv", "id,batch_capacity\nL1,4\n"}}),
        "error: jobs.csv row 2, column size");
}

}  // namespace
}  // namespace swo::testing
