#include "schedule/model/mounts.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "schedule/model/problem.hpp"
#include "schedule/model/replanning.hpp"

namespace swo::schedule {
namespace {

class MountReader {
public:
    explicit MountReader(Problem& problem) : problem_(problem), mounts_(problem.coupling.mounts) {
        for (Index resource = 0; resource < problem.coupling.capacities.count(); ++resource) {
            const ResourceSpec& spec = problem.spec.resources[static_cast<std::size_t>(resource)];
            if (spec.mounted_as) tools_[*spec.mounted_as][spec.id] = resource;
        }
    }

    void read(std::vector<ProductSpec>& initial) {
        if (tools_.empty()) return;
        for (Index job = 0; job < problem_.jobs.count(); ++job) read_job(job);
        const FlatArray<Index> last_done = last_done_jobs(problem_);
        mounts_.line_tools.set_count(problem_.lines.count());
        claims_.set_count(problem_.coupling.capacities.count());
        for (Index line = 0; line < problem_.lines.count(); ++line) {
            if (problem_.lines[line].unlimited) continue;
            ProductSpec& product = initial[static_cast<std::size_t>(line)];
            if (last_done[line] != kNone)
                strip_lost_tools(line, problem_.jobs[last_done[line]].done_at, product);
            read_line(line, product);
        }
    }

private:
    [[nodiscard]] FlatArray<Index> tools_of(const ProductSpec& product) const {
        FlatArray<Index> tools;
        for (const auto& [by, by_id] : tools_) {
            const std::string* const value = value_by(product, by);
            const auto tool = value == nullptr ? by_id.end() : by_id.find(*value);
            if (tool != by_id.end()) tools.push_back(tool->second);
        }
        std::ranges::sort(tools);
        return tools;
    }

    [[nodiscard]] const ProductSpec& stated_by(Index line) const {
        return problem_.spec.lines[static_cast<std::size_t>(line)].initial;
    }

    void note_use(const std::string& line_id, const FlatArray<Index>& tools, Time until) {
        const Index line = problem_.line_ids.find(line_id);
        for (const Index tool : tools) {
            Time& last = last_uses_[tool].try_emplace(line, until).first->second;
            last = std::max(last, until);
        }
        if (until == kNever) busy_[line].insert(tools.begin(), tools.end());
    }

    void read_job(Index job) {
        const JobSpec& spec = problem_.job_spec(job);
        const FlatArray<Index> tools = tools_of(spec.product);
        if (spec.done && spec.done->line) note_use(*spec.done->line, tools, problem_.jobs[job].done_at);
        if (spec.running) note_use(spec.running->line, tools, kNever);
        if (spec.setting_up) note_use(spec.setting_up->line, tools, kNever);
        const bool mounts = std::ranges::any_of(problem_.eligibility.lines_of(job),
                                                [&](Index line) { return !problem_.lines[line].unlimited; });
        for (const Index tool : mounts_.job_tools.emplace_back(mounts ? tools : FlatArray<Index>())) {
            if (problem_.coupling.capacities[tool] > 0) continue;
            problem_.job_ids.place_of(job).fail("needs resource " + quote(problem_.resource_id(tool)) +
                                                " mounted on its line, but the capacity of that is 0");
        }
    }

    void strip_lost_tools(Index line, Time last_end, ProductSpec& product) {
        for (const Index tool : tools_of(product)) {
            const std::string& by = *problem_.spec.resources[static_cast<std::size_t>(tool)].mounted_as;
            const auto is_later_elsewhere = [&](const auto& use) {
                return use.first != line && use.second > last_end;
            };
            if (value_by(stated_by(line), by) != nullptr ||
                std::ranges::count_if(last_uses_[tool], is_later_elsewhere) <
                    problem_.coupling.capacities[tool])
                continue;
            if (by == "family") product.family = kLostTool;
            for (auto& [name, value] : product.attributes) {
                if (name == by) value = kLostTool;
            }
        }
    }

    void read_line(Index line, const ProductSpec& product) {
        FlatArray<Index>& tools = mounts_.line_tools[line];
        const auto busy = busy_.find(line);
        if (busy == busy_.end()) {
            tools = tools_of(product);
        } else {
            tools.assign(busy->second.begin(), busy->second.end());
        }
        for (const Index tool : busy == busy_.end() ? tools_of(stated_by(line)) : tools) {
            claims_[tool].push_back(quote(problem_.line_id(line)));
            const Amount capacity = problem_.coupling.capacities[tool];
            if (claims_[tool].count() <= capacity) continue;
            std::string names;
            for (const std::string& name : claims_[tool]) names += (names.empty() ? "" : ", ") + name;
            problem_.line_ids.place_of(line).fail(
                "resource " + quote(problem_.resource_id(tool)) + " has a capacity of " +
                std::to_string(capacity) + ", but more lines are set up for it or running it: " + names +
                "; correct the initial value of the one that has lost it");
        }
    }

    Problem& problem_;
    Mounts& mounts_;
    std::map<std::string_view, std::map<std::string_view, Index>> tools_;  // by field, then id
    std::map<Index, std::map<Index, Time>> last_uses_;                     // by tool, then line
    std::map<Index, std::set<Index>> busy_;     // by line: the tools of what it is doing at `now`
    FlatArray<FlatArray<std::string>> claims_;  // by tool: the lines that are known to have one
};

}  // namespace

void read_mounts(Problem& problem, std::vector<ProductSpec>& initial) {
    MountReader(problem).read(initial);
}

void drop_ample_mounts(Problem& problem) {
    Mounts& mounts = problem.coupling.mounts;
    FlatArray<std::set<Index>> lines(problem.coupling.capacities.count());
    const auto is_ample = [&](Index tool) {
        return std::ssize(lines[tool]) <= problem.coupling.capacities[tool];
    };
    for (Index job = 0; job < mounts.job_tools.count(); ++job) {
        for (const Index tool : mounts.job_tools[job]) {
            for (const Index line : problem.eligibility.lines_of(job)) {
                if (is_ample(tool) && !problem.lines[line].unlimited) lines[tool].insert(line);
            }
        }
    }
    for (FlatArray<Index>& tools : mounts.job_tools) std::erase_if(tools, is_ample);
    for (FlatArray<Index>& tools : mounts.line_tools) std::erase_if(tools, is_ample);
    if (std::ranges::all_of(mounts.job_tools, [](const FlatArray<Index>& tools) { return tools.empty(); }))
        mounts = {};
}

}  // namespace swo::schedule
