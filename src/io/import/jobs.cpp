#include "io/import/jobs.hpp"

#include "io/csv/cell_reader.hpp"
#include "io/import/doubts.hpp"
#include "io/import/orders.hpp"
#include "schedule/model/editor.hpp"

namespace swo::io::import {
namespace {

using schedule::JobSpec;

class JobMaker {
public:
    JobMaker(OrderBook book, const Catalogue& catalogue, const Confirmations& confirmations, Plant& plant,
             csv::Reading& reading)
        : book_(std::move(book)),
          catalogue_(catalogue),
          confirmations_(confirmations),
          plant_(plant),
          reading_(reading),
          jobs_(reading.spec.jobs) {}

    /// Returns how many orders and steps are finished.
    std::size_t run() {
        give_families();
        has_links_ =
            reading_.has_sheet("links") || reading_.has_sheet("durations") ||
            std::ranges::any_of(book_.rows, [](const OrderRow& row) { return !row.job.after.empty(); });
        jobs_.reserve(book_.rows.size());
        for (Order& order : book_.orders) add_jobs(order);
        for (schedule::TableSpec& table : reading_.spec.changeovers) {
            if (!table.lines) continue;
            table.lines = plant_.machines_named(*table.lines);
            for (const std::string& id : *table.lines) plant_.mention(id, "the changeovers");
        }
        plant_.refuse_joined_names();
        // Only now are all lines known.
        for (const auto& [job, way] : on_any_line_)
            add_durations(jobs_[job], way, csv::ids_in(reading_.spec, "lines"), way.place());
        resolve_predecessors();
        drop_repeated_dates();
        return finished_;
    }

private:
    /// A product is its own family if nothing gives it one. Where there are both, a changeover table's own
    /// values show which of the two it reads.
    void give_families() {
        std::set<std::string> families = catalogue_.families();
        std::set<std::string> products;
        const bool has_tables = !reading_.spec.changeovers.empty();
        for (const OrderRow& row : book_.rows) {
            if (!has_tables) break;
            if (row.job.product.family) families.insert(*row.job.product.family);
            products.insert(row.product);
        }
        bool is_product_read = false;
        for (schedule::TableSpec& table : reading_.spec.changeovers) {
            const auto names_any = [&](const std::set<std::string>& values) {
                return std::ranges::any_of(table.rules, [&](const schedule::RuleSpec& rule) {
                    return values.contains(rule.from) || values.contains(rule.to);
                });
            };
            if (table.by == "family" && !families.empty() && !names_any(families) && names_any(products))
                table.by = "product";
            is_product_read |= table.by == "product";
        }
        for (OrderRow& row : book_.rows) {
            if (is_product_read && !row.product.empty())
                schedule::set_named(row.job.product.attributes, "product", std::optional(row.product));
        }
    }

    [[nodiscard]] std::optional<std::string> family_of(const Order& order, const Step& step,
                                                       const OrderRow& row) const {
        for (const std::string& family : {step.family, catalogue_.family_of(row.product),
                                          order.table->has("family") ? "" : row.product}) {
            if (!family.empty()) return family;
        }
        return std::nullopt;
    }

    /// A line adds its setup time, and its rate stands in where the step has no time.
    void add_durations(JobSpec& job, const Way& way, const std::vector<std::string>& lines,
                       const std::string& order_place) {
        for (const std::string& line : lines) {
            Timing timing = way.timing;
            if (const Timing* const own = plant_.timing_of(line)) {
                timing.fixed = timing.fixed.value_or(0) + own->fixed.value_or(0);
                timing.complete_from(*own);
            }
            if (!timing.has_work())
                reading_.diagnostics.fault(way.place(),
                                           "there is no duration, unit time or rate for " + quote(line));
            if (timing.needs_quantity() && !way.amount.quantity &&
                without_quantity_.insert(order_place).second)
                reading_.diagnostics.fault(order_place, "a unit time or a rate needs a quantity");
            const auto time =
                whole_units(timing.total(way.amount.left(), way.amount.share_left()), reading_.configured);
            if (!time) reading_.diagnostics.fault(way.place(), "its time is too large");
            if (!job.durations) job.durations.emplace();
            job.durations->emplace_back(line, time.value_or(0));
        }
    }

    /// Work may run anywhere only if no sheet gives any work a machine, or the map says so.
    bool may_run_anywhere(const Way& way) {
        if (!way.lines.empty()) return way.lines.front() == kAnyMachine;
        const Table* const table = way.table->has("lines") ? way.table : catalogue_.table_of_machines();
        if (table == nullptr && plant_.has_list()) return true;
        if (table != nullptr && table->columns[table->find("lines")].lines == kAnyMachine) return true;
        reading_.diagnostics.fault(
            way.place(), table == nullptr ? "it names no machine, and no sheet lists them"
                                          : "it names no machine. It may run on any, or on some; " +
                                                map_advice(*table, table->find("lines"), {"lines,,*"}) +
                                                ", or list them in place of the *");
        return false;
    }

    void set_durations(JobSpec& job, const Step& step, const std::string& order_place) {
        for (const Way& way : step.ways) {
            for (const std::string& line : way.lines) {
                if (!reading_.lines.contains(line)) plant_.mention(line, way.place(), way.table);
            }
        }
        if (job.durations) {
            for (const auto& entry : *job.durations) plant_.mention(entry.first, order_place);
        }
        if (job.durations || job.done || job.running ||
            (!step.ways.front().timing.has_work() && reading_.has_sheet("durations")))
            return;
        job.durations.emplace();
        for (const Way& way : step.ways) {
            if (may_run_anywhere(way)) {
                on_any_line_.emplace_back(jobs_.size(), way);
            } else {
                add_durations(job, way, way.lines, order_place);
            }
        }
    }

    /// An id must stay the same from night to night, while the order's earlier steps drop out of the export.
    static std::string job_id(const Order& order, const Step& step) {
        const bool is_task =
            order.table->has("operation") && order.table->key_column() == order.table->find("operation");
        return step.label.empty() || is_task ? order.name : order.name + "/" + step.label;
    }

    /// Whether the booked time was for all the work that the standard time is for.
    static bool is_whole(const Way& way) {
        if (way.timing.is_duration_of_rest || way.amount.is_rest) return false;
        if (!way.amount.quantity) return way.timing.duration && !way.timing.needs_quantity();
        constexpr double kUsualOverrun = 0.02;
        const double ordered = *way.amount.quantity;
        return std::abs(way.booking->pieces.value_or(ordered) - ordered) <= kUsualOverrun * ordered;
    }

    /// A finished step stays in the problem as done, if it is known where and when it ended.
    void add_history(const Order& order, const Step& step, bool has_several) {
        const auto has_clock = [](const std::optional<schedule::TimeSpec>& time) {
            const auto* const date = time ? std::get_if<std::string>(&*time) : nullptr;
            return date != nullptr && date->find('T') != std::string::npos;
        };
        const auto booked = std::ranges::find_if(
            step.ways, [&](const Way& way) { return way.booking && has_clock(way.booking->end); });
        if (booked == step.ways.end()) return;
        const Booking& booking = *booked->booking;
        const auto shares_booking = [&](const Way& way) {
            return way.booking && way.booking->end == booking.end;
        };
        std::vector<std::string> lines = booking.lines;
        for (const Way& way : step.ways) {
            if (booking.lines.empty() && shares_booking(way))
                lines.insert(lines.end(), way.lines.begin(), way.lines.end());
        }
        const OrderRow& row = book_.rows[step.row];
        const bool has_own_id =
            !row.job.id.empty() &&
            (!has_several || (booked->table == order.table && !order.table->has("stage")));
        book_.finished.insert(has_own_id ? row.job.id : job_id(order, step));
        if (lines.size() != 1 || lines.front() == kAnyMachine) return;
        const std::string& line = lines.front();
        if (plant_.has_list() && !reading_.lines.contains(line)) return;  // a machine that is gone
        plant_.mention(line, booked->place(), booked->table);
        JobSpec job;
        job.id = has_own_id ? row.job.id : job_id(order, step);
        job.product = row.job.product;
        if (!job.product.family) job.product.family = family_of(order, step, row);
        job.order = row.job.order ? row.job.order : std::optional(order.name);
        job.done = {booking.end, line};
        const auto on_line = std::ranges::find_if(step.ways, [&](const Way& way) {
            return way.booking && (way.lines.empty() || std::ranges::count(way.lines, line) > 0);
        });
        const bool is_split = std::ranges::any_of(
            step.ways, [&](const Way& way) { return way.booking && !shares_booking(way); });
        const Timing* const own = plant_.timing_of(line);
        if (on_line != step.ways.end() && !is_split && has_clock(booking.start) && is_whole(*on_line) &&
            (on_line->timing.has_work() || (own != nullptr && own->has_work()))) {
            Way whole = *on_line;
            whole.amount.made.reset();
            add_durations(job, whole, {line}, row.place);
            job.done->start = booking.start;
        }
        reading_.note(csv::item_path("jobs", jobs_.size()), booked->place());
        if (has_links_) reading_.jobs.add(job.id);
        jobs_.push_back(std::move(job));
    }

    void add_jobs(Order& order) {
        std::vector<Step> steps = steps_of(order, book_, catalogue_, reading_.diagnostics);
        confirmations_.apply(order.name, steps);
        const std::set<std::string> names = names_of(order, steps);
        const bool has_several = steps.size() > 1;
        finished_ += steps.empty() ? 1 : std::erase_if(steps, [&](Step& step) {
            // Work that has ended on one machine is not done again on another.
            const auto has_ended = [](const Way& way) {
                return way.is_done() && way.booking && way.booking->end;
            };
            if (std::ranges::any_of(step.ways, has_ended)) {
                for (Way& way : step.ways) way.is_finished = true;
            }
            if (std::ranges::all_of(step.ways, &Way::is_done)) add_history(order, step, has_several);
            std::erase_if(step.ways, [](const Way& way) { return way.is_done(); });
            if (step.ways.empty()) book_.finished.insert(job_id(order, step));
            return step.ways.empty();
        });
        const bool is_from_one_row =
            has_several && !steps.empty() &&
            (steps.size() > 1 ? steps[0].row == steps[1].row : steps[0].ways.front().table != order.table);
        // The jobs of the turn before, and of this one, are these ranges of the problem's.
        std::size_t earlier = jobs_.size();
        std::size_t current = jobs_.size();
        for (const Step& step : steps) {
            if (&step != &steps.front() && step.turn != (&step - 1)->turn)
                earlier = std::exchange(current, jobs_.size());
            OrderRow& row = book_.rows[step.row];
            JobSpec job = is_from_one_row ? row.job : std::move(row.job);
            if (job.id.empty() || is_from_one_row) job.id = job_id(order, step);
            if (!job.product.family) job.product.family = family_of(order, step, row);
            // Where one row gives all the steps, the order takes and adds its materials once.
            if (is_from_one_row && &step != &steps.front()) job.uses.clear();
            if (is_from_one_row && &step != &steps.back()) job.makes.clear();
            if (has_several && !job.order) job.order = order.name;
            if (!job.after.empty()) with_predecessors_.emplace_back(jobs_.size(), &order);
            follow(earlier, current, job, names);
            set_durations(job, step, row.place);
            const std::string path = csv::item_path("jobs", jobs_.size());
            reading_.note(path, row.place);
            if (step.ways.front().table != order.table)
                reading_.note(path + ".durations", step.ways.front().place());
            if (has_links_) reading_.jobs.add(job.id);
            jobs_.push_back(std::move(job));
        }
        if (has_links_) last_jobs_[order.name] = {current, jobs_.size()};
    }

    /// What a predecessor may be called within its own order.
    [[nodiscard]] std::set<std::string> names_of(const Order& order, const std::vector<Step>& steps) const {
        std::set<std::string> names;
        for (const Step& step : steps) {
            if (!order.table->has("after")) break;
            names.insert({step.label, job_id(order, step)});
            if (!step.ways.empty()) names.insert(book_.rows[step.row].job.id);
        }
        return names;
    }

    /// Links the next job to these earlier ones, and takes over their dates if it has none. A step that names
    /// predecessors within its order waits only for those.
    void follow(std::size_t first, std::size_t end, JobSpec& job, const std::set<std::string>& names) {
        const bool has_own_links = std::ranges::any_of(
            job.after, [&](const schedule::LinkSpec& link) { return names.contains(link.job); });
        for (std::size_t earlier = first; earlier < end; ++earlier) {
            for (const auto member : {&JobSpec::due, &JobSpec::deadline}) {
                if (!(job.*member)) job.*member = jobs_[earlier].*member;
            }
            if (has_own_links) continue;
            job.after.emplace_back().job = jobs_[earlier].id;
            ties_.emplace_back(earlier, jobs_.size());
        }
    }

    /// An order is late once, so a step keeps a date only if it is not that of a step after it.
    void drop_repeated_dates() {
        for (const auto member : {&JobSpec::due, &JobSpec::deadline}) {
            std::vector<std::size_t> repeated;
            for (const auto& [earlier, later] : ties_) {
                if (jobs_[earlier].*member == jobs_[later].*member) repeated.push_back(earlier);
            }
            for (const std::size_t job : repeated) (jobs_[job].*member).reset();
        }
    }

    /// A predecessor may be a job, an operation of the same order, or an order. A finished one holds nothing
    /// up.
    void resolve_predecessors() {
        for (const auto& [index, order] : with_predecessors_) {
            std::vector<schedule::LinkSpec> links;
            const auto add = [&](schedule::LinkSpec link, const std::string& job) {
                link.job = job;
                if (std::ranges::find(links, job, &schedule::LinkSpec::job) == links.end())
                    links.push_back(std::move(link));
            };
            for (const schedule::LinkSpec& link : jobs_[index].after) {
                const std::string operation = order->name + "/" + link.job;
                const bool is_job = reading_.jobs.contains(link.job);
                if (is_job || reading_.jobs.contains(operation)) {
                    add(link, is_job ? link.job : operation);
                } else if (const auto last = last_jobs_.find(link.job); last != last_jobs_.end()) {
                    for (std::size_t job = last->second.first; job < last->second.second; ++job)
                        add(link, jobs_[job].id);
                } else if (!book_.finished.contains(link.job) && !book_.finished.contains(operation)) {
                    add(link, link.job);  // compile() names it, and suggests another
                }
            }
            for (const schedule::LinkSpec& link : links) {
                if (!jobs_[index].order || !reading_.jobs.contains(link.job) ||
                    !order->table->has("operation"))
                    continue;
                const std::size_t earlier = reading_.jobs.resolve(link.job);
                if (jobs_[earlier].order == jobs_[index].order) ties_.emplace_back(earlier, index);
            }
            jobs_[index].after = std::move(links);
        }
    }

    OrderBook book_;
    const Catalogue& catalogue_;
    const Confirmations& confirmations_;
    Plant& plant_;
    csv::Reading& reading_;
    std::vector<JobSpec>& jobs_;
    std::unordered_map<std::string, std::pair<std::size_t, std::size_t>> last_jobs_;  // by order, as a range
    std::vector<std::pair<std::size_t, const Order*>> with_predecessors_;  // jobs whose rows name some
    std::vector<std::pair<std::size_t, Way>> on_any_line_;                 // by job
    std::vector<std::pair<std::size_t, std::size_t>> ties_;  // an earlier and a later job of one order
    std::set<std::string> without_quantity_;                 // by place: one fault serves for all its steps
    std::size_t finished_ = 0;
    bool has_links_ = false;  // something names jobs, so they must be found by their ids
};

}  // namespace

std::size_t read_lines_and_jobs(const std::vector<Table>& tables, bool has_months, csv::Reading& reading) {
    Plant plant(tables, reading);
    const Catalogue catalogue(tables, plant, reading);
    const Confirmations confirmations(tables, plant, reading);
    OrderBook book = read_orders(tables, plant, has_months, reading);
    // After a faulty cell, its order would also be reported for lacking that value.
    return reading.diagnostics.fault_count() > 0
               ? 0
               : JobMaker(std::move(book), catalogue, confirmations, plant, reading).run();
}

}  // namespace swo::io::import
