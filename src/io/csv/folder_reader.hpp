#pragma once

#include <functional>

#include "io/csv/folder.hpp"
#include "schedule/model/problem.hpp"

namespace swo::io::csv {

/// A setting's full name, from any way of writing it. Fails if there is no such setting.
std::string setting_name(std::string_view name);

enum class WarnOf { reading, reading_and_problem };  // the latter adds those of schedule::review()

/// Reads and checks a problem, from CSV files or from one workbook. An error lists every fault that it can,
/// each with its file, row and column.
std::shared_ptr<const schedule::Problem> read_folder(const Folder& folder, std::vector<std::string>& warnings,
                                                     WarnOf scope = WarnOf::reading);

struct Reading;

/// The same with another way to read the sheets. `read` returns whether the problem is fit to be compiled. It
/// runs twice if a cell was ambiguous.
std::shared_ptr<const schedule::Problem> read_and_compile(const Folder& folder,
                                                          const std::function<bool(Reading&)>& read,
                                                          std::vector<std::string>& warnings, WarnOf scope);

}  // namespace swo::io::csv
