#pragma once

#include <optional>

#include "schedule/engine/blame_scale.hpp"
#include "schedule/lines/moves/spot.hpp"

namespace swo::schedule::independent {

/// Job selection: puts a stretch of a line and the jobs that were given up into one order, and picks the best
/// subsequence of it by dynamic programming. A job is *given up* if it is optional and left out, or if it
/// pays `late_jobs` and waits at the end of the line.
///
/// Where time is short, one long job must go so that two short ones fit, or a whole campaign so that its
/// changeover is saved. Single moves see no gain on the way there. A *label* is one way to decide the jobs so
/// far: its end, its cost and its last product. Each job extends every label, and a label that is later and
/// dearer than another is dropped. The order is either the present one, with each product's other jobs put in
/// together and at times one campaign moved, or that of the dates. For one line without changeovers the
/// latter gives the optimum, unless labels had to be thinned out. A move costs the jobs times the labels
/// kept.
class Selection {
public:
    Selection(Plan& plan, const BlameScale& scale, search::Random& random)
        : plan_(plan), scale_(scale), random_(random) {}

    /// Whether enough jobs can be given up.
    static bool suits(const Problem& problem, const LowerBounds& bounds);

    /// Returns the change in the penalised cost, if the new selection was within the limit.
    std::optional<Score> move(const Window& window);

    /// Of the last move.
    [[nodiscard]] Index labels_priced() const { return labels_priced_; }

private:
    struct Entry {
        double key;
        Index job;
        Cost if_given_up;  // infinite if it cannot be
        bool goes_last;    // in that case, rather than being left out
    };

    struct Label {
        Moment end;
        Cost cost;  // less what its jobs would have cost if given up
        Index product;
        Index choice;
    };

    /// An entry that a label has taken, after the ones that an earlier choice leads to.
    struct Choice {
        Index entry;
        Index earlier;
    };

    [[nodiscard]] bool has_changeovers() const { return plan_.problem().changeovers.longest(line_) > 0; }
    [[nodiscard]] Entry entry_for(Index job, double key) const;
    void list_entries(Positions stretch, Index anchor);
    void add_jobs_given_up(Positions stretch, Span span);
    double draw_key(Span span);
    void add_candidate(Index index, Span span);
    void extend_labels(const LineRules& timing, Index entry);
    void drop_dominated_labels();
    void thin_labels();
    [[nodiscard]] const Label* best_label(const LineRules& timing, Index next) const;
    void rewrite_line(Positions stretch, const Label& label);

    Plan& plan_;
    const BlameScale& scale_;
    search::Random& random_;
    Cost dearest_changeover_ = 0;  // of those seen so far

    // Of the present move.
    Index line_ = kNone;
    bool is_by_date_ = false;
    FlatArray<Entry> entries_;
    FlatArray<char> is_listed_;  // by job
    FlatArray<Label> labels_;    // by their ends
    FlatArray<Label> extended_;
    FlatArray<Label> merged_;
    FlatArray<Choice> choices_;
    FlatArray<Cost> least_costs_;      // by product
    FlatArray<double> campaign_keys_;  // by product
    FlatArray<Index> jobs_;
    Index labels_priced_ = 0;
};

}  // namespace swo::schedule::independent
