#pragma once

#include "io/import/plant.hpp"

namespace swo::io::import {

/// Who can work where. Each person becomes a resource, and a mode of each job that they can do.
class Skills {
public:
    /// Reads the sheets of skills. Call it when all lines are known.
    Skills(const std::vector<Table>& tables, const Plant& plant, csv::Reading& reading);

    /// Turns the durations of the jobs that are still to begin into modes. A line for which nobody is listed
    /// needs nobody.
    void give_modes(std::vector<schedule::JobSpec>& jobs) const;

private:
    struct Skill {
        std::string person;
        double efficiency = 1;
    };

    void read(const Table& table, const Plant& plant, csv::Reading& reading);

    std::map<std::string, std::vector<Skill>> by_line_;
};

}  // namespace swo::io::import
