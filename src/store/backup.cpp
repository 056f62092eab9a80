#include "store/backup.hpp"

#include <sqlite3.h>

#include <filesystem>

#include "store/schema.hpp"

namespace swo::store {
namespace {

std::filesystem::path as_path(const std::string& utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

}  // namespace

void back_up(Database& source, const std::string& path) {
    // Pages are copied as they are, so damage would replace the good copy that could have mended it.
    Statement health(source, "PRAGMA quick_check(1)");
    if (!health.next() || health.text(0) != "ok") {
        source.fail("the file is damaged; restore it from a backup");
    }
    health.run();

    Database copy(path, Database::Access::create);
    std::error_code ignored;
    if (std::filesystem::equivalent(as_path(source.path()), as_path(path), ignored)) {
        copy.fail("cannot be backed up onto itself");
    }
    const std::string header = copy.header();
    if (!header.empty() && !is_our_header(header)) {
        copy.fail("this file is not a libswo store, and was left as it is");
    }
    copy.set_patience(kPatienceMilliseconds);

    sqlite3_backup* const backup = sqlite3_backup_init(copy.handle(), "main", source.handle(), "main");
    if (backup == nullptr) copy.check(sqlite3_errcode(copy.handle()));
    const int stepped = sqlite3_backup_step(backup, -1);
    const int finished = sqlite3_backup_finish(backup);
    copy.check(stepped);
    copy.check(finished);
}

}  // namespace swo::store
