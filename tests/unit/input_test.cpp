#include "base/text.hpp"
#include "helpers.hpp"
#include "io/solution_writer.hpp"

namespace swo::testing {
namespace {

std::string with_job(const std::string& fields, const std::string& rest = "") {
    return R"({"lines": [{"id": "L09"}], )" + rest + R"("jobs": [{"id": "A", )" + fields + "}]}";
}

std::string with(const std::string& rest) {
    return with_job(R"("duration": 1, "family": "f")", rest + ", ");
}

std::string with_jobs(const std::string& jobs, const std::string& rest = "") {
    return R"({"lines": [{"id": "L1"}, {"id": "L2"}], )" + rest + R"("jobs": [)" + jobs + "]}";
}

struct BadInput {
    std::string json;
    const char* place;
    const char* cause;
};

void expect_refused(std::initializer_list<BadInput> inputs) {
    for (const BadInput& input : inputs) {
        try {
            problem_from(input.json);
            ADD_FAILURE() << "accepted: " << input.json;
        } catch (const Error& error) {
            EXPECT_EQ(error.kind(), ErrorKind::input) << input.json;
            EXPECT_EQ(error.place(), input.place) << input.json;
            EXPECT_PRED2(contains, error.what(), input.cause);
        }
    }
}

TEST(BadInput, SyntaxErrorsNameTheirLineAndColumn) {
    expect_refused({{"", "", "empty"},
                    {"{\n  \"lines\": [,]}", "line 2, column 13", "not valid JSON"},
                    {"{\"name\": \"caf\xE9\"}", "line 1, column 14", "not UTF-8"},
                    {std::string("{} \0 {", 6), "line 1, column 4", "zero byte"},
                    {with_job(R"("duration": 1e999)"), "line 1, column 65", "overflow"},
                    {"[]", "", "must be an object"},
                    {R"({"meta": )" + std::string(100000, '['), "meta", "nested"}});
}

TEST(BadInput, KindsOfLinesAndToolsNameTheirFaults) {
    const auto line = [](const std::string& fields, const std::string& jobs = "",
                         const std::string& rest = "") {
        return R"({"lines": [{"id": "L", )" + fields + "}], " + rest + R"("jobs": [)" + jobs + "]}";
    };
    const std::string oven = R"("batch_capacity": 2)";
    const std::string first = R"({"id": "A", "family": "f", "running": {"line": "L", "remaining": 3}}, )";
    const std::string mould = R"("resources": [{"id": "M", "capacity": 1, "mounted_as": "family"}], )";
    expect_refused({
        {line(R"("unlimited": true, "batch_capacity": 2)"), "lines[0].batch_capacity",
         "an unlimited line cannot"},
        {line(R"("unlimited": true, "cleaning": {"every": 1, "time": 1})"), "lines[0].cleaning",
         "an unlimited line cannot"},
        {line(R"("unlimited": true, "setup_needs": {"M": 1})"), "lines[0].setup_needs",
         "an unlimited line cannot"},
        {line(R"("cleaning": {"every": 0, "time": 1})"), "lines[0].cleaning.every", "at least 1"},
        {line(R"("cleaning": {"every": 1, "time": 0})"), "lines[0].cleaning.time", "at least 1"},
        {line(R"("cleaning": {"every": 1, "time": 1, "worked": -1})"), "lines[0].cleaning.worked",
         "negative"},
        {line(R"("batch_capacity": 2e9)"), "lines[0].batch_capacity", "at most"},
        {line(oven, R"({"id": "A", "duration": 1, "size": -1})"), "jobs[0].size", "negative"},
        {line(oven, R"({"id": "A", "durations": {"L": 1}, "size": 3, "pin": {"line": "L"}})"),
         "jobs[0].pin.line", R"("size")"},
        {line(oven, first + R"({"id": "B", "family": "f", "running": {"line": "L", "remaining": 4}})"),
         "jobs[1].running.remaining", R"(job "A" has 3 left)"},
        {line(oven, first + R"({"id": "B", "family": "g", "running": {"line": "L", "remaining": 3}})"),
         "jobs[1].running", "another family"},
        {with_job(R"("duration": 1, "needs": {"M": 1})", mould), "jobs[0].needs.M", "is mounted"},
        {with(
             R"("calendars": [{"id": "c"}], "resources": [{"id": "M", "mounted_as": "family", "shifts": [{"calendar": "c", "capacity": 1}]}])"),
         "resources[0].mounted_as", "people cannot be mounted"},
        {R"({"lines": [{"id": "L1", "initial_family": "M"}, {"id": "L2"}], )" + mould +
             R"("jobs": [{"id": "A", "family": "M", "running": {"line": "L2", "remaining": 1}}]})",
         "lines[1]", R"(running it: "L1", "L2")"},
        {with_jobs(R"({"id": "A", "family": "M", "done": {"line": "L1", "end": -5}},
                      {"id": "B", "family": "M", "done": {"line": "L2", "end": -1}},
                      {"id": "C", "family": "M", "duration": 1})",
                   mould + R"("changeovers": [{}], )"),
         "changeovers[0]", R"(line "L1" has lost its tool)"},
    });
}

TEST(BadInput, HoldsModesRoutesAndLocksNameTheirFaults) {
    const std::string held = R"({"id": "B", "duration": 1, "after": [{"job": "A", "hold": "end"}]})";
    const std::string modes = R"("modes": [{"id": "ann", "duration": 1}])";
    const std::string in_house =
        R"({"id": "A", "order": "O", "route": "x", "duration": 1, "pin": {"line": "L1"}}, )";
    const std::string bought = R"({"id": "B", "order": "O", "route": "y", "duration": 1, )";
    const std::string setting_up = R"("setting_up": {"line": "L1", "remaining": 2})";
    expect_refused({
        {with_jobs(R"({"id": "A", "done": true}, )" + held), "jobs[1].after[0]", "must say which"},
        {with_jobs(R"({"id": "A", "done": {"line": "L1", "end": 0}}, )" + held +
                   R"(, {"id": "C", "running": {"line": "L1", "remaining": 1}})"),
         "jobs[2].running", R"(keeps line "L1" until job "B" ends)"},
        {with_job(R"("duration": 1, "after": [{"job": "A", "hold": "begin"}])"), "jobs[0].after[0].hold",
         "unknown value"},
        {with_job(R"("duration": 1, "after": [{"job": "A", "calendar": "day"}])"),
         "jobs[0].after[0].calendar", "does not exist"},
        {with_job(modes + R"(, "duration": 1)"), "jobs[0]", R"("modes" cannot stand together)"},
        {with_job(R"("modes": [{"id": "a"}])"), "jobs[0].modes[0]", R"(needs "duration")"},
        {with_job(R"("modes": [{"id": "a", "duration": 1}, {"id": "a", "duration": 2}])"),
         "jobs[0].modes[1].id", "is repeated"},
        {with_job(modes + R"(, "running": {"line": "L09", "remaining": 1})"), "jobs[0].running",
         R"(needs "mode")"},
        {with_job(modes + R"(, "pin": {"line": "L09", "mode": "anne"})"), "jobs[0].pin.mode",
         R"(did you mean "ann")"},
        {with_job(R"("duration": 1, "pin": {"line": "L09", "mode": "ann"})"), "jobs[0].pin.mode",
         R"(has no "modes")"},
        {with_job(R"("needs": {"R": 1}, "modes": [{"id": "a", "duration": 1, "needs": {"R": 1}}])",
                  R"("resources": [{"id": "R", "capacity": 1}], )"),
         "jobs[0].modes[0].needs.R", "needs 2 with the job's own"},
        {with_job(R"("duration": 1, "route": "x")"), "jobs[0].route", R"(needs "order")"},
        {with_jobs(in_house + bought + R"("done": true})"), "jobs[1].route", "takes one route"},
        {with_jobs(in_house + bought + R"("after": ["A"]})"), "jobs[1].after[0]", "never chosen together"},
        {with_job(R"("duration": 1, "lock": {"line": "L09", "before": ["A"]})"), "jobs[0].lock.before[0]",
         "itself"},
        {with_job(R"("duration": 1, "lock": {"line": "L09", "before": ["B"], "after": ["B"]})"),
         "jobs[0].lock.after[0]", R"(in "before" too)"},
        {with_jobs(R"({"id": "A", "durations": {"L2": 1}, )" + setting_up + "}"), "jobs[0].setting_up.line",
         "cannot make"},
        {with_jobs(R"({"id": "A", "done": true, )" + setting_up + "}"), "jobs[0].setting_up", "is over"},
        {with_jobs(R"({"id": "A", "running": {"line": "L1", "remaining": 1}}, {"id": "B", "duration": 1, )" +
                   setting_up + "}"),
         "jobs[1].setting_up", "nothing else during a changeover"},
    });
}

TEST(BadInput, LinksShiftsAndMaterialsNameTheirFaults) {
    const auto linked = [](const std::string& link, const std::string& earlier = R"("duration": 1)") {
        return with_jobs(R"({"id": "A", )" + earlier +
                         R"(}, {"id": "B", "duration": 1, "after": [{"job": "A", )" + link + "}]}");
    };
    const auto resource = [](const std::string& fields) {
        return with(R"("calendars": [{"id": "day"}], "resources": [{"id": "R")" + fields + "}]");
    };
    const auto material = [](const std::string& fields) {
        return with(R"("materials": [{"id": "M", )" + fields + "}]");
    };
    const auto flows = [](const std::string& fields) {
        return with_job(fields, R"("materials": [{"id": "resin"}], )");
    };
    expect_refused(
        {{linked(R"("lag": 5, "max_lag": 4)"), "jobs[1].after[0].max_lag",
          "is 4, which is below the lag of 5"},
         {linked(R"("from": "strat")"), "jobs[1].after[0].from", R"(did you mean "start"?)"},
         {linked(R"("max_lag": 4)", R"("done": true)"), "jobs[1].after[0]",
          R"(has a max_lag, so job "A" must say when)"},
         {resource(""), "resources[0]", R"(needs "capacity" or "shifts")"},
         {resource(R"(, "capacity": 1, "shifts": [{"calendar": "day", "capacity": 1}])"), "resources[0]",
          "give one"},
         {resource(R"(, "shifts": [])"), "resources[0].shifts", "must not be empty"},
         {resource(R"(, "shifts": [{"calendar": "dya", "capacity": 1}])"), "resources[0].shifts[0].calendar",
          R"(calendar "dya" does not exist)"},
         {resource(R"(, "shifts": [{"calendar": "day", "capacity": -1}])"), "resources[0].shifts[0].capacity",
          "-1"},
         {material(R"("stock": -1)"), "materials[0].stock", "must not be negative"},
         {material(R"("deliveries": [{"at": 1, "amount": 1000000001}])"), "materials[0].deliveries[0].amount",
          "at most 1000000000"},
         {with(R"("materials": [{"id": "M"}, {"id": "M"}])"), "materials[1].id", "repeated"},
         {flows(R"("duration": 1, "uses": {"resni": 1})"), "jobs[0].uses", R"(did you mean "resin"?)"},
         {flows(R"("duration": 1, "makes": {"resin": -1})"), "jobs[0].makes.resin", "must not be negative"},
         {flows(R"("duration": 0, "uses": {"resin": 1}, "makes": {"resin": 1})"), "jobs[0].makes.resin",
          "may take no time"},
         {flows(R"("duration": 1, "early_weight": -1)"), "jobs[0].early_weight", "must not be negative"}});
    EXPECT_NO_THROW(problem_from(linked(R"("max_lag": 4, "from": "start")", R"("done": true)")));
}

TEST(BadInput, FieldsMustBeKnownSingleAndOfTheRightType) {
    expect_refused(
        {{with_job(R"("duration": 1, "deu": 3)"), "jobs[0].deu", R"(did you mean "due"?)"},
         {with_job(R"("duration": 1, "due_date": 3)"), "jobs[0].due_date", R"(did you mean "due"?)"},
         {with_job(R"("duration": 1, "duration": 2)"), "jobs[0].duration", "repeated"},
         {with_job(R"("durations": {"L09": 1, "L09": 2})"), "jobs[0].durations.L09", "repeated"},
         {with_job(R"("duration": "5")"), "jobs[0].duration",
          R"(jobs[0] "A" duration: must be a whole number)"},
         {with_job(R"("duration": 1, "uninterrupted": 1)"), "jobs[0].uninterrupted", "true or false"},
         {with_job(R"("duration": 1, "family": "")"), "jobs[0].family", "empty"},
         {with_job(R"("duration": 1, "order": "")"), "jobs[0].order", "empty"},
         {R"({"lines": []})", "jobs", "missing"},
         {with(R"("format": "swo-problem/2")"), "format", "swo-problem/1"},
         {with(R"("objective": {"tardyness": 1})"), "objective.tardyness", R"(did you mean "tardiness"?)"},
         {with(R"("objective": {"run_cost": 2})"), "objective.run_cost", "always weighs 1"}});
}

TEST(BadInput, NumbersMustBeInRange) {
    std::string many;
    for (int i = 0; i < 6; ++i) {
        many += (i == 0 ? "" : ",") + (R"({"duration": 1000000000000000, "id": )" + std::to_string(i) + "}");
    }
    expect_refused({{with_job(R"("duration": -1)"), "jobs[0].duration", "negative"},
                    {with_job(R"("duration": 1.5)"), "jobs[0].duration", "whole number"},
                    {with_job(R"("duration": 9223372036854775807)"), "jobs[0].duration", "too large"},
                    {with_job(R"("duration": 1, "due": -99999999999999999999)"), "jobs[0].due", "too large"},
                    {with_job(R"("duration": 1, "weight": -0.5)"), "jobs[0].weight", "negative"},
                    {with_job(R"("duration": 1, "skip_cost": 1e300)"), "jobs[0].skip_cost", "too large"},
                    {with_jobs(many), "jobs[4]", "overflow"}});
}

TEST(BadInput, IdsMustBeUniqueAndReferencesMustExist) {
    expect_refused({{with_job(R"("durations": {"L9": 1})"), "jobs[0].durations",
                     R"(line "L9" does not exist; did you mean "L09"?)"},
                    {with_jobs(R"({"id": 7, "duration": 1}, {"id": "7", "duration": 1})"), "jobs[1].id",
                     "jobs[0] has it"},
                    {with_job(R"("duration": 1, "lines": ["L09", "L09"])"), "jobs[0].lines", "repeated"},
                    {with_job(R"("duration": 1, "durations": {})"), "jobs[0]", "one form"},
                    {with_job(R"("due": 1)"), "jobs[0]", "needs \"duration\""},
                    {R"({"lines": [{"id": "L", "calendar": "c"}], "jobs": []})", "lines[0].calendar",
                     "does not exist"}});
}

TEST(BadInput, ChangeoverTablesMustBeUnambiguousAndComplete) {
    const auto table = [](const std::string& fields) { return with(R"("changeovers": [{)" + fields + "}]"); };
    expect_refused(
        {{table(R"("rules": [{"from": "*", "to": "*", "time": 1}])"), "changeovers[0].rules[0]", "default"},
         {table(R"("rules": [{"from": "a", "to": "*", "time": 1}, {"from": "a", "to": "*", "time": 1}])"),
          "changeovers[0].rules[1]", "repeated"},
         {table(R"("default": {"cost": 1})"), "changeovers[0].default", "needs \"time\""},
         {table(R"("default": {"time": 1, "forbidden": true})"), "changeovers[0].default", "forbidden"},
         {table(R"("matrix": {"values": ["a", "b"], "time": [[0, 1], [1]]})"),
          "changeovers[0].matrix.time[1]", "1 cells"},
         {table(R"("matrix": {"values": ["a"], "time": [["X"]]})"), "changeovers[0].matrix.time[0][0]",
          R"("x")"},
         {table(R"("by": "colour", "default": {"time": 1})"), "jobs[0]", R"(has no attribute "colour")"},
         {with_jobs(R"({"id": "A", "duration": 1, "family": "a"}, {"id": "B", "duration": 1, "family": "b"})",
                    R"("changeovers": [{"rules": [{"from": "a", "to": "b", "time": 1}]}], )"),
          "changeovers[0]", R"(from "b" to "a")"}});
}

TEST(BadInput, DatesMustExistAndHaveAnOrigin) {
    const std::string clock = R"("time": {"origin": "2026-03-02"}, )";
    const auto due = [&](const std::string& date) {
        return with_job(R"("duration": 1, "due": ")" + date + '"', clock);
    };
    const auto calendar = [&](const std::string& fields) {
        return with(clock + R"("calendars": [{"id": "c", )" + fields + "}]");
    };
    expect_refused(
        {{with_job(R"("duration": 1, "due": "2026-03-02")"), "jobs[0].due", R"("time")"},
         {due("2026-02-29"), "jobs[0].due", "no day 29"},
         {due("2026-13-01"), "jobs[0].due", "no month 13"},
         {due("2026-03-02T24:00"), "jobs[0].due", "no hour 24"},
         {due("2026-03-02T10:00:60"), "jobs[0].due", "no second 60"},
         {due("02.03.2026"), "jobs[0].due", "ISO 8601"},
         {with(R"("time": {"origin": "2026-03-02", "zone": "Europe/Berlinn"})"), "time.zone",
          "unknown time zone"},
         {with(R"("time": {"origin": "2026-03-02", "zone": "localtime"})"), "time.zone", "unknown time zone"},
         {with(R"("time": {"origin": "2026-03-02", "unit": "minutes"})"), "time.unit",
          R"(did you mean "minute"?)"},
         {with(
              R"("calendars": [{"id": "c", "weekly": [{"days": ["mon"], "from": "06:00", "to": "14:00"}]}])"),
          "calendars[0].weekly", R"("time")"},
         {calendar(R"("weekly": [])"), "calendars[0].weekly", "empty"},
         {calendar(R"("weekly": [{"days": ["monday"], "from": "06:00", "to": "14:00"}])"),
          "calendars[0].weekly[0].days[0]", R"("mon"?)"},
         {calendar(R"("weekly": [{"days": ["mon"], "from": "06:00", "to": "24:30"}])"),
          "calendars[0].weekly[0].to", "24:00"},
         {calendar(R"("closed": [{"from": 5, "to": 3}])"), "calendars[0].closed[0].to", "after it begins"}});
}

TEST(BadInput, ProgressMustBePossible) {
    const std::string running = R"("running": {"line": "L1", "remaining": 1})";
    expect_refused({{with_jobs(R"({"id": "A", )" + running + R"(}, {"id": "B", )" + running + "}"),
                     "jobs[1].running", R"(job "A" is running on line "L1" too)"},
                    {with_jobs(R"({"id": "A", "done": true, )" + running + "}"), "jobs[0]", "both"},
                    {with_jobs(R"({"id": "A", "durations": {"L1": 1}, "pin": {"line": "L2"}})"),
                     "jobs[0].pin.line", "cannot make"},
                    {with_job(R"("duration": 1, "planned": {"line": "L09", "start": 0})"),
                     "jobs[0].planned.end", "missing"}});
}

TEST(BadInput, LinksAndNeedsMustBePossible) {
    const std::string mould = R"("resources": [{"id": "M", "capacity": 1}], )";
    expect_refused(
        {{with_jobs(R"({"id": "X", "duration": 1, "after": ["A"]}, {"id": "A", "duration": 1, "after": ["B"]},
                                  {"id": "B", "duration": 1, "after": ["C"]}, {"id": "C", "duration": 1, "after": ["A"]})"),
          "jobs[1].after", R"(cycle: "A" after "B" after "C" after "A")"},
         {with_job(R"("duration": 1, "after": ["A"])"), "jobs[0].after", R"("A" after "A")"},
         {with_job(R"("duration": 1, "after": ["Z"])"), "jobs[0].after[0]", "does not exist"},
         {with_jobs(
              R"({"id": "A", "done": true}, {"id": "B", "duration": 1, "after": [{"job": "A", "lag": 5}]})"),
          "jobs[1].after[0]", "when it ended"},
         {with_job(R"("duration": 1, "needs": {"M": 2})", mould), "jobs[0].needs.M", "capacity"},
         {with_jobs(R"({"id": "A", "running": {"line": "L1", "remaining": 1}, "needs": {"M": 1}},
                                  {"id": "B", "running": {"line": "L2", "remaining": 1}, "needs": {"M": 1}})",
                    mould),
          "jobs[1].needs", R"("A", "B" together need 2)"}});
}

TEST(Input, NullIsLeftOutAndIntegersAreNames) {
    const auto problem = problem_from(R"({"lines": [{"id": 1}], "now": null,
        "jobs": [{"id": 123456789012345678901234, "duration": 30.0, "lines": [1], "due": null}]})");
    EXPECT_EQ(problem->job_id(0), "123456789012345678901234");
    EXPECT_EQ(problem->eligibility.duration(0, 0), 30);
    EXPECT_EQ(problem->jobs[0].due, schedule::kNever);
}

TEST(Input, WindowsEncodingsAreRead) {
    const auto check = [](const auto& text) {
        for (const bool big_endian : {false, true}) {
            constexpr std::size_t kWidth = sizeof text.front();
            std::string bytes;
            for (const char32_t unit : text) {
                for (std::size_t i = 0; i < kWidth; ++i)
                    bytes += static_cast<char>(unit >> 8 * (big_endian ? kWidth - 1 - i : i));
            }
            EXPECT_EQ(problem_from(bytes)->job_id(0), "Größe 😀");
            EXPECT_THROW(problem_from(bytes.substr(kWidth)), Error);
            bytes.pop_back();
            EXPECT_THROW(problem_from(bytes), Error);
        }
    };
    check(std::u16string(u"\uFEFF{\"lines\": [], \"jobs\": [{\"id\": \"Größe 😀\", \"duration\": 1}]}"));
    check(std::u32string(U"\uFEFF{\"lines\": [], \"jobs\": [{\"id\": \"Größe 😀\", \"duration\": 1}]}"));
    EXPECT_EQ(problem_from("\xEF\xBB\xBF" + with_job(R"("duration": 1)"))->job_id(0), "A");
}

TEST(Input, ABadByteIsFoundWhereverItStandsInAscii) {
    for (std::size_t at = 0; at < 30; ++at) {
        std::string text(30, 'a');
        EXPECT_EQ(find_invalid_utf8(std::string(text).insert(at, "é")), std::string::npos);
        text[at] = '\xE9';
        EXPECT_EQ(find_invalid_utf8(text), at);
    }
}

TEST(Input, MetaComesBackUntouched) {
    const std::string meta =
        R"({"z": 1.10, "a": [123456789012345678901234567890, null, 1E+2], "z": "ü\"\\"})";
    EXPECT_PRED2(contains, io::write_solution(solve(with_job(R"("duration": 1, "meta": )" + meta))), meta);
    EXPECT_PRED2(contains, io::write_solution(solve(with_job(R"("durations": {}, "meta": )" + meta))), meta);
}

}  // namespace
}  // namespace swo::testing
