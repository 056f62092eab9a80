#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

struct zip;

namespace swo::io::xlsx {

using ZipArchive = std::unique_ptr<zip, void (*)(zip*)>;

/// Reads the files of a zip archive in memory, which it borrows. Names match in any letter case, and with
/// either slash.
class ZipReader {
public:
    explicit ZipReader(std::string_view archive);

    [[nodiscard]] bool has(std::string_view name) const;

    /// Fails before it unpacks anything if the files read so far would pass the limit on a file's size.
    std::string read(std::string_view name);

private:
    ZipArchive archive_;
    std::map<std::string, std::uint64_t> indices_;  // libzip would search the whole directory for each name
    std::uint64_t unpacked_ = 0;
};

/// An archive of these names and contents. The same files always give the same bytes.
std::string write_zip(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace swo::io::xlsx
