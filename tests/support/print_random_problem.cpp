// Prints a random problem for the end-to-end tests: print_random_problem SEED JOBS LINES [FEATURE...]

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

#include "io/problem_writer.hpp"
#include "support/random_problem.hpp"

int main(int argc, char** argv) {
    const std::vector<std::string> words(argv, argv + argc);
    if (words.size() < 4) return 2;
    const auto has = [&](const char* feature) {
        return std::find(words.begin(), words.end(), feature) != words.end();
    };
    swo::testing::Shape shape{std::stoi(words[2]), std::stoi(words[3]), has("calendars"),    has("dates"),
                              has("replanning"),   has("coupling"),     has("timing_rules"), has("paces")};
    for (const auto& [name, rule] : swo::testing::kFurtherRules)
        shape.further.add_if(has(name) || has("further"), rule);
    std::cout << swo::io::write_problem(swo::testing::random_problem(std::stoull(words[1]), shape));
}
