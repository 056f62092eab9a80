#include "io/csv/folder.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/encoding.hpp"

namespace swo::io::csv {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 8> kRoles{"jobs",      "lines",  "changeovers", "durations",
                                                 "calendars", "closed", "resources",   "settings"};

std::string read_file(const fs::path& path, const std::string& name) {
    std::error_code failure;
    const std::uintmax_t size = fs::file_size(path, failure);
    std::ifstream stream(path, std::ios::binary);
    if (!failure) require_readable_size(size);
    std::string bytes(failure ? 0 : size, '\0');
    if (failure || !stream.read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw Error(ErrorKind::input, "cannot read " + name + (failure ? ": " + failure.message() : ""),
                    name);
    }
    return bytes;
}

}  // namespace

void Folder::add(std::string name, std::string bytes) {
    for (const File& file : files) {
        if (stem_of(file.name) != stem_of(name) || role_of(name).empty()) continue;
        throw Error(ErrorKind::input,
                    "both " + quote(file.name) + " and " + quote(name) + " are given; keep one", name);
    }
    files.push_back({std::move(name), std::move(bytes)});
}

std::string stem_of(std::string_view name) {
    return lowered(name.substr(0, name.rfind('.')));
}

std::string_view role_of(std::string_view name) {
    const std::string stem = stem_of(name);
    // Only digits may follow, so that "changeovers - Copy.csv" does not double every changeover.
    constexpr std::string_view kNumbered = "changeovers-";
    if (stem.starts_with(kNumbered) && is_digits(stem.substr(kNumbered.size()))) return "changeovers";
    const auto* const role = std::find(kRoles.begin(), kRoles.end(), stem);
    return role == kRoles.end() ? std::string_view() : *role;
}

std::string role_suggestion(std::string_view name) {
    return suggestion(stem_of(name), kRoles);
}

Folder load_folder(const std::string& path) {
    std::error_code failure;
    std::vector<fs::path> paths;
    for (fs::directory_iterator entry(std::u8string(path.begin(), path.end()), failure), end;
         !failure && entry != end; entry.increment(failure)) {
        paths.push_back(entry->path());
    }
    if (failure)
        throw Error(ErrorKind::input, "cannot read the folder " + quote(path) + ": " + failure.message());
    std::sort(paths.begin(), paths.end());
    Folder folder;
    for (const fs::path& file : paths) {
        const std::u8string spelt = file.filename().u8string();
        const std::string name = printable(std::string(spelt.begin(), spelt.end()));
        const bool is_sheet = lowered(name).ends_with(".csv") || lowered(name).ends_with(".tsv");
        if (!is_sheet || name.starts_with('.') || name.starts_with('~')) continue;
        folder.add(name, role_of(name).empty() ? "" : read_file(file, name));
    }
    return folder;
}

}  // namespace swo::io::csv
