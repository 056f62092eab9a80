#include <map>

#include "helpers.hpp"

namespace swo::testing {
namespace {

/// The faults of a plan of this problem that has these jobs, with the others left out.
std::string faults_of(const std::vector<std::string>& rows, const std::string& claims = "") {
    static const Problem kProblem =
        Problem::from_json(R"({"frozen_until": 50, "resources": [{"id": "M", "capacity": 1}],
        "lines": [{"id": "L1", "initial_family": "a", "closed": [{"from": 100, "to": 110}]}, {"id": "L2"}, {"id": "L3"}],
        "changeovers": [{"default": {"time": 5}, "rules": [{"from": "b", "to": "a", "forbidden": true}]}],
        "jobs": [{"id": "A", "family": "a", "duration": 10, "due": 10, "needs": {"M": 1}},
                 {"id": "B", "family": "b", "duration": 10, "release": 3, "uninterrupted": true, "needs": {"M": 1}},
                 {"id": "C", "family": "a", "durations": {"L2": 10}, "after": [{"job": "A", "lag": 2}]},
                 {"id": "F", "family": "a", "durations": {"L3": 1}, "planned": {"line": "L3", "start": 0, "end": 1}}]})");
    std::string jobs;
    for (const std::string& row : rows) jobs += "{" + row + "}, ";
    jobs += R"({"id": "F", "line": "L3", "start": 500})";
    std::string left_out;
    for (const std::string id : {"\"A\"", "\"B\"", "\"C\""}) {
        if (jobs.find(id) == std::string::npos) {
            left_out += (left_out.empty() ? "" : ", ") + ("{\"id\": " + id + "}");
        }
    }
    const Verdict verdict =
        kProblem.check("{" + claims + R"("jobs": [)" + jobs + R"(], "unscheduled": [)" + left_out + "]}");
    std::string text;
    for (const swo_fault& fault : verdict.faults()) {
        text += std::string(fault.kind) + " " + fault.message + "\n";
    }
    return text;
}

std::string at(const std::string& id, const std::string& line, int start, const std::string& more = "") {
    return R"("id": ")" + id + R"(", "line": ")" + line + R"(", "start": )" + std::to_string(start) + more;
}

TEST(Check, APlanNeedsOnlyLinesAndStartsAndMayLeaveLinesIdle) {
    EXPECT_EQ(faults_of({at("A", "L1", 7), at("B", "L1", 110), at("C", "L2", 19)},
                        R"("cost": 12, "status": "feasible", )"),
              "");
}

TEST(Check, FindsEachBrokenRule) {
    const std::map<std::string, std::vector<std::string>> plans{
        {R"(before job "A" has left the line)", {at("A", "L1", 0), at("B", "L1", 9)}},
        {"changeover takes 5 and does not fit", {at("A", "L1", 0), at("B", "L1", 14)}},
        {"after its start", {at("B", "L1", 20, R"(, "setup_start": 18)")}},
        {"forbidden", {at("B", "L2", 3), at("A", "L2", 50)}},
        {"before its release", {at("B", "L2", 2)}},
        {"before now", {at("A", "L2", -1)}},
        {"so it ends at 10, not 11", {at("A", "L1", 0, R"(, "end": 11)")}},
        {"when its line is closed", {at("A", "L1", 105)}},
        {"may not be interrupted", {at("B", "L1", 95)}},
        {"cannot make it", {at("A", "L1", 0), at("C", "L1", 50)}},
        {"more than once", {at("A", "L1", 0), at("A", "L2", 50)}},
        {"does not exist", {at("Z", "L1", 0)}},
        {"must wait for its predecessor", {at("A", "L1", 0), at("C", "L2", 11)}},
        {R"(predecessor "A" is not)", {at("C", "L2", 11)}},
        {R"(overdraws resource "M" at 9)", {at("A", "L1", 0), at("B", "L2", 9)}},
        {"is frozen", {at("A", "L3", 0)}}};
    for (const auto& [words, rows] : plans) {
        const std::string faults = faults_of(rows);
        EXPECT_EQ(faults.rfind("rule ", 0), 0U) << words;
        EXPECT_NE(faults.find(words), std::string::npos) << words << " is not in " << faults;
    }
}

TEST(Check, FindsFalseClaims) {
    const std::vector<std::string> rows{at("A", "L1", 7), at("B", "L2", 17)};
    EXPECT_EQ(faults_of(rows, R"("cost": 0, )"), "claim cost: is 7, not 0\n");
    EXPECT_EQ(faults_of(rows, R"("terms": {"tardiness": 8}, )"), "claim terms.tardiness: is 7, not 8\n");
    EXPECT_EQ(faults_of(rows, R"("violations": [], )"),
              "claim violations: \"unplaced\" of job \"C\" by 1 is not listed\n");
}

TEST(Diff, NamesEachKindOfChangeAcrossOriginsAndUnits) {
    const auto plan = [](const std::string& time, const std::vector<std::string>& rows,
                         const std::string& left_out) {
        std::string jobs;
        for (const std::string& row : rows) jobs += (jobs.empty() ? "{" : ", {") + row + "}";
        return R"({"time": )" + time + R"(, "jobs": [)" + jobs + R"(], "unscheduled": [{"id": ")" + left_out +
               R"("}]})";
    };
    const Diff diff(plan(R"({"origin": "2026-03-02", "unit": "hour"})",
                         {at("jumped", "1", 24), at("same", "1", 25), at("slid", "1", 26),
                          at("moved", "1", 27), at("gone", "1", 28), at("out", "1", 29)},
                         "in"),
                    plan(R"({"origin": "2026-03-03"})",
                         {at("same", "1", 60), at("slid", "1", 125), at("jumped", "1", 200),
                          at("moved", "2", 180), at("new", "2", 300), at("in", "2", 400)},
                         "out"));
    std::map<std::string, std::string> kinds;
    for (const swo_change& change : diff.changes()) kinds[change.job] = change.kind;
    EXPECT_EQ(kinds, (std::map<std::string, std::string>{{"slid", "retimed"},
                                                         {"jumped", "reordered"},
                                                         {"moved", "moved"},
                                                         {"new", "added"},
                                                         {"in", "scheduled"},
                                                         {"out", "unscheduled"},
                                                         {"gone", "removed"}}));
    EXPECT_EQ(diff.changes().at(0).old_start, 120);
    EXPECT_EQ(diff.changes().at(0).new_start, 125);
}

}  // namespace
}  // namespace swo::testing
