#pragma once

// SQLite with RAII, and with failures as Errors that say what to do.

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

struct sqlite3;
struct sqlite3_file;
struct sqlite3_stmt;
struct sqlite3_vfs;

namespace swo::store {

[[noreturn]] void fail_store(const std::string& path, const std::string& cause);

/// The failure for a file that has our header, but whose contents make no sense.
class Damage : public Error {
public:
    explicit Damage(const std::string& path)
        : Error(ErrorKind::store, "store \"" + path + "\": the file is damaged; restore it from a backup") {}
};

/// The result of a query.
struct Table {
    struct Cell {
        std::optional<std::string> text;
        double number;
    };

    std::vector<std::string> columns;
    std::vector<std::vector<Cell>> rows;
};

/// For a column that is NULL rather than empty.
inline std::optional<std::string_view> unless_empty(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional<std::string_view>(text);
}

class Database;

class Statement {
public:
    Statement(Database& database, std::string_view sql);

    /// Starts again with these values for its parameters.
    template <class... Values>
    Statement& bind(const Values&... values) {
        reset();
        [[maybe_unused]] int index = 0;
        (bind_at(++index, values), ...);
        return *this;
    }

    /// True if there is a row to read.
    bool next();
    void run();
    Table table();

    [[nodiscard]] std::optional<std::int64_t> integer(int column) const;
    [[nodiscard]] std::optional<std::string> text(int column) const;

    /// The rest of the SQL that it was made from, after this one statement.
    [[nodiscard]] std::string_view tail() const { return tail_; }
    [[nodiscard]] bool is_empty() const { return handle_ == nullptr; }
    [[nodiscard]] bool only_reads() const;
    [[nodiscard]] int parameter_count() const;

    void bind_at(int index, std::int64_t value);
    void bind_at(int index, int value) { bind_at(index, std::int64_t{value}); }
    void bind_at(int index, bool value) { bind_at(index, value ? 1 : 0); }
    void bind_at(int index, std::size_t value) { bind_at(index, static_cast<std::int64_t>(value)); }
    void bind_at(int index, double value);
    void bind_at(int index, std::string_view value);
    void bind_at(int index, const char* value) { bind_at(index, std::string_view(value)); }

    template <class Value>
    void bind_at(int index, const std::optional<Value>& value) {
        if (value) bind_at(index, *value);
    }

private:
    struct Finalize {
        void operator()(sqlite3_stmt* statement) const;
    };

    void reset();

    Database& database_;
    std::unique_ptr<sqlite3_stmt, Finalize> handle_;
    std::string_view tail_;
};

class Database {
public:
    enum class Access {
        create,
        existing,
        read_only,
        immutable,  // reads the file alone, without locks and without its log
        unshared,   // for a file that nobody else knows of, and which therefore needs no locks
    };

    enum class Lock { shared, exclusive };

    /// Opens the file at a full_path(), and does not yet read or change anything in it.
    Database(std::string path, Access access);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] sqlite3* handle() const { return handle_.get(); }
    void require_writable() const;

    /// The first bytes of the file, or none if it is empty.
    [[nodiscard]] std::string header() const;
    void overwrite_header(std::size_t offset, std::string_view bytes);

    /// Locks the file without reading it. SQLite takes a shared lock over as its own at the first read.
    void lock(Lock lock);
    [[nodiscard]] bool try_lock(Lock lock);

    /// From exclusive to shared.
    void relax_lock();

    /// How long to wait for a lock.
    void set_patience(std::chrono::milliseconds patience);
    void execute(const char* script);

    template <class... Values>
    void run(std::string_view sql, const Values&... values) {
        Statement(*this, sql).bind(values...).run();
    }

    /// The first column of the first row, if there is one and it is not NULL.
    template <class... Values>
    std::optional<std::int64_t> integer(std::string_view sql, const Values&... values) {
        Statement statement(*this, sql);
        if (!statement.bind(values...).next()) return std::nullopt;
        const std::optional<std::int64_t> value = statement.integer(0);
        statement.run();
        return value;
    }

    /// Throws unless the code is a success.
    void check(int code) const;
    [[noreturn]] void fail(const std::string& cause) const { fail_store(path_, cause); }
    [[noreturn]] void fail_damaged() const { throw Damage(path_); }
    [[noreturn]] void fail_busy(const std::string& cause) const;

private:
    struct Close {
        void operator()(sqlite3* database) const;
    };

    [[nodiscard]] sqlite3_file& file() const;

    /// For a call that went to the file directly, of whose failure the connection knows nothing.
    void check_file(int code) const;

    std::string path_;
    std::chrono::milliseconds patience_{0};
    std::shared_ptr<sqlite3_vfs> vfs_;
    std::unique_ptr<sqlite3, Close> handle_;
};

/// A Database may leave its files open for the next one. This closes them when it goes.
class IdleFileCloser {
public:
    IdleFileCloser() = default;
    IdleFileCloser(const IdleFileCloser&) = delete;
    IdleFileCloser& operator=(const IdleFileCloser&) = delete;
    ~IdleFileCloser();
};

/// Rolls back unless it is committed.
class Transaction {
public:
    enum class Kind { read, write };

    Transaction(Database& database, Kind kind);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    void commit() { database_.execute("COMMIT"); }

private:
    Database& database_;
};

}  // namespace swo::store
