#pragma once

#include <string>
#include <string_view>
#include <swo/swo.hpp>

#include "../support/stored_zip.hpp"

namespace swo::testing {

/// Files one after another, each after a line `#NAME`.
inline Csv csv_files_in(std::string_view bytes) {
    Csv csv;
    for (std::size_t at = 0; at < bytes.size();) {
        const std::size_t body = std::min(bytes.find('\n', at), bytes.size());
        const std::size_t end = std::min(bytes.find("\n#", body), bytes.size());
        csv.add_file(std::string(bytes.substr(at, body - at)).erase(0, 1),
                     bytes.substr(body, end + 1 - body));
        at = end + 1;
    }
    return csv;
}

/// The parts of a workbook in the same form, so that a checksum does not stop every change to their XML.
inline Csv workbook_in(std::string_view bytes) {
    std::map<std::string, std::string> parts;
    if (bytes.starts_with('#')) {
        for (const auto& [name, text] : csv_files_in(bytes).files()) parts[name] = text;
    }
    Csv csv;
    csv.add_file("plant.xlsx", parts.empty() ? std::string(bytes) : stored_zip(parts));
    return csv;
}

/// A problem that is accepted must also be planned, written and read again.
inline void exercise(const Problem& problem) {
    const Solution plan = Solver(problem).set_option("iterations", "1").run().best();
    const Verdict verdict = Problem::from_json(problem.to_json()).check(plan.json());
    if (!verdict.faults().empty()) throw std::logic_error(verdict.faults()[0].message);
    (void)plan.to_html();
    (void)plan.to_csv();
}

/// Exports in the form of csv_files_in(). A file named `map` is their map.
inline void exercise_import(std::string_view bytes) {
    Csv exports;
    std::string map;
    for (const auto& [name, text] : csv_files_in(bytes).files()) {
        name == "map" ? void(map = text) : void(exports.add_file(name, text));
    }
    exports.set_setting("origin", "2026-03-02");
    (void)exports.draft_map(map);
    const Problem problem = Problem::from_exports(exports, map);
    exercise(problem);
    (void)problem.to_xlsx();
}

/// Gives bytes to one reader. True if it takes them, false if it refuses them; anything else throws.
inline bool feed(std::string_view reader, std::string_view bytes) {
    const auto base = [] {
        return Problem::from_json(R"({"time": {"origin": "2026-03-02T06:00", "zone": "Europe/Berlin"},
            "changeovers": [{"default": {"time": 30}}], "resources": [{"id": "R", "capacity": 1}],
            "lines": [{"id": "L1", "closed": [{"from": 9, "to": 99}]}, {"id": "L2", "setup_needs": {"R": 1}}],
            "jobs": [{"id": "A", "family": "a", "duration": 60, "due": 9}, {"id": "B", "family": "b", "duration": 5, "after": ["A"]}]})");
    };
    try {
        if (reader == "problem") exercise(Problem::from_json(bytes));
        if (reader == "patch") exercise(Builder(base()).patch(bytes).build());
        if (reader == "csv") exercise(Problem::from_csv(csv_files_in(bytes)));
        if (reader == "xlsx") exercise(Problem::from_csv(workbook_in(bytes)));
        if (reader == "import") exercise_import(bytes);
        if (reader == "dimacs")
            (void)Solver(Graph::from_bytes(bytes)).set_option("iterations", "1").run().best_coloring();
        if (reader == "date") {
            Csv csv =
                csv_files_in("#lines.csv\nid\nL\n#jobs.csv\nid\tduration\tdue\nA\t1\t" + std::string(bytes));
            exercise(Problem::from_csv(
                csv.set_setting("origin", "2026-03-02").set_setting("zone", "Europe/Berlin")));
            exercise(Builder(base()).set_now(std::string(bytes)).build());
        }
        if (reader == "solution") {
            const Verdict verdict = base().check(bytes);
            Solver solver(base());
            (void)solver.best().to_html(bytes);
            solver.warm_start(bytes);
            (void)verdict.solution().to_html();
        }
        return true;
    } catch (const Error& error) {
        if (error.status() == SWO_ERROR_INTERNAL || error.status() == SWO_ERROR_MEMORY) throw;
        return false;
    }
}

}  // namespace swo::testing
