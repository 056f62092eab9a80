#include "io/xlsx/zip.hpp"

#include <zip.h>

#include <algorithm>
#include <new>
#include <tuple>

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"
#include "io/encoding.hpp"

namespace swo::io::xlsx {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;
using ZipFile = std::unique_ptr<zip_file_t, decltype(&zip_fclose)>;

[[noreturn]] void fail_to_unpack(int code) {
    if (code == ZIP_ER_MEMORY) throw std::bad_alloc();
    if (code == ZIP_ER_NOPASSWD || code == ZIP_ER_ENCRNOTSUPP)
        throw Error(ErrorKind::input, "the workbook has a password; save it as xlsx without one");
    throw Error(ErrorKind::input, "the workbook is damaged or cut short");
}

/// Nothing else can fail while an archive is written to memory.
void require_memory(bool succeeded) {
    if (!succeeded) throw std::bad_alloc();
}

/// Older .NET writes names with backslashes.
std::string key_of_part(std::string_view name) {
    std::string key = case_folded(name);
    std::replace(key.begin(), key.end(), '\\', '/');
    return key.substr(key.starts_with('/') ? 1 : 0);
}

ZipSource source_of(std::string_view bytes) {
    ZipSource source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free);
    require_memory(source != nullptr);
    return source;
}

ZipArchive open_archive(const ZipSource& source, int flags) {
    zip_error_t error;
    zip_error_init(&error);
    ZipArchive archive(zip_open_from_source(source.get(), flags, &error), zip_discard);
    if (!archive) fail_to_unpack(zip_error_code_zip(&error));
    zip_source_keep(source.get());  // the archive frees it too
    return archive;
}

void add_to_archive(zip_t* archive, const std::string& name, std::string_view bytes) {
    constexpr zip_uint32_t kUsualLevel = 6;
    // libzip takes this through local time, so it is an hour that no zone skips.
    constexpr zip_uint16_t kNoon = 12U << 11U;
    constexpr zip_uint16_t kFirstDayOf1980 = 0x21;
    const ZipSource source = source_of(bytes);
    const zip_int64_t added = zip_file_add(archive, name.c_str(), source.get(), 0);
    require_memory(added >= 0);
    zip_source_keep(source.get());
    const auto index = static_cast<zip_uint64_t>(added);
    require_memory(zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, kUsualLevel) == 0 &&
                   zip_file_set_dostime(archive, index, kNoon, kFirstDayOf1980, 0) == 0);
}

std::string bytes_in(const ZipSource& source) {
    zip_stat_t stated;
    require_memory(zip_source_stat(source.get(), &stated) == 0);
    std::string bytes(stated.size, '\0');
    require_memory(zip_source_open(source.get()) == 0 &&
                   zip_source_read(source.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

}  // namespace

ZipReader::ZipReader(std::string_view archive) : archive_(open_archive(source_of(archive), ZIP_RDONLY)) {
    const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
    for (zip_uint64_t index = 0; index < count; ++index) {
        if (const char* const name = zip_get_name(archive_.get(), index, ZIP_FL_ENC_RAW))
            indices_[key_of_part(name)] = index;
    }
}

bool ZipReader::has(std::string_view name) const {
    return indices_.contains(key_of_part(name));
}

std::string ZipReader::read(std::string_view name) {
    if (!has(name)) throw Error(ErrorKind::input, "the workbook is damaged: it has no part " + quote(name));
    const std::uint64_t index = indices_.at(key_of_part(name));
    zip_t* const archive = archive_.get();
    zip_stat_t stated;
    if (zip_stat_index(archive, index, 0, &stated) != 0)
        fail_to_unpack(zip_error_code_zip(zip_get_error(archive)));
    if (stated.size > kMostFileBytes - unpacked_) {
        throw Error(ErrorKind::input, "the workbook is too large: the limit is " +
                                          std::to_string(kMostFileBytes >> 20U) + " MB when unpacked");
    }
    unpacked_ += stated.size;
    // The format allows no other methods, and not every build of libzip has them.
    if (stated.comp_method != ZIP_CM_STORE && stated.comp_method != ZIP_CM_DEFLATE)
        fail_to_unpack(ZIP_ER_COMPNOTSUPP);
    const ZipFile file(zip_fopen_index(archive, index, 0), zip_fclose);
    if (!file) fail_to_unpack(zip_error_code_zip(zip_get_error(archive)));
    std::string bytes(stated.size, '\0');
    // The second read finds a part that is longer than it says. At the end, libzip compares the checksum.
    char beyond = 0;
    if (zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
        zip_fread(file.get(), &beyond, 1) != 0)
        fail_to_unpack(zip_error_code_zip(zip_file_get_error(file.get())));
    return bytes;
}

std::string write_zip(const std::vector<std::pair<std::string, std::string>>& files) {
    constexpr std::size_t kLargestPart = 0x7FFF'FFFF;
    const ZipSource target = source_of({});
    ZipArchive archive = open_archive(target, ZIP_TRUNCATE);
    for (const auto& [name, bytes] : files) {
        if (bytes.size() >= kLargestPart)
            throw Error(ErrorKind::input, "this is too large for a workbook; write CSV");
        add_to_archive(archive.get(), name, bytes);
    }
    require_memory(zip_close(archive.get()) == 0);
    std::ignore = archive.release();  // closing has freed it
    return bytes_in(target);
}

}  // namespace swo::io::xlsx
