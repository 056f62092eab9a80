#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "io/csv/numbers.hpp"

namespace swo::io::csv {

/// The ids of one kind of row, for other sheets to refer to. Repeats are left for compile() to refuse.
class SheetIdIndex {
public:
    /// `plural` names the rows in messages. They may come from a file, a workbook or an export.
    explicit SheetIdIndex(const char* plural) : plural_(plural) {}

    void add(const std::string& id) { rows_.emplace(id, count_++); }
    [[nodiscard]] bool contains(std::string_view id) const { return rows_.contains(id); }

    [[nodiscard]] std::size_t resolve(std::string_view id) const {
        if (const auto row = rows_.find(id); row != rows_.end()) return row->second;
        // A suggestion looks at every id, and a file may hold any number of wrong ones.
        constexpr std::size_t kMostSuggestions = 50;
        std::vector<std::string_view> ids;
        if (++misses_ <= kMostSuggestions) {
            for (const auto& row : rows_) ids.emplace_back(row.first);
        }
        refuse(id, std::string("is not among the ") + plural_ + suggestion(id, ids));
    }

private:
    const char* plural_;
    std::map<std::string, std::size_t, std::less<>> rows_;
    std::size_t count_ = 0;
    mutable std::size_t misses_ = 0;
};

}  // namespace swo::io::csv
