// The typed calls for holds, unlimited and batch lines, cleaning, tools, modes, routes and locks.
#include <fstream>
#include <sstream>

#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

std::string fixture(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(SWO_SOURCE_DIR "/tests/packaging/" + name).rdbuf();
    return text.str();
}

TEST(FurtherRules, TypedCallsReachEveryField) {
    Builder plant;
    plant.add_calendar("c").add_calendar_open("c", 0).add_calendar_open("c", 0);
    plant.add_resource("m", 1).set_resource_mounted_as("m", "family").add_resource("Ann", 1);
    plant.add_line("L").set_line_cleaning("L", 100, 30, 2, 95).add_line("U").set_line_unlimited("U");
    plant.add_line("F").set_line_batch_capacity("F", 2.5).add_line("K");
    plant.add_job("A")
        .set_job_family("A", "m")
        .set_job_durations("A", {{"L", 10}})
        .set_job_lock("A", "L", {"B"}, {"D"});
    plant.add_job("B").set_job_order("B", "O").set_job_route("B", "in").set_job_durations("B", {{"F", 20}});
    plant.set_job_size("B", 2).set_job_max_duration("B", 40).add_job_after("B", "A", 5);
    plant.set_link_hold("B", "A", "start").set_link_calendar("B", "A", "c");
    plant.add_job("C")
        .set_job_order("C", "O")
        .set_job_route("C", "out")
        .add_mode("C", "old")
        .set_job_durations("C", {{"U", 90}});
    plant.add_job("D").add_mode("D", "old").clear_modes("D").add_mode("D", "x", 3).add_mode("D", "y");
    plant.set_mode_duration("D", "x", 7, {"K"})
        .set_mode_need("D", "x", "Ann", 1)
        .set_mode_durations("D", "y", {{"K", 9}});
    plant.set_job_pin("D", "K").set_pin_mode("D", "x").set_job_setting_up("D", "K", 4);
    plant.set_job_planned("D", "K", 0, 9).set_planned_mode("D", "y");
    plant.add_job("E").add_mode("E", "x").set_mode_durations("E", "x", {{"U", 5}});
    plant.set_job_running("E", "U", 3)
        .set_running_mode("E", "x")
        .set_running_start("E", -3)
        .set_job_running("E", "U", 2);
    plant.add_job("G")
        .add_mode("G", "x")
        .set_mode_durations("G", "x", {{"K", 5}})
        .set_job_done_on("G", "K", {}, -1)
        .set_done_mode("G", "x");
    EXPECT_EQ(plant.build().to_json(), Problem::from_json(fixture("further-rules.json")).to_json());
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"(has no mode "z")", [&] { plant.set_mode_duration("D", "z", 1); }));
    EXPECT_TRUE(
        fails(SWO_ERROR_INPUT, R"(has no link to "C")", [&] { plant.set_link_hold("B", "C", "end"); }));
    EXPECT_TRUE(fails(SWO_ERROR_INPUT, R"(has no "pin")", [&] { plant.set_pin_mode("B", "x"); }));
}

TEST(FurtherRules, APlanShowsThem) {
    const Solution plan = Problem::from_json(fixture("further-rules.json"))
                              .check(fixture("further-rules-plan.json"))
                              .solution();
    const std::vector<swo_scheduled_job> jobs = plan.jobs();
    EXPECT_EQ(std::tuple(jobs[0].end, jobs[0].leave, jobs[0].cleaned, jobs[0].locked),
              std::tuple(40, 45, 1, 1));
    EXPECT_EQ(std::tuple(jobs[2].load, std::string(jobs[2].route)), std::tuple(1, "in"));
    EXPECT_STREQ(jobs[3].mode, "x");
    EXPECT_EQ(plan.not_chosen(), std::vector<std::string>{"C"});
}

TEST(FurtherRules, AWarmStartAndTheStoreKeepModesRoutesAndLoads) {
    // The choices cost nothing, and none of the plan's is the one that comes first or is the quickest.
    const Problem problem =
        Problem::from_json(R"({"lines": [{"id": "L"}, {"id": "F", "batch_capacity": 2}], "jobs": [
        {"id": "M", "modes": [{"id": "fast", "durations": {"L": 1}}, {"id": "slow", "durations": {"L": 5}}]},
        {"id": "R1", "order": "O", "route": "one", "durations": {"L": 1}},
        {"id": "R2", "order": "O", "route": "two", "durations": {"L": 3}},
        {"id": "A", "durations": {"F": 4}}, {"id": "B", "durations": {"F": 4}}, {"id": "C", "durations": {"F": 4}}]})");
    const auto choices = [](const Solution& plan) {
        std::string text = times_in(plan);
        for (const swo_scheduled_job& job : plan.jobs())
            text += std::string(" ") + (job.mode ? job.mode : "") + std::to_string(job.load);
        return text + " not " + plan.not_chosen().at(0);
    };
    Solver first = solver_for(problem, "5");
    first.warm_start(R"({"not_chosen": [{"id": "R1"}], "jobs": [
        {"id": "M", "line": "L", "mode": "slow", "start": 0, "end": 5}, {"id": "R2", "line": "L", "start": 5, "end": 8},
        {"id": "A", "line": "F", "start": 0, "end": 4}, {"id": "B", "line": "F", "start": 4, "end": 8},
        {"id": "C", "line": "F", "start": 4, "end": 8}]})");
    const std::string kept = choices(first.best());
    EXPECT_EQ(times_in(first.best()), "M L 0-5, R2 L 5-8, A F 0-4, B F 4-8, C F 4-8");

    const ScratchFolder folder;
    Store store(folder / "plant.db");
    first.attach_store(store, "plant", SWO_PUBLISH);
    first.save();
    EXPECT_EQ(choices(store.solution("plant")), kept);
    Solver second = solver_for(problem, "5");
    second.attach_store(store, "plant", SWO_PUBLISH);
    EXPECT_EQ(choices(second.best()), kept);
}

TEST(FurtherRules, ARemovedLineLeavesTheModes) {
    Builder plant(Problem::from_json(fixture("further-rules.json")));
    plant.set_job_pin("D", nullptr).remove_line("K");
    EXPECT_FALSE(has(plant.build().job_to_json("G"), "K"));
}

}  // namespace
}  // namespace swo::testing
