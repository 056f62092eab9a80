#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>

namespace swo::testing {

inline std::filesystem::path path_of(const std::string& utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

inline std::string contents_of(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

/// An empty folder that is removed with all that is in it. Its name is not ASCII, as users' often are not.
class ScratchFolder {
public:
    ScratchFolder() {
        const std::u8string parent = std::filesystem::temp_directory_path().u8string();
        do {
            path_ = std::string(parent.begin(), parent.end()) + "/swo-Größe-工場-" +
                    std::to_string(std::random_device()());
        } while (!std::filesystem::create_directory(path_of(path_)));
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_of(path_), ignored);
    }

    std::string operator/(const std::string& name) const { return path_ + "/" + name; }

private:
    std::string path_;
};

}  // namespace swo::testing
