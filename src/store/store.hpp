#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "store/query.hpp"
#include "store/run_record.hpp"
#include "store/sqlite.hpp"
#include "store/store_file.hpp"
#include "store/subject.hpp"

namespace swo::store {

inline constexpr std::int64_t kPublishedRun = 0;
inline constexpr std::int64_t kLatestRun = -1;

/// The plants in one file. Each call is one transaction. Those that write take turns.
class Store {
public:
    Store(const std::string& path, Database::Access access);

    using Visit = std::function<void(Database&, const Ancestors&)>;

    /// Lets `visit` read what the plant's next run builds on, if it has had any.
    void look_up(const std::string& plant, search::Kind kind, const Visit& visit);

    /// For a run that goes on from this one with the same data.
    Attachment attachment_of(const std::string& plant, std::int64_t run);

    SavedRun save(const RunRecord& record);

    /// The same, unless it would have to wait for another writer: a search must not.
    std::optional<SavedRun> save_if_free(const RunRecord& record);

    /// It only reads, so it also works where a save has failed.
    std::optional<std::string> hold_reason(const RunRecord& record);

    void publish(const std::string& plant, std::int64_t run);
    /// One job's, or all. Returns how many there were.
    std::int64_t lift_locks(const std::string& plant, const std::optional<std::string>& job);
    std::int64_t prune(const std::optional<std::string>& plant, std::int64_t keep);
    void backup(const std::string& path);
    void restore_to(const std::string& path);

    Table plants();
    Table runs(const std::string& plant);
    Table run(const std::string& plant, std::int64_t run);
    Table schedule(const std::string& plant, std::int64_t run);
    Table progress(const std::string& plant, std::int64_t run);
    Table learned(const std::string& plant);
    Table locks(const std::string& plant);
    Table query(Query& query);
    schedule::Solution solution(const std::string& plant, std::int64_t run);
    std::string problem_json(const std::string& plant, std::int64_t run);
    std::string solution_json(const std::string& plant, std::int64_t run);

private:
    SavedRun write(const RunRecord& record, std::chrono::milliseconds patience);
    Table select(const std::function<Table(Database&)>& read);
    Table select_for_run(const char* sql, const std::string& plant, std::int64_t run);
    std::string text_in(Table& table, std::size_t column) const;

    StoreFile file_;
    std::mutex writing_;
};

}  // namespace swo::store
