#include "output_file.hpp"

#include <array>
#include <optional>
#include <random>
#include <vector>

#include "failure.hpp"
#include "handle.hpp"
#include "platform.hpp"

namespace cli {
namespace {

/// A pipe, or a device such as NUL. It goes by the name, since opening a pipe would use up its reader.
bool is_device(const std::string& path) {
    std::array<wchar_t, MAX_PATH> buffer{};
    GetFullPathNameW(to_utf16(path).c_str(), buffer.size(), buffer.data(), nullptr);
    const std::wstring_view full(buffer.data());
    return full.starts_with(LR"(\\.\)") && full.find(L':') == std::wstring_view::npos;
}

/// Windows replaces no file that is open, and a virus scanner or an indexer opens every new file for a
/// moment. So this repeats `attempt`, which returns an error code, for two seconds while it fails in that
/// way.
template <class Attempt>
DWORD retry_while_open(Attempt attempt) {
    constexpr int kAttempts = 40;
    constexpr DWORD kPauseMilliseconds = 50;
    for (int attempts = 1;; ++attempts) {
        const DWORD error = attempt();
        if (error != ERROR_SHARING_VIOLATION || attempts == kAttempts) return error;
        Sleep(kPauseMilliseconds);
    }
}

/// Where a symbolic link leads, so that the link stays and its target is replaced.
std::wstring final_target(const std::wstring& link) {
    constexpr DWORD kLongestPath = 32'768;
    const Handle file(link, 0, kShareAll);
    std::wstring target(kLongestPath, L'\0');
    target.resize(GetFinalPathNameByHandleW(file.get(), target.data(), kLongestPath, 0));
    return target.empty() ? link : target;
}

/// Some file systems have no access lists, and that is no reason to lose a plan.
void copy_access_list(const std::wstring& from, const std::wstring& to) {
    DWORD size = 0;
    GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> descriptor(size);
    if (size > 0 &&
        GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, descriptor.data(), size, &size) != 0)
        SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, descriptor.data());
}

/// A new file beside the target, which is removed unless it is kept.
class Draft {
public:
    explicit Draft(const std::wstring& target)
        : path_(target + L".swo-" + std::to_wstring(std::random_device()())),
          file_(std::in_place, path_, GENERIC_WRITE, 0, CREATE_NEW),
          error_(file_->error()) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        file_.reset();
        if (error_ == ERROR_SUCCESS && !is_kept_) DeleteFileW(path_.c_str());
    }

    [[nodiscard]] const std::wstring& path() const { return path_; }
    [[nodiscard]] DWORD error() const { return error_; }

    /// Writes it to the disk and closes it. From then on it is kept. Returns an error code.
    DWORD complete(std::string_view contents) {
        if (!write_all(file_->get(), contents) || FlushFileBuffers(file_->get()) == 0) return GetLastError();
        file_.reset();
        is_kept_ = true;
        return ERROR_SUCCESS;
    }

private:
    std::wstring path_;
    std::optional<Handle> file_;
    DWORD error_;
    bool is_kept_ = false;
};

/// Chooses how a file is written, and fails if there is no way.
class Output {
public:
    explicit Output(const std::string& path)
        : path_(path), target_(to_utf16(path)), is_device_(is_device(path)) {
        if (is_device_) return;
        const DWORD attributes = GetFileAttributesW(target_.c_str());
        const bool exists = attributes != INVALID_FILE_ATTRIBUTES;
        if (exists && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) fail("it is a folder");
        if (exists && (attributes & FILE_ATTRIBUTE_READONLY) != 0) fail("it is read-only");
        if (exists && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0) target_ = final_target(target_);
        const Draft& draft = draft_.emplace(target_);
        if (!exists) {
            require(draft.error());
        } else if (draft.error() == ERROR_SUCCESS && try_to_open(DELETE) != ERROR_ACCESS_DENIED) {
            copy_access_list(target_, draft.path());
        } else {
            draft_.reset();
            if (try_to_open(GENERIC_WRITE) == ERROR_ACCESS_DENIED) require(ERROR_ACCESS_DENIED);
        }
    }

    /// A spreadsheet keeps its file open for as long as it shows it.
    void require_closed() const {
        if (is_device_) return;
        const DWORD error = retry_while_open([&] { return try_to_open(draft_ ? DELETE : GENERIC_WRITE); });
        if (error == ERROR_SHARING_VIOLATION) require(error);
    }

    void write(std::string_view contents) {
        if (!draft_) return write_in_place(contents);
        require(draft_->complete(contents));
        const DWORD error = retry_while_open([&] { return rename(draft_->path()); });
        if (error != ERROR_SUCCESS)
            fail(message_of(error) + "; the new contents are in " + to_utf8(draft_->path()));
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw Failure(kFailure, "cannot write " + path_ + ": " + cause);
    }

    void require(DWORD error) const {
        if (error != ERROR_SUCCESS) fail(message_of(error));
    }

    [[nodiscard]] DWORD try_to_open(DWORD access) const { return Handle(target_, access, 0).error(); }

    [[nodiscard]] DWORD rename(const std::wstring& draft) const {
        if (MoveFileExW(draft.c_str(), target_.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) !=
            0)
            return ERROR_SUCCESS;
        // That is what Windows says of an open target. The constructor has found that access is not denied.
        return GetLastError() == ERROR_ACCESS_DENIED ? ERROR_SHARING_VIOLATION : GetLastError();
    }

    void write_in_place(std::string_view contents) const {
        std::optional<Handle> file;
        require(
            retry_while_open([&] { return file.emplace(target_, GENERIC_WRITE, FILE_SHARE_READ).error(); }));
        const HANDLE handle = file->get();
        if (!write_all(handle, contents)) require(GetLastError());
        if (!is_device_ && (SetEndOfFile(handle) == 0 || FlushFileBuffers(handle) == 0))
            require(GetLastError());
    }

    std::string path_;
    std::wstring target_;
    bool is_device_;
    std::optional<Draft> draft_;  // none if the file is written in place
};

}  // namespace

void write_file(const std::string& path, std::string_view contents) {
    Output(path).write(contents);
}

void check_writable(const std::string& path) {
    Output(path).require_closed();
}

}  // namespace cli
