#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/place.hpp"
#include "schedule/model/doubts.hpp"
#include "schedule/model/problem.hpp"

namespace swo::schedule {

struct Finding {
    std::string path;   // for a reader that knows the place by another name: `jobs[17].due`
    std::string place;  // for people: `jobs[17] "WO-1042" due`
    std::string cause;
    std::optional<Doubt> doubt;  // none for a warning
    std::string subject{};       // of a refusal: what it is about, whatever its position in the problem
};

/// Collects what one check of a review finds.
class Findings {
public:
    /// Borrows `jobs`, which are those that the check looks at.
    Findings(const Problem& problem, const FlatArray<Index>& jobs, std::size_t most_listed)
        : problem_(problem), jobs_(jobs), most_listed_(most_listed) {}

    [[nodiscard]] const FlatArray<Index>& jobs() const { return jobs_; }

    /// Calls `visit(record, place)` for each of them.
    template <class Visit>
    void each_job(const Visit& visit) const {
        for (const Index job : jobs_) visit(problem_.job_spec(job), problem_.job_ids.place_of(job));
    }

    void warn(const Place& place, const std::string& cause) {
        if (++warnings_.count <= most_listed_)
            warnings_.listed.push_back({place.path(), place.description(), cause, std::nullopt});
    }

    /// `cause` gives the likelier reading with its remedy, and `if_meant` the other: "if they are two".
    void refuse(Doubt doubt, const std::string& subject, const Place& place, std::string cause,
                std::string_view if_meant) {
        if (accepts(problem_.spec, doubt) || ++refusals_.count > most_listed_) return;
        cause.append(", or ")
            .append(if_meant)
            .append(", add ")
            .append(name_of(doubt))
            .append(R"( to "accept")");
        refusals_.listed.push_back({place.path(), place.description(), std::move(cause), doubt, subject});
    }

    void append_to(std::vector<Finding>& refusals, std::vector<Finding>& warnings) const {
        append(refusals_, refusals);
        append(warnings_, warnings);
    }

private:
    struct List {
        std::vector<Finding> listed;
        std::size_t count = 0;
    };

    void append(const List& list, std::vector<Finding>& all) const {
        all.insert(all.end(), list.listed.begin(), list.listed.end());
        if (list.count > most_listed_)
            all.back().cause += " (and " + std::to_string(list.count - most_listed_) + " more like it)";
    }

    const Problem& problem_;
    const FlatArray<Index>& jobs_;
    std::size_t most_listed_;
    List refusals_;
    List warnings_;
};

/// Calls `visit(record, place)` for each record of one of the problem's lists.
template <class Spec, class Visit>
void each_record(const std::vector<Spec>& records, std::string_view list, const Visit& visit) {
    Place place = Place().field(list).item(0);
    for (const Spec& record : records) {
        visit(record, place.named(record.id));
        place.advance();
    }
}

}  // namespace swo::schedule
