// The commands that answer a planner's questions: explain and quote.
#include "files.hpp"
#include "format.hpp"
#include "interrupts.hpp"
#include "plans.hpp"

namespace cli {
namespace {

bool cancel_on_interrupt(const swo_progress& /*progress*/) {
    return is_interrupted();
}

std::string describe_relief(const swo_bottleneck& bottleneck, int64_t unit) {
    const int64_t lateness = bottleneck.lateness_saved;
    if (lateness == 0 && bottleneck.cost_saved == 0)
        return std::string(bottleneck.relief) + ": no gain found";
    return std::string(bottleneck.relief) + ": " + duration(std::abs(lateness), unit) +
           (lateness < 0 ? " more" : " less") + " lateness, and a cost that is " +
           decimal(std::abs(bottleneck.cost_saved)) + (bottleneck.cost_saved < 0 ? " higher" : " lower");
}

std::string describe_bottlenecks(const std::vector<swo_bottleneck>& bottlenecks, int64_t unit) {
    constexpr std::size_t kMostShown = 10;
    std::vector<std::vector<std::string>> rows;
    std::string reliefs;
    int64_t rest = 0;
    for (const swo_bottleneck& bottleneck : bottlenecks) {
        if (rows.size() < kMostShown || bottleneck.relief != nullptr) {
            rows.push_back({"", duration(bottleneck.amount, unit), count_of(bottleneck.job_count, "job"),
                            bottleneck.text});
        } else {
            rest += bottleneck.amount;
        }
        if (bottleneck.relief != nullptr) reliefs += "  " + describe_relief(bottleneck, unit) + "\n";
    }
    if (rows.empty()) return "";
    if (rest > 0) rows.push_back({"", duration(rest, unit), "", "all else"});
    return "Over the whole plant, the lateness comes from:\n" + columns(rows) +
           (reliefs.empty() ? "" : "What relief would be worth, by a short search:\n" + reliefs);
}

std::string describe_explanation(const swo::Solution& plan, const swo::Explanation& explanation) {
    const int64_t unit = plan.summary().seconds_per_unit;
    std::string text;
    std::size_t index = 0;
    for (const swo_explained_job& job : explanation.jobs()) {
        std::vector<std::vector<std::string>> rows;
        std::size_t part_index = 0;
        for (const swo_delay_part& part : explanation.parts(index)) {
            rows.push_back({"", duration(part.amount, unit), part.text});
            for (const swo_delay_part& cause : explanation.causes(index, part_index++))
                rows.push_back({"", "", "  " + duration(cause.amount, unit) + ": " + cause.text});
        }
        text += harmless(job.id) + " " + job.text + "\n" + columns(rows);
        ++index;
    }
    if (index == 0) text = "No job is late or left out.\n";
    return text + describe_bottlenecks(explanation.bottlenecks(), unit) + "The plan costs " +
           decimal(plan.cost()) + "; no plan can cost less than " + decimal(explanation.lower_bound()) +
           ".\n";
}

std::string describe_offer(const swo::Solution& plan, const swo::Quote& quote, int32_t which) {
    const swo_offer offer = quote.offer(which);
    if (offer.possible == 0) return std::string("not possible: ") + offer.reason + "\n";
    std::vector<std::vector<std::string>> rows;
    for (const swo_displacement& job : quote.displaced(which)) {
        rows.push_back({"", harmless(job.job),
                        job.left_out != 0
                            ? "is left out"
                            : "is later than it may be by " +
                                  duration(job.added_lateness, plan.summary().seconds_per_unit)});
    }
    for (const swo_violation& violation : quote.violations(which)) {
        if (violation.kind == std::string_view("unplaced")) continue;
        rows.push_back({"", harmless(violation.job),
                        std::string("misses its ") + violation.kind + " by " +
                            duration(violation.amount, plan.summary().seconds_per_unit)});
    }
    const auto moment = [](const char* date, int64_t units) {
        return date != nullptr ? date : std::to_string(units);
    };
    const std::string risk = offer.safe_end > offer.end
                                 ? ", and nine times in ten by " + moment(offer.safe_end_at, offer.safe_end)
                                 : "";
    return "ends at " + moment(offer.end_at, offer.end) + " on line " + harmless(offer.line) + risk +
           "; the cost goes from " + decimal(offer.cost - offer.added_cost) + " to " + decimal(offer.cost) +
           "\n" + columns(rows);
}

}  // namespace

ExitStatus explain(const PlanRequest& request) {
    check_output(request.out, {request.problem.path, request.solution, request.store});
    const swo::Solution plan = judge_plan(request).solution();
    catch_interrupts();
    const swo::Explanation explanation = request.job.empty()
                                             ? plan.explain_plant(request.seconds, cancel_on_interrupt)
                                             : plan.explain(request.job);
    write_output(request.out.empty() ? "-" : request.out,
                 request.out.empty() ? describe_explanation(plan, explanation) : explanation.json());
    return kSuccess;
}

ExitStatus quote(const PlanRequest& request) {
    check_output(request.out, {request.problem.path, request.solution, request.store, request.order});
    const swo::Solution plan = judge_plan(request).solution();
    const bool is_inline = request.order.starts_with('{') || request.order.starts_with('[');
    if (!is_inline) require_json(request.order, "the order");
    const std::string order = is_inline ? request.order : read_input(request.order);
    catch_interrupts();
    const swo::Quote offers = as_input(is_inline ? "--order" : request.order, [&] {
        return swo::Quote(plan, order, request.seconds, cancel_on_interrupt);
    });
    if (request.out.empty()) {
        write_output("-", "Delaying nobody: " + describe_offer(plan, offers, SWO_OFFER_HARMLESS) +
                              "If others may move: " + describe_offer(plan, offers, SWO_OFFER_BEST));
    } else {
        write_output(request.out, offers.json());
    }
    return offers.offer(SWO_OFFER_BEST).possible != 0 ? kSuccess : kViolations;
}

}  // namespace cli
