// swo_timings PROBLEM [--benchmark_filter=REGEX]

#include <benchmark/benchmark.h>

#include <fstream>
#include <iostream>
#include <sstream>

#include "timings.hpp"

namespace {

std::string json;

}  // namespace

const std::string& timings::problem_json() {
    return json;
}

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    std::ostringstream contents;
    if (argc != 2 || !(contents << std::ifstream(argv[1], std::ios::binary).rdbuf())) {
        std::cerr << "usage: swo_timings PROBLEM [--benchmark_filter=REGEX]\n";
        return 2;
    }
    json = contents.str();
    benchmark::RunSpecifiedBenchmarks();
}
