#include "schedule/floor/shop_floor.hpp"

#include <map>
#include <set>

namespace swo::schedule {
namespace {

/// For a line whose tool has gone to another. No table names it, so the line's next job pays in full.
constexpr const char* kNoTool = "(no tool)";

// A longer span is a typing slip, and laying shifts out over it could take seconds.
constexpr Time kMostDays = 1000;

double plus(double stock, Quantity amount) {
    return static_cast<double>(in_millionths(stock) + amount) / kQuantityScale;
}

const std::string* value_of(const ProductSpec& product, const std::string& by) {
    if (by == "family") return product.family ? &*product.family : nullptr;
    const auto entry = std::ranges::find(product.attributes, by, &Named<std::string>::value_type::first);
    return entry == product.attributes.end() ? nullptr : &entry->second;
}

/// Without what ties it to other jobs and to stocks.
JobSpec by_itself(JobSpec job) {
    job.after.clear();
    job.uses.clear();
    job.makes.clear();
    job.route.reset();
    job.pin.reset();
    job.lock.reset();
    job.setting_up.reset();
    return job;
}

}  // namespace

ShopFloor::ShopFloor(Editor& editor)
    : editor_(editor),
      clock_(editor.spec.time ? Clock(*editor.spec.time) : Clock()),
      now_(clock_.not_before(editor.spec.now.value_or(Time{0}), Place().field("now"))) {}

void ShopFloor::set_now(Time now) {
    now_ = now;
    editor_.spec.now = written(now);
}

TimeSpec ShopFloor::written(Time time) const {
    return clock_.has_dates() && clock_.can_write(time) ? TimeSpec(clock_.write(time)) : TimeSpec(time);
}

std::vector<std::string> ShopFloor::jobs_in_hand(const std::optional<std::string>& line) const {
    std::vector<std::string> ids;
    editor_.jobs.each([&](const JobSpec& job) {
        if ((job.running || job.setting_up) && (!line || line_in_hand(job) == *line)) ids.push_back(job.id);
    });
    return ids;
}

Time ShopFloor::last_end_on(const std::string& line) const {
    Time last = -kNever;
    editor_.jobs.each([&](const JobSpec& job) {
        if (job.done && job.done->end && job.done->line == line)
            last = std::max(last, clock_.not_before(*job.done->end, {}));
    });
    return last;
}

Time ShopFloor::open_time(const JobSpec& job, Span span) {
    if (span.to <= span.from) return 0;
    if (clock_.has_dates() && span.to - span.from > kMostDays * clock_.units_per_day())
        Place().field("at").fail("is more than " + std::to_string(kMostDays) + R"( days from "now")");
    if (!hours_) {
        plant_ = compile(plant());
        hours_.emplace(*plant_);
    }
    const std::string& line = line_in_hand(job);
    Named<Amount> needs = job.running ? job.needs : editor_.lines.get(line).setup_needs;
    if (job.running && job.modes) {
        const auto mode = std::ranges::find(*job.modes, job.running->mode, &ModeSpec::id);
        if (mode != job.modes->end()) needs.insert(needs.end(), mode->needs.begin(), mode->needs.end());
    }
    return hours_->open_within(span, plant_->line_ids.resolve(line, {}), needs);
}

ProblemSpec ShopFloor::plant() const {
    ProblemSpec spec;
    spec.time = editor_.spec.time;
    spec.now = now_;
    spec.learned = editor_.spec.learned;
    spec.calendars = editor_.calendars.items();
    spec.resources = editor_.resources.items();
    spec.lines = editor_.lines.items();
    return spec;
}

std::shared_ptr<const Problem> ShopFloor::excerpt_for(const JobSpec& job) const {
    ProblemSpec spec = plant();
    spec.changeovers = editor_.spec.changeovers;
    spec.jobs.emplace_back(by_itself(job)).running.reset();
    std::map<std::string_view, std::pair<Time, const JobSpec*>> last_done;  // by line
    editor_.jobs.each([&](const JobSpec& other) {
        if (other.running && other.id != job.id) spec.jobs.push_back(by_itself(other));
        if (!other.done || !other.done->line || !other.done->end) return;
        const Time end = clock_.not_before(*other.done->end, {});
        auto& last = last_done[*other.done->line];
        if (last.second == nullptr || end > last.first) last = {end, &other};
    });
    for (const auto& [line, last] : last_done) spec.jobs.push_back(by_itself(*last.second));
    try {
        return compile(std::move(spec));
    } catch (const Error& error) {
        // Its places are those of the excerpt.
        throw Error(error.kind(), error.cause());
    }
}

void ShopFloor::mount_tools(const std::string& line, const ProductSpec& product) {
    editor_.resources.each([&](const ResourceSpec& tool) {
        const auto is_tool = [&](const ProductSpec& other) {
            const std::string* const value = tool.mounted_as ? value_of(other, *tool.mounted_as) : nullptr;
            return value != nullptr && *value == tool.id;
        };
        if (!is_tool(product) || editor_.lines.get(line).unlimited) return;
        std::set<std::string> in_use{line};
        std::set<std::string> busy{line};
        for (const std::string& id : jobs_in_hand()) {
            const JobSpec& job = editor_.jobs.get(id);
            busy.insert(line_in_hand(job));
            if (is_tool(job.product)) in_use.insert(line_in_hand(job));
        }
        // A line that has gone over to something else loses it first, and then the one that is idle longest.
        std::vector<std::pair<Time, std::string>> holders;
        editor_.lines.each([&](const LineSpec& other) {
            if (is_tool(other.initial) && !in_use.contains(other.id))
                holders.emplace_back(busy.contains(other.id) ? -kNever : last_end_on(other.id), other.id);
        });
        std::ranges::sort(holders);
        auto mounted = static_cast<Amount>(holders.size() + in_use.size());
        for (const auto& [since, id] : holders) {
            if (mounted-- <= tool.capacity.value_or(0)) break;
            ProductSpec bare;
            if (*tool.mounted_as == "family") bare.family = kNoTool;
            if (!bare.family) bare.attributes.emplace_back(*tool.mounted_as, kNoTool);
            editor_.set_up(id, bare);
        }
    });
}

Time ShopFloor::end_of_lag(const LinkSpec& link, Time from) const {
    if (!link.calendar) return from + checked_duration(link.lag, Place().field("lag"));
    const Time horizon = clock_.has_dates()
                             ? std::min(from + kMostDays * clock_.units_per_day(), clock_.last_writable())
                             : kLargestNumber;
    const Calendar calendar(editor_.calendars.get(*link.calendar), clock_, {});
    const OpenTime hours(calendar.open_spans(clock_, from, horizon), from);
    return std::min(hours.finish(hours.at(from), checked_duration(link.lag, Place().field("lag"))).time,
                    horizon);
}

void ShopFloor::keep_lags_from(const std::unordered_map<std::string, Time>& starts) {
    editor_.jobs.each([&](const JobSpec& job) {
        Time earliest = now_;
        for (const LinkSpec& link : job.after) {
            if (link.lag == 0 || link.from != "start" || job.running || job.done) continue;
            if (const auto start = starts.find(link.job); start != starts.end())
                earliest = std::max(earliest, end_of_lag(link, start->second));
        }
        if (earliest > now_ && (!job.release || clock_.not_before(*job.release, {}) < earliest))
            editor_.jobs[job.id].release = written(earliest);
    });
}

void ShopFloor::count_work(const std::string& line, Time work) {
    if (auto& cleaning = editor_.lines[line].cleaning)
        cleaning->worked = std::max<Time>(0, cleaning->worked + work);
}

void ShopFloor::count_changeover(const std::string& line, Time time) {
    if (auto& cleaning = editor_.lines[line].cleaning; cleaning && time >= cleaning->time)
        cleaning->worked = 0;
}

void ShopFloor::add_to_stock(const Named<double>& amounts) {
    for (const auto& [id, amount] : amounts) {
        double& stock = editor_.materials[id].stock;
        stock = plus(stock, in_millionths(amount));
    }
}

void ShopFloor::take_from_stock(const JobSpec& job) {
    for (const auto& [id, amount] : job.uses) {
        double& stock = editor_.materials[id].stock;
        const Quantity needed = in_millionths(amount);
        if (in_millionths(stock) < needed) receive_deliveries(id);
        if (in_millionths(stock) < needed) {
            throw Error(ErrorKind::input, "job " + quote(job.id) + " takes " + number_text(amount) + " of " +
                                              quote(id) + ", but there is only " + number_text(stock) +
                                              "; first correct the stock, or report the job that made it");
        }
        stock = plus(stock, -needed);
    }
}

void ShopFloor::receive_deliveries(const std::string& material) {
    MaterialSpec& spec = editor_.materials[material];
    std::erase_if(spec.deliveries, [&](const DeliverySpec& delivery) {
        const bool has_come = clock_.not_before(delivery.at, {}) <= now_;
        if (has_come) spec.stock = plus(spec.stock, in_millionths(delivery.amount));
        return has_come;
    });
}

const std::string& line_in_hand(const JobSpec& job) {
    return job.running ? job.running->line : job.setting_up.value().line;
}

}  // namespace swo::schedule
