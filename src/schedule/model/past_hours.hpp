#pragma once

#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "schedule/model/problem.hpp"

namespace swo::schedule {

/// The open time of any span, also of the past, which the compiled problem does not have. It borrows the
/// problem, and is quickest if spans come in the order of their starts.
class PastHours {
public:
    explicit PastHours(const Problem& problem);

    /// For work on a line that has these needs.
    Time open_within(Span span, Index line, const Named<Amount>& needs);

private:
    struct Layout {
        Span covered{kNever, -kNever};
        OpenTime hours{};
    };

    [[nodiscard]] Layout lay_out(Span span, const Line& line, const std::vector<Need>& crew) const;

    const Problem& problem_;
    std::map<std::string_view, Index> people_;
    std::map<std::pair<Index, std::vector<Need>>, Layout> layouts_;
};

}  // namespace swo::schedule
