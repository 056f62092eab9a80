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

constexpr std::uintmax_t kMostBytesWithoutRole = 1U << 20U;

constexpr auto kRoles = std::to_array<std::string_view>(
    {"jobs", "lines", "changeovers", "durations", "calendars", "closed", "resources", "settings", "links",
     "shifts", "materials", "deliveries", "modes"});

std::string name_of(const fs::path& file) {
    const std::u8string spelt = file.filename().u8string();
    return printable(std::string(spelt.begin(), spelt.end()));
}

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
    add({std::move(name), std::move(bytes)});
}

void Folder::add(File file) {
    if (!role_of(file.name).empty()) {
        for (const File& other : files) {
            if (stem_of(other.name) != stem_of(file.name)) continue;
            throw Error(ErrorKind::input,
                        "both " + quote(other.name) + " and " + quote(file.name) + " are given; keep one",
                        file.name);
        }
    }
    files.push_back(std::move(file));
}

std::vector<File> sheets_in(const File& file) {
    if (!xlsx::looks_like_workbook(file.bytes)) return {file};
    std::vector<File> sheets;
    try {
        for (xlsx::Worksheet& sheet : xlsx::read_workbook(file.bytes)) {
            if (sheet.rows.empty()) continue;
            std::string name = file.name + "[" + sheet.name + "]";
            sheets.push_back(
                {std::move(name), {}, std::make_shared<const xlsx::Worksheet>(std::move(sheet))});
        }
    } catch (const Error& failure) {
        throw Error(failure.kind(), file.name + ": " + failure.what(), file.name);
    }
    return sheets;
}

std::string stem_of(std::string_view name) {
    if (name.ends_with(']'))
        return lowered(trimmed(name.substr(0, name.size() - 1).substr(name.rfind('[') + 1)));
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

std::span<const std::string_view> roles() {
    return kRoles;
}

Folder load_folder(const std::string& path) {
    std::error_code failure;
    Folder folder;
    const fs::path given(std::u8string(path.begin(), path.end()));
    if (lowered(path).ends_with(".xlsx") && !fs::is_directory(given, failure)) {
        folder.add(name_of(given), read_file(given, name_of(given)));
        return folder;
    }
    std::vector<fs::path> paths;
    for (fs::directory_iterator entry(given, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        paths.push_back(entry->path());
    }
    if (failure)
        throw Error(ErrorKind::input, "cannot read the folder " + quote(path) + ": " + failure.message());
    std::sort(paths.begin(), paths.end());
    std::vector<std::string> other_forms;
    for (const fs::path& file : paths) {
        const std::string name = name_of(file);
        if (name.starts_with('.') || name.starts_with('~')) continue;
        const std::string ending = lowered(std::string_view(name).substr(name.rfind('.') + 1));
        const bool has_role = !role_of(name).empty();
        if (has_role && is_among(ending, {"xlsx", "xlsm", "xls", "ods", "txt"})) other_forms.push_back(name);
        if (!is_among(ending, {"csv", "tsv"})) continue;
        // The header of a file without a role shows whether it was meant to have one.
        const bool is_wanted = has_role || fs::file_size(file, failure) <= kMostBytesWithoutRole;
        folder.add(name, is_wanted ? read_file(file, name) : "");
    }
    for (const std::string& name : other_forms) {
        const auto is_its_copy = [&](const File& file) { return stem_of(file.name) == stem_of(name); };
        if (std::ranges::none_of(folder.files, is_its_copy)) folder.unreadable.push_back(name);
    }
    return folder;
}

}  // namespace swo::io::csv
