#pragma once

#include "io/import/work.hpp"

namespace swo::io::import {

struct JobsMade {
    std::size_t finished = 0;  // how many orders and steps are finished or cancelled
    std::vector<Work> work;    // by job
};

/// Reads the orders into the problem, each with the steps of its routing.
JobsMade read_jobs(const std::vector<Table>& tables, bool has_months, Plant& plant, csv::Reading& reading);

}  // namespace swo::io::import
