#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.hpp"

namespace swo {

/// Where in a document a value stands. It becomes text only on failure, so one can be made for every
/// value read. It borrows the names it is given.
class Place {
public:
    [[nodiscard]] Place field(std::string_view name) const {
        return with({name.empty() ? "" : name.data(), name.size()});
    }
    [[nodiscard]] Place item(std::size_t index) const { return with({nullptr, index}); }

    /// Moves from one item of a list to the next, which is far cheaper than making its place anew.
    void advance() { ++steps_[depth_ - 1].number; }

    /// The same place, shown with the id of the job, line or calendar that stands there.
    [[nodiscard]] Place named(std::string_view id) const;

    /// For programs: `jobs[17].due`.
    [[nodiscard]] std::string path() const;

    /// For people: `jobs[17] "WO-1042" due`.
    [[nodiscard]] std::string description() const;

    [[noreturn]] void fail(const std::string& cause, ErrorKind kind = ErrorKind::input) const;

private:
    struct Step {
        const char* name;    // null for an item
        std::size_t number;  // the item's index, or the length of the name
    };

    [[nodiscard]] Place with(Step step) const;
    [[nodiscard]] std::string spell(std::size_t from, std::size_t to) const;

    std::array<Step, 8> steps_{};  // the deepest, in a patch, is [0].problem.changeovers[0].matrix.time[1][2]
    std::string_view id_;
    std::uint32_t depth_ = 0;
    std::uint32_t id_depth_ = 0;
};

}  // namespace swo
