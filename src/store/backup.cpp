#include "store/backup.hpp"

#include <sqlite3.h>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "store/lineage.hpp"
#include "store/migrations.hpp"
#include "store/paths.hpp"
#include "store/patience.hpp"
#include "store/platform.hpp"
#include "store/schema.hpp"

namespace swo::store {
namespace {

constexpr const char* kDraftMark = ".swo-draft-";

// A backup in progress writes to its draft all the time.
constexpr std::chrono::hours kAgeOfAbandonedDraft{1};

/// A new file beside the backup. It is removed unless it has been renamed or kept.
class Draft {
public:
    explicit Draft(const std::string& backup)
        : path_(backup + kDraftMark + random_name()), file_(as_path(path_)) {
        create_private_file(path_);
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    ~Draft() {
        if (!is_kept_) remove_file(file_);
    }

    [[nodiscard]] const std::string& path() const { return path_; }
    void keep() { is_kept_ = true; }

private:
    static std::string random_name() {
        std::uint64_t number = 0;
        sqlite3_randomness(sizeof(number), &number);
        // A forked child repeats its parent's random numbers.
        const auto ticks = std::chrono::steady_clock::now().time_since_epoch().count();
        return std::to_string(number ^ static_cast<std::uint64_t>(ticks));
    }

    std::string path_;
    std::filesystem::path file_;  // made in advance, since a destructor must not run out of memory
    bool is_kept_ = false;
};

void remove_abandoned_drafts(const std::string& backup) {
    // Without a backup, a draft may be the only copy.
    if (!file_exists(backup)) return;
    const std::string folder = folder_of(backup);
    for (const std::string& name : names_in(folder)) {
        if (!(folder + name).starts_with(backup + kDraftMark)) continue;
        const std::optional<FileStatus> draft = status_of(folder + name);
        if (draft && draft->written < std::chrono::system_clock::now() - kAgeOfAbandonedDraft)
            remove_file(as_path(folder + name));
    }
}

bool are_same_file(const std::string& one, const std::string& other) {
    const std::optional<FileStatus> first = status_of(one);
    const std::optional<FileStatus> second = status_of(other);
    return one == other || (first && second && first->identity == second->identity);
}

void refuse_own_files(const std::string& store, const std::string& backup) {
    for (const char* ending : {"", kLogEnding, kLogIndexEnding, kJournalEnding}) {
        if (are_same_file(store + ending, backup)) {
            fail_store(backup, "cannot be copied onto itself");
        }
    }
}

void require_health(Database& source) {
    // Pages are copied as they are, so damage would replace the good copy that could have mended it.
    // The quick check would not compare the indices with their tables.
    Statement health(source, "PRAGMA integrity_check(1)");
    if (!health.next() || health.text(0) != "ok") source.fail_damaged();
}

void copy_pages(Database& source, const std::string& draft) {
    // On an SMB share a lock can stand in the way of its own holder.
    Database copy(draft, Database::Access::unshared);
    copy.execute("PRAGMA journal_mode = OFF");
    sqlite3_backup* const backup = sqlite3_backup_init(copy.handle(), "main", source.handle(), "main");
    if (backup == nullptr) copy.check(sqlite3_errcode(copy.handle()));
    const int stepped = sqlite3_backup_step(backup, -1);
    const int finished = sqlite3_backup_finish(backup);
    copy.check(stepped);
    copy.check(finished);
    mark_as_without_log(copy);
}

void refuse_foreign_file(const Database& earlier) {
    const std::string header = earlier.header();
    if (header.empty() || is_our_header(header)) return;
    earlier.fail("this file is not a libswo store, and was left as it is; remove it, or use another name");
}

/// Nothing if the file holds none, or is damaged.
std::optional<Lineage> lineage_at(const std::string& path) {
    if (!has_contents(path)) return std::nullopt;
    std::optional<Lineage> lineage;
    const auto read = [&](Database& database) { lineage.emplace(database); };
    try {
        if (Database file(path, Database::Access::immutable); uses_log(file.header())) {
            StoreFile(path, Database::Access::read_only).read(read);
        } else {
            // A log beside such a file is not its own.
            format_within(file, kMigrations.size());
            read(file);
        }
    } catch (const Damage&) {
        return std::nullopt;
    }
    return lineage;
}

// SQLite would apply these to the new file.
void remove_logs_of(const std::string& path) {
    for (const char* ending : {kLogEnding, kLogIndexEnding, kJournalEnding}) {
        const std::string log = path + ending;
        if (remove_file(as_path(log))) continue;
        const std::string cause = last_system_error();
        fail_store(path, ("cannot remove \"" + log).append("\": ").append(cause));
    }
}

/// One copy of a store, on its way to its name.
class Copy {
public:
    Copy(const StoreFile& source, const std::string& path) : source_(source), path_(full_path(path)) {
        refuse_own_files(source.path(), path_);
        remove_abandoned_drafts(path_);
        source.read([&](Database& database) {
            require_health(database);
            lineage_.emplace(database);
            copy_pages(database, draft_.emplace(path_).path());
        });
    }

    void replace_earlier_state() {
        install([&] {
            const std::optional<Lineage> earlier = lineage_at(path_);
            if (!earlier || !earlier->excess_over(lineage_.value())) return true;
            std::optional<std::string> excess;
            source_.read([&](Database& database) { excess = earlier->excess_over(Lineage(database)); });
            // Another backup of this store began later and ended sooner.
            if (!excess) return false;
            fail_store(path_,
                       "this is no earlier copy of \"" + source_.path() + "\": " + *excess +
                           ". It was left as it is. Give the backup another name, or use \"restore\" to go "
                           "back to a backup");
        });
    }

    void replace_any_store() {
        if (!file_exists(path_)) remove_logs_of(path_);
        install([] { return true; });
    }

private:
    void install(const std::function<bool()>& should_replace) {
        bool had_earlier = false;
        try {
            retry_while_busy(kPatience, [&] {
                std::optional<Database> earlier;
                if (file_exists(path_)) {
                    had_earlier = true;
                    refuse_foreign_file(earlier.emplace(path_, Database::Access::existing));
                    const auto signs = signs_of_writing(path_);
                    if (!should_replace()) return;
                    wait_for_users(*earlier);
                    if (signs_of_writing(path_) != signs)
                        earlier->fail_busy("it kept changing while it was read");
                    remove_logs_of(path_);
                }
                install_backup(draft_.value().path(), path_, source_.path(), earlier);
            });
        } catch (const std::exception& failure) {
            // An SMB client, and Windows, can remove the earlier file and then fail to rename the new one.
            if (!had_earlier || file_exists(path_)) throw;
            draft_->keep();
            throw Error(ErrorKind::store, std::string(failure.what()) +
                                              ". The earlier file is gone; rename \"" + draft_->path() +
                                              "\", which is a complete copy");
        }
    }

    void wait_for_users(Database& earlier) const {
        earlier.require_writable();
        // Nobody saves to a store on a share, and there a lock can stand in the way of its own holder.
        if (is_on_network_share(folder_of(path_))) return;
        earlier.set_patience(kPatienceOfConnection);
        earlier.lock(Database::Lock::exclusive);
    }

    IdleFileCloser closer_;
    const StoreFile& source_;
    std::string path_;
    std::optional<Lineage> lineage_;
    std::optional<Draft> draft_;
};

}  // namespace

void back_up(const StoreFile& store, const std::string& path) {
    Copy(store, path).replace_earlier_state();
}

void restore(const StoreFile& copy, const std::string& path) {
    Copy(copy, path).replace_any_store();
}

}  // namespace swo::store
