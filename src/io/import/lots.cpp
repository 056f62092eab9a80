#include "io/import/lots.hpp"

namespace swo::io::import {
namespace {

using schedule::JobSpec;
using JobList = std::vector<std::size_t>;

class LotMaker {
public:
    LotMaker(const std::vector<Work>& work, csv::Reading& reading)
        : work_(work), reading_(reading), jobs_(reading.spec.jobs.own()) {}

    void run() {
        std::map<std::string, std::map<std::string, JobList>> orders;  // and their jobs by route
        for (std::size_t job = 0; job < jobs_.size(); ++job) {
            if (!jobs_[job].done)
                orders[jobs_[job].order.value_or(jobs_[job].id)][jobs_[job].route.value_or("")].push_back(
                    job);
        }
        for (const auto& [order, routes] : orders) {
            if (routes.size() > 1 && routes.contains(""))
                continue;  // its lots would have to share those steps
            for (const auto& [route, steps] : routes) {
                const int most = most_lots(steps);
                for (int count = 2; count <= most; ++count) add_route(order, route, steps, count);
            }
        }
        for (JobSpec& job : jobs_) wait_for_lots(job);
    }

private:
    /// Lots gain only if they can run side by side, or one step can begin while another goes on.
    [[nodiscard]] int most_lots(const JobList& steps) const {
        double most = reading_.most_lots;
        double longest = 0;
        for (const std::size_t index : steps) {
            const JobSpec& job = jobs_[index];
            if (index >= work_.size() || work_[index].ways.empty() || job.pin || job.lock || job.setting_up ||
                job.skip_cost)
                return 1;
            const Work::OnLine& way = *std::ranges::min_element(work_[index].ways, {}, &Work::OnLine::time);
            if (way.portion.has_whole_pieces()) most = std::min(most, *way.portion.pieces);
            longest = std::max(longest, way.time() - way.timing.total(0, 0));
        }
        if (steps.size() == 1 && work_[steps.front()].ways.size() == 1) return 1;
        const double seconds = longest * static_cast<double>(reading_.configured.seconds_per_unit);
        return static_cast<int>(std::min(most, seconds / reading_.least_lot_seconds + 1e-9));
    }

    void add_route(const std::string& order, const std::string& route, const JobList& steps, int count) {
        std::set<std::string> ids;
        for (const std::size_t step : steps) {
            ids.insert(jobs_[step].id);
            jobs_[step].order = orders_of_[jobs_[step].id] = order;
            if (route.empty()) jobs_[step].route = "whole";
        }
        for (int lot = 0; lot < count; ++lot) {
            const std::string suffix = " (" + std::to_string(lot + 1) + " of " + std::to_string(count) + ")";
            for (const std::size_t step : steps) {
                JobSpec job = jobs_[step];
                (void)work_[step].share_out(job, lot, count, reading_.configured);
                lots_of_[job.id].push_back(job.id + suffix);
                job.id += suffix;
                job.route = (route.empty() ? "" : route + ", ") + std::to_string(count) + " lots";
                job.planned.reset();
                for (schedule::LinkSpec& link : job.after) link.job += ids.contains(link.job) ? suffix : "";
                if (places_.empty()) index_places();
                reading_.note(csv::item_path("jobs", jobs_.size()), places_[csv::item_path("jobs", step)]);
                jobs_.push_back(std::move(job));
            }
        }
    }

    void index_places() {
        for (const auto& [path, place] : reading_.origins) places_.try_emplace(path, place);
    }

    /// Another order waits for whichever lots are chosen.
    void wait_for_lots(JobSpec& job) {
        for (std::size_t at = 0, end = job.after.size(); at < end; ++at) {
            const auto lots = lots_of_.find(job.after[at].job);
            if (lots == lots_of_.end() || (job.route && job.order == orders_of_.at(lots->first))) continue;
            for (const std::string& id : lots->second) {
                schedule::LinkSpec link = job.after[at];
                link.job = id;
                job.after.push_back(std::move(link));
            }
        }
    }

    const std::vector<Work>& work_;
    csv::Reading& reading_;
    std::vector<JobSpec>& jobs_;
    std::unordered_map<std::string, std::vector<std::string>> lots_of_;  // by the id of the whole step
    std::unordered_map<std::string, std::string> orders_of_;             // the same
    std::unordered_map<std::string, std::string> places_;                // by path
};

}  // namespace

void offer_lots(const std::vector<Work>& work, csv::Reading& reading) {
    if (reading.most_lots > 1) LotMaker(work, reading).run();
}

}  // namespace swo::io::import
