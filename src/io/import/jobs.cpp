#include "io/import/jobs.hpp"

#include "io/csv/cell_reader.hpp"
#include "io/csv/spelling.hpp"
#include "io/import/doubts.hpp"
#include "io/import/gaps.hpp"
#include "io/import/last_work.hpp"
#include "io/import/orders.hpp"
#include "schedule/model/changeovers.hpp"
#include "schedule/model/editor.hpp"

namespace swo::io::import {
namespace {

using schedule::JobSpec;

bool names_any(const schedule::TableSpec& table, const std::set<std::string>& values) {
    return std::ranges::any_of(table.rules, [&](const schedule::RuleSpec& rule) {
        return values.contains(rule.from) || values.contains(rule.to);
    });
}

/// An order that has begun goes on by a version that has the work which is booked, on those machines.
void keep_routes_begun(std::vector<Route>& routes) {
    const auto fit_of = [](const Route& route) {
        int fit = 0;
        for (const Step& step : route.steps) {
            const auto is_on_its_line = [&](const Way& way) {
                const std::vector<std::string>& booked = way.booking->lines;
                return booked.empty() || std::ranges::find_first_of(way.lines, booked) != way.lines.end();
            };
            fit += std::ranges::any_of(step.ways,
                                       [&](const Way& way) { return way.booking && is_on_its_line(way); })
                       ? 1
                       : 0;
        }
        return fit;
    };
    const int best = fit_of(*std::ranges::max_element(routes, {}, fit_of));
    std::erase_if(routes, [&](const Route& route) { return fit_of(route) < best; });
}

class JobMaker {
public:
    JobMaker(OrderBook book, const Catalogue& catalogue, const Confirmations& confirmations, Plant& plant,
             csv::Reading& reading)
        : book_(std::move(book)),
          catalogue_(catalogue),
          confirmations_(confirmations),
          plant_(plant),
          reading_(reading),
          jobs_(reading.spec.jobs.own()) {}

    JobsMade run() {
        give_families();
        has_links_ =
            reading_.has_sheet("links") || reading_.has_sheet("modes") || reading_.has_sheet("durations") ||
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
        std::vector<std::string> plain_lines;
        for (const schedule::LineSpec& line : reading_.spec.lines) {
            if (!line.unlimited && !line.batch_capacity) plain_lines.push_back(line.id);
        }
        for (const auto& [job, way] : on_any_line_) {
            add_ways(work_[job], way, plain_lines, way.place());
            give(work_[job], jobs_[job], way);
        }
        read_changeovers_by_tool();
        resolve_predecessors();
        drop_repeated_dates();
        add_last_work();
        return {finished_, std::move(work_)};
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
            if (table.by == "family" && !families.empty() && !names_any(table, families) &&
                names_any(table, products))
                table.by = "product";
            is_product_read |= table.by == "product";
        }
        for (OrderRow& row : book_.rows) {
            if (is_product_read && !row.product.empty())
                schedule::set_named(row.job.product.attributes, "product", std::optional(row.product));
        }
    }

    /// A table whose values are tools applies to the lines on which all work has one.
    void read_changeovers_by_tool() {
        if (plant_.tools().empty()) return;
        std::set<std::string> families;
        std::set<std::string> without_tools;
        for (const JobSpec& job : jobs_) {
            if (job.product.family) families.insert(*job.product.family);
            if (!job.durations || std::ranges::count(job.product.attributes, kToolAttribute,
                                                     &std::pair<std::string, std::string>::first) > 0)
                continue;
            for (const auto& entry : *job.durations) without_tools.insert(entry.first);
        }
        for (schedule::TableSpec& table : reading_.spec.changeovers) {
            if (table.by != "family" || names_any(table, families) || !names_any(table, plant_.tools()))
                continue;
            table.by = kToolAttribute;
            if (table.lines || without_tools.empty()) continue;
            table.lines = csv::ids_in(reading_.spec, "lines");
            std::erase_if(*table.lines, [&](const std::string& id) {
                return without_tools.contains(id) || plant_.line(id)->unlimited;
            });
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
    void add_ways(Work& work, const Way& way, const std::vector<std::string>& lines,
                  const std::string& order_place) {
        for (const std::string& line : lines) {
            Timing timing = way.timing;
            if (const Timing* const own = plant_.timing_of(line)) {
                timing.fixed = timing.fixed.value_or(0) + own->fixed.value_or(0);
                timing.complete_from(*own);
                timing.is_outside |= own->is_outside;
            }
            plant_.note_use(line, timing, way.place());
            const schedule::LineSpec* const spec = plant_.line(line);
            const std::optional<double> capacity = spec != nullptr ? spec->batch_capacity : std::nullopt;
            if (capacity) timing = timing.for_a_load();
            if (!timing.has_work())
                reading_.diagnostics.fault(way.place(),
                                           "there is no duration, unit time or rate for " + quote(line));
            if (timing.needs_quantity() && !way.amount.quantity &&
                without_quantity_.insert(order_place).second)
                reading_.diagnostics.fault(order_place, "a unit time or a rate needs a quantity");
            work.ways.push_back({line, timing, Portion(way.amount), capacity});
        }
    }

    void give(const Work& work, JobSpec& job, const Way& way) {
        if (!work.give_to(job, reading_.configured))
            reading_.diagnostics.fault(way.place(), "its time is too large");
    }

    void mount_tool(schedule::ProductSpec& product, const Step& step) {
        const Way* first = nullptr;
        for (const Way& way : step.ways) {
            if (way.tool.name.empty() || way.timing.is_outside) continue;
            if (!way.tool.lines().empty() && !way.lines.empty()) {
                const std::vector<std::string> lines =
                    plant_.machines_named(csv::split(way.tool.lines(), "|"));
                if (std::ranges::find_first_of(lines, way.lines) == lines.end()) continue;
            }
            if (first == nullptr) first = &way;
            if (way.tool.name != first->tool.name)
                reading_.diagnostics.fault(
                    way.place(),
                    "it names another tool than " + first->place() +
                        ", for the same step. To choose between tools, give each a version of the routing");
        }
        if (first != nullptr) plant_.mount(first->tool.name, product, first->place());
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

    /// Returns what they come from, unless the row states them itself.
    Work set_durations(JobSpec& job, const Step& step, const std::string& order_place) {
        for (const Way& way : step.ways) {
            for (const std::string& line : way.lines) {
                if (way.is_on_supplier) plant_.add_unlimited(line, way.place());
                if (!reading_.lines.contains(line)) plant_.mention(line, way.place(), way.table);
            }
        }
        if (job.durations) {
            for (const auto& entry : *job.durations) plant_.mention(entry.first, order_place);
        }
        if (job.durations || job.modes || job.done || job.running ||
            (!step.ways.front().timing.has_work() &&
             (reading_.has_sheet("durations") || reading_.has_sheet("modes"))))
            return {};
        Work work;
        for (const Way& way : step.ways) {
            if (may_run_anywhere(way)) {
                on_any_line_.emplace_back(jobs_.size(), way);
            } else {
                add_ways(work, way, way.lines, order_place);
            }
        }
        give(work, job, step.ways.front());
        return work;
    }

    /// An id must stay the same from night to night, while the order's earlier steps drop out of the export.
    static std::string job_id(const Order& order, const Step& step, const std::string& version = {}) {
        const bool is_task =
            order.table->has("operation") && order.table->key_column() == order.table->find("operation");
        const std::string name = version.empty() ? order.name : order.name + "/" + version;
        return step.label.empty() || (is_task && !step.is_wait) ? name : name + "/" + step.label;
    }

    /// Whether the booked time was for all the work that the standard time is for.
    static bool is_whole(const Way& way) {
        if (way.timing.is_duration_of_rest || way.amount.is_rest) return false;
        if (!way.amount.quantity) return way.timing.duration && !way.timing.needs_quantity();
        constexpr double kUsualOverrun = 0.02;
        const double ordered = *way.amount.quantity;
        return std::abs(way.booking->pieces.value_or(ordered) - ordered) <= kUsualOverrun * ordered;
    }

    schedule::ProductSpec product_of(const Order& order, const Step& step) {
        const OrderRow& row = book_.rows[step.row];
        schedule::ProductSpec product = row.job.product;
        if (!product.family) product.family = family_of(order, step, row);
        mount_tool(product, step);
        return product;
    }

    /// A booking that names no machine was on one of those of its rows.
    void note_bookings(const Order& order, const Step& step, const std::string& version) {
        if (step.ways.empty()) return;
        std::vector<const Booking*> bookings = step.confirmed;
        placed_.insert(bookings.begin(), bookings.end());
        for (const Way& way : step.ways) {
            if (!step.confirmed.empty() || !way.booking ||
                std::ranges::count(bookings, way.booking.get()) > 0)
                continue;
            bookings.push_back(own_bookings_.emplace_back(way.booking).get());
        }
        for (const Booking* const booking : bookings) {
            std::set<std::string> lines(booking->lines.begin(), booking->lines.end());
            for (const Way& way : step.ways) {
                if (booking->lines.empty() && (!step.confirmed.empty() || way.booking.get() == booking))
                    lines.insert(way.lines.begin(), way.lines.end());
            }
            booked_.push_back({booking,
                               {lines.begin(), lines.end()},
                               job_id(order, step, version),
                               product_of(order, step)});
        }
    }

    void add_last_work() {
        // A machine without any other work may still hold a tool that the others need.
        for (const BookedWork& work : booked_) {
            if (work.lines.size() == 1 && schedule::value_by(work.product.value(), kToolAttribute) != nullptr)
                plant_.mention(work.lines.front(), work.booking->place);
        }
        for (const Booking* const booking : confirmations_.bookings()) {
            if (!placed_.contains(booking)) booked_.push_back({booking, booking->lines});
        }
        for (auto& [job, place] : jobs_for_last_work(booked_, reading_)) push(std::move(job), {}, place);
    }

    /// A finished step stays in the problem as done, if it is known where and when it ended.
    void add_history(const Order& order, const Step& step, const std::string& version, bool has_several) {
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
        book_.finished.insert(has_own_id ? row.job.id : job_id(order, step, version));
        if (lines.size() != 1 || lines.front() == kAnyMachine) return;
        const std::string& line = lines.front();
        if (booked->is_on_supplier && booked->lines == lines) plant_.add_unlimited(line, booked->place());
        if (plant_.has_list() && !reading_.lines.contains(line)) return;  // a machine that is gone
        plant_.mention(line, booked->place(), booked->table);
        JobSpec job;
        job.id = has_own_id ? row.job.id : job_id(order, step, version);
        job.product = product_of(order, step);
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
            Work work;
            add_ways(work, whole, {line}, row.place);
            give(work, job, whole);
            job.done->start = booking.start;
        }
        push(std::move(job), {}, booked->place());
    }

    void push(JobSpec job, Work work, const std::string& place) {
        reading_.note(csv::item_path("jobs", jobs_.size()), place);
        if (has_links_) reading_.jobs.add(job.id);
        jobs_.push_back(std::move(job));
        work_.push_back(std::move(work));
    }

    void add_jobs(Order& order) {
        std::vector<Route> routes = routes_of(order, book_, catalogue_, reading_.diagnostics);
        for (Route& route : routes) confirmations_.apply(order.name, route.steps);
        if (routes.size() > 1) keep_routes_begun(routes);
        // Once one version is finished, so is the order.
        const auto finished = std::ranges::find_if(
            routes, [](const Route& route) { return std::ranges::all_of(route.steps, is_done); });
        if (finished != routes.end() && routes.size() > 1) routes = {Route(*finished)};
        for (const Step& step : routes.front().steps) note_bookings(order, step, routes.front().version);
        if (has_links_) last_jobs_[order.name];
        for (Route& route : routes) add_route(order, route, routes.size() > 1, &route == &routes.front());
    }

    /// Work that has ended on one machine is not done again on another.
    static bool is_done(const Step& step) {
        const auto has_ended = [](const Way& way) {
            return way.is_done() && way.booking && way.booking->end;
        };
        return std::ranges::any_of(step.ways, has_ended) || std::ranges::all_of(step.ways, &Way::is_done);
    }

    /// A job that the next steps wait for.
    struct Earlier {
        std::size_t job;
        Gaps gaps;
    };

    /// Takes the finished steps out. Returns the one before the first that is left, if its end is known.
    std::vector<Earlier> take_finished(const Order& order, Route& route, bool is_first) {
        std::vector<Step>& steps = route.steps;
        const bool has_several = steps.size() > 1 || !route.version.empty();
        std::vector<Earlier> last;
        bool has_open = false;
        const std::size_t count = steps.empty() ? 1 : std::erase_if(steps, [&](Step& step) {
            if (!is_done(step)) {
                has_open = true;
                std::erase_if(step.ways, [](const Way& way) { return way.is_done(); });
                return false;
            }
            for (Way& way : step.ways) way.is_finished = true;
            const std::size_t job = jobs_.size();
            if (is_first) add_history(order, step, route.version, has_several);
            if (!has_open) last.assign(jobs_.size() - job, {job, gaps_of(step, plant_)});
            book_.finished.insert(job_id(order, step, route.version));
            return true;
        });
        finished_ += is_first ? count : 0;
        return last;
    }

    void add_route(const Order& order, Route& route, bool is_one_of_several, bool is_first) {
        std::vector<Step>& steps = route.steps;
        const std::set<std::string> names = names_of(order, steps);
        const bool has_several = steps.size() > 1 || !route.version.empty();
        std::vector<Earlier> current = take_finished(order, route, is_first);
        if (steps.empty()) return;
        const bool is_from_one_row =
            !route.version.empty() ||
            (has_several &&
             (steps.size() > 1 ? steps[0].row == steps[1].row : steps[0].ways.front().table != order.table));
        add_waiting_steps(steps, plant_);
        const Step* const last_made =
            &*std::ranges::find(steps.rbegin(), steps.rend(), false, &Step::is_wait);
        std::vector<Earlier> earlier;
        for (const Step& step : steps) {
            if (&step == &steps.front() || step.turn != (&step - 1)->turn)
                earlier = std::exchange(current, {});
            OrderRow& row = book_.rows[step.row];
            JobSpec job = step.is_wait ? wait_after(jobs_[earlier.front().job], row.job.weight)
                                       : (is_from_one_row ? row.job : std::move(row.job));
            if (job.id.empty() || is_from_one_row) job.id = job_id(order, step, route.version);
            if (!job.product.family && !step.is_wait) job.product.family = family_of(order, step, row);
            // Where one row gives all the steps, the order takes and adds its materials once.
            if (is_from_one_row && &step != &steps.front()) job.uses.clear();
            if (is_from_one_row && &step != last_made) job.makes.clear();
            if (is_one_of_several || (!job.order && (has_several || steps.size() > 1)))
                job.order = order.name;
            if (is_one_of_several) job.route = route.version;
            mount_tool(job.product, step);
            add_step(order, step, std::move(job), earlier, names, current);
        }
        for (const Earlier& last : current) {
            if (has_links_) last_jobs_[order.name].push_back(last.job);
        }
    }

    static JobSpec wait_after(const JobSpec& earlier, schedule::Cost weight) {
        JobSpec job;
        job.order = earlier.order;
        job.weight = weight;
        return job;
    }

    /// One job, or one for each load if it is too large for its furnaces.
    void add_step(const Order& order, const Step& step, JobSpec job, const std::vector<Earlier>& earlier,
                  const std::set<std::string>& names, std::vector<Earlier>& current) {
        const std::string& place = book_.rows[step.row].place;
        const std::size_t on_any_line = on_any_line_.size();
        Work work = set_durations(job, step, place);
        const int loads = on_any_line_.size() > on_any_line || job.pin ? 1 : work.least_loads();
        if (loads > 1 && !job.order) job.order = order.name;
        const auto add = [&](JobSpec part, Work part_work) {
            if (!part.after.empty()) with_predecessors_.emplace_back(jobs_.size(), &order, step);
            follow(earlier, step, part, names);
            if (step.ways.front().table != order.table)
                reading_.note(csv::item_path("jobs", jobs_.size()) + ".durations", step.ways.front().place());
            current.push_back({jobs_.size(), gaps_of(step, plant_)});
            if (has_links_) gaps_[jobs_.size()] = current.back().gaps;
            push(std::move(part), std::move(part_work), place);
        };
        if (loads == 1) return add(std::move(job), std::move(work));
        for (int load = 0; load < loads; ++load) {
            JobSpec part = job;
            Work part_work = work.share_out(part, load, loads, reading_.configured);
            part.id += " load " + std::to_string(load + 1);
            if (has_links_) loads_of_[job.id].push_back(jobs_.size());
            add(std::move(part), std::move(part_work));
        }
    }

    schedule::LinkSpec link_to(const Gaps& earlier, const Step& step) {
        const std::optional<schedule::LinkSpec> link =
            link_between(earlier, step, plant_, reading_.configured);
        if (!link) reading_.diagnostics.fault(step.ways.front().place(), "the time before it is too large");
        return link.value_or(schedule::LinkSpec());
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
    void follow(const std::vector<Earlier>& before, const Step& step, JobSpec& job,
                const std::set<std::string>& names) {
        const bool has_own_links = std::ranges::any_of(
            job.after, [&](const schedule::LinkSpec& link) { return names.contains(link.job); });
        for (const auto& [earlier, gaps] : before) {
            for (const auto member : {&JobSpec::due, &JobSpec::deadline}) {
                if (!(job.*member)) job.*member = jobs_[earlier].*member;
            }
            schedule::LinkSpec link = link_to(gaps, step);
            if (has_own_links || (jobs_[earlier].done && link.lag == 0)) continue;
            link.job = jobs_[earlier].id;
            job.after.push_back(std::move(link));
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
        for (const auto& [index, order, step] : with_predecessors_) {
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
                    for (const std::size_t job : last->second) add(link, jobs_[job].id);
                } else if (const auto loads =
                               loads_of_.find(loads_of_.contains(link.job) ? link.job : operation);
                           loads != loads_of_.end()) {
                    for (const std::size_t job : loads->second) add(link, jobs_[job].id);
                } else if (!book_.finished.contains(link.job) && !book_.finished.contains(operation)) {
                    add(link, link.job);  // compile() names it, and suggests another
                }
            }
            for (schedule::LinkSpec& link : links) {
                if (!jobs_[index].order || !reading_.jobs.contains(link.job) ||
                    !order->table->has("operation"))
                    continue;
                const std::size_t earlier = reading_.jobs.resolve(link.job);
                if (jobs_[earlier].order != jobs_[index].order) continue;
                ties_.emplace_back(earlier, index);
                if (link.lag > 0) continue;
                const schedule::LinkSpec with_gaps = link_to(gaps_[earlier], step);
                link.lag = with_gaps.lag;
                link.calendar = with_gaps.calendar;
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
    std::vector<Work> work_;                                               // by job
    std::unordered_map<std::string, std::vector<std::size_t>> last_jobs_;  // by order, of each of its routes
    std::unordered_map<std::string, std::vector<std::size_t>>
        loads_of_;                                // by the id that their step would have
    std::unordered_map<std::size_t, Gaps> gaps_;  // by job
    std::vector<std::tuple<std::size_t, const Order*, Step>> with_predecessors_;  // jobs whose rows name some
    std::vector<std::pair<std::size_t, Way>> on_any_line_;                        // by job
    std::vector<std::pair<std::size_t, std::size_t>> ties_;  // an earlier and a later job of one order
    std::set<std::string> without_quantity_;                 // by place: one fault serves for all its steps
    std::vector<BookedWork> booked_;
    std::vector<std::shared_ptr<const Booking>> own_bookings_;  // kept for booked_, as their steps go
    std::set<const Booking*> placed_;                           // the confirmations whose step is known
    std::size_t finished_ = 0;
    bool has_links_ = false;  // something names jobs, so they must be found by their ids
};

}  // namespace

JobsMade read_jobs(const std::vector<Table>& tables, bool has_months, Plant& plant, csv::Reading& reading) {
    const Catalogue catalogue(tables, plant, reading);
    const Confirmations confirmations(tables, plant, reading);
    OrderBook book = read_orders(tables, plant, has_months, reading);
    // After a faulty cell, its order would also be reported for lacking that value.
    return reading.diagnostics.fault_count() > 0
               ? JobsMade()
               : JobMaker(std::move(book), catalogue, confirmations, plant, reading).run();
}

}  // namespace swo::io::import
