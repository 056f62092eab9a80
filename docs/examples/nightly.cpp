// The nightly run from a program: nightly PROBLEM STORE SECONDS. It prints the plan as JSON.
#include <fstream>
#include <iostream>
#include <sstream>
#include <swo/swo.hpp>

int main(int argc, char** argv) {
    if (argc != 4) {
        std::cerr << "usage: nightly PROBLEM STORE SECONDS\n";
        return 2;
    }
    try {
        std::ostringstream tonight;
        tonight << std::ifstream(argv[1], std::ios::binary).rdbuf();
        swo::Solver solver(swo::Problem::from_json(tonight.str()));
        swo::Store store(argv[2]);
        solver.attach_store(store, "plant");
        solver.set_option("time", argv[3]).run();
        solver.save();  // first, since it throws if the plan is held back
        std::cout << solver.best().json();
        return 0;
    } catch (const swo::Error& error) {
        std::cerr << error.what() << '\n';
        return error.status() == SWO_HELD_BACK ? 4 : 1;
    }
}
