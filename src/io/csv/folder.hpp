#pragma once

#include <deque>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "io/xlsx/workbook.hpp"

namespace swo::io::csv {

struct File {
    std::string name;
    std::string bytes;
    std::shared_ptr<const xlsx::Worksheet> worksheet{};  // instead of `bytes`, for a sheet of a workbook
};

/// CSV files by name, and the settings that override theirs.
struct Folder {
    /// Fails if a file of that name, in any letter case, is there already.
    void add(std::string name, std::string bytes);
    void add(File file);

    std::deque<File> files;  // a deque, because the C API hands out pointers into its files
    std::map<std::string, std::string> settings;
    std::vector<std::string> unreadable{};  // files on disk such as links.xlsx, where there is no links.csv
};

/// The sheets of a workbook as files named `plant.xlsx[jobs]`, without the empty ones. Any other file as it
/// is.
std::vector<File> sheets_in(const File& file);

/// A file's name in lower case and without its ending, or the name of a workbook's sheet.
std::string stem_of(std::string_view name);
/// What a file holds, such as "jobs", or nothing if its name is none of ours.
std::string_view role_of(std::string_view name);
/// The names that our sheets have.
std::span<const std::string_view> roles();

/// Reads the CSV files of a folder on disk. Large ones that have no role are listed, but left empty.
/// The path of a workbook gives that one file.
Folder load_folder(const std::string& path);

}  // namespace swo::io::csv
