#include "io/patch.hpp"

#include <algorithm>
#include <array>

#include "io/problem_reader.hpp"
#include "io/problem_writer.hpp"
#include "io/spec_reader.hpp"
#include "io/spec_writer.hpp"
#include "schedule/floor/events.hpp"

namespace swo::io {

using namespace schedule;  // NOLINT(google-build-using-namespace): every type here is a spec

namespace {

enum class Op { add, change, remove };

/// Those three, and then the kinds of Event in their order.
constexpr std::array<std::string_view, 11> kOpNames{"add",       "change",   "remove", "set_up",
                                                    "start",     "progress", "finish", "take_off",
                                                    "line_down", "line_up",  "advance"};
constexpr std::size_t kFirstEvent = 3;

std::size_t read_op(const Value& value) {
    const std::string name = value.text();
    const auto* const op = std::find(kOpNames.begin(), kOpNames.end(), name);
    if (op == kOpNames.end()) {
        value.place().fail("unknown op " + quote(name) + suggestion_or_choices(name, kOpNames));
    }
    return static_cast<std::size_t>(op - kOpNames.begin());
}

TimeSpec read_time(const Value& value) {
    return value.json().as<std::string>() != nullptr ? TimeSpec(value.text()) : TimeSpec(value.whole());
}

std::vector<std::string_view> fields_of(Event::Kind kind) {
    switch (kind) {
        case Event::Kind::set_up:
        case Event::Kind::start:
        case Event::Kind::finish:
            return {"op", "at", "job", "line", "mode"};
        case Event::Kind::progress:
            return {"op", "at", "job", "share", "remaining"};
        case Event::Kind::take_off:
            return {"op", "at", "job"};
        case Event::Kind::line_down:
            return {"op", "at", "line", "until"};
        case Event::Kind::line_up:
            return {"op", "at", "line"};
        default:
            return {"op", "at"};
    }
}

Event read_event(Event::Kind kind, const Value& value) {
    const std::vector<std::string_view> known = fields_of(kind);
    const Fields fields(value, known);
    Event event{.kind = kind,
                .at = fields.get("at", read_time),
                .line = fields.get("line", &Value::name),
                .mode = fields.get("mode", &Value::name),
                .share = fields.get("share", &Value::number),
                .remaining = fields.get("remaining", &Value::whole),
                .until = fields.get("until", read_time)};
    if (kind == Event::Kind::advance) {
        (void)fields.need("at");
    } else if (std::ranges::count(known, "job") > 0) {
        event.job = fields.need("job").name();
    } else {
        (void)fields.need("line");
    }
    return event;
}

bool names(const Value& change, std::string_view field) {
    const Json::Object& members = change.members();
    return std::any_of(members.begin(), members.end(),
                       [&](const auto& member) { return member.first == field; });
}

// Going through JSON gives a change every check and message that the field has in a problem.
Json merged(const std::string& old_json, const Value& change) {
    Json result = parse_json(old_json);
    auto& members = std::get<Json::Object>(result.value);
    for (const auto& [name, value] : change.members()) {
        std::erase_if(members, [&name = name](const auto& member) { return member.first == name; });
        members.emplace_back(name, value);
    }
    return result;
}

/// Gives the editor's errors, which know only the id, their place in the patch.
template <class Action>
decltype(auto) at_place(const Value& value, Action action) {
    try {
        return action();
    } catch (const Error& error) {
        value.place().fail(error.what());
    }
}

/// A change to a job keeps what the job has inherited, and ends what the job is past.
void carry_over(const JobSpec& old, const Value& change, JobSpec& changed) {
    if (!names(change, "planned")) changed.planned = old.planned;
    if (!names(change, "lock")) changed.lock = old.lock;
    if (changed.running && !names(change, "setting_up")) changed.setting_up.reset();
    if (changed.done && !names(change, "running")) mark_done(changed, *changed.done);
}

template <class List, class Remove>
void edit_item(Op op, const Value& value, List& list, Remove remove) {
    using Item = std::remove_cvref_t<decltype(list[""])>;
    if (op == Op::add) {
        Item item = SpecReader::read_record<Item>(value);
        at_place(value, [&] { list.add(std::move(item)); });
    } else if (op == Op::remove) {
        const std::string id = value.name();
        at_place(value, [&] { remove(id); });
    } else {
        const std::string id = Fields(value).need("id").name();
        Item& item = at_place(value, [&]() -> Item& { return list[id]; });
        Item changed = SpecReader::read_record<Item>(Value(merged(record_json(item), value), value.place()));
        if constexpr (std::is_same_v<Item, JobSpec>) carry_over(item, value, changed);
        item = std::move(changed);
    }
}

template <class List>
void edit_item(Op op, const Value& value, List& list) {
    edit_item(op, value, list, [&](const std::string& id) { list.remove(id); });
}

void edit_stoppage(Op op, const Value& value, Editor& editor) {
    const Fields fields(value, {"line", "from", "to"});
    const std::string line = fields.need("line").name();
    const PeriodSpec period{read_time(fields.need("from")), fields.get("to", read_time)};
    at_place(value, [&] {
        if (op != Op::add && editor.remove_stoppages(line, period.from) == 0)
            throw Error(ErrorKind::input, "line " + quote(line) + " has no stoppage that begins then");
        if (op != Op::remove) editor.lines[line].closed.push_back(period);
    });
}

void edit_delivery(Op op, const Value& value, Editor& editor) {
    const Fields fields(value, {"material", "at", "amount"});
    const std::string material = fields.need("material").name();
    const DeliverySpec delivery{read_time(fields.need("at")),
                                op == Op::remove ? 0 : fields.need("amount").number()};
    at_place(value, [&] {
        if (op != Op::add && editor.remove_deliveries(material, delivery.at) == 0)
            throw Error(ErrorKind::input, "material " + quote(material) + " has no delivery then");
        if (op != Op::remove) editor.materials[material].deliveries.push_back(delivery);
    });
}

/// The problem's lists stay out of the merge, since they may be large.
void change_settings(const Value& change, ProblemSpec& spec) {
    ProblemSpec settings;
    const auto copy = [&](const Field& field, const auto& from, auto& to) {
        if constexpr (requires { from.front().id; }) {
            if (names(change, field.name))
                change.place().field(field.name).fail("edit these one at a time, by id");
        } else if (!field.rules.own_sheet) {
            to = from;
        }
    };
    each_field(copy, spec, settings);
    settings = read_problem(Value(merged(write_problem(settings), change), change.place()));
    const auto take = [&](const Field& field, auto& from, auto& to) {
        if (names(change, field.name)) to = std::move(from);
    };
    each_field(take, settings, spec);
}

void apply_edit(Op op, const Value& edit, Editor& editor) {
    const Fields fields(
        edit, {"op", "job", "line", "calendar", "resource", "material", "stoppage", "delivery", "problem"});
    const Json::Object& members = edit.members();
    if (std::count_if(members.begin(), members.end(),
                      [](const auto& member) { return !member.second.is_null(); }) != 2) {
        edit.place().fail(
            R"(needs exactly one of "job", "line", "calendar", "resource", "material", "stoppage", "delivery" and "problem")");
    }
    editor.has_changes = true;
    if (const auto job = fields.find("job")) {
        edit_item(op, *job, editor.jobs);
    } else if (const auto line = fields.find("line")) {
        edit_item(op, *line, editor.lines, [&](const std::string& id) { editor.remove_line(id); });
    } else if (const auto calendar = fields.find("calendar")) {
        edit_item(op, *calendar, editor.calendars);
    } else if (const auto resource = fields.find("resource")) {
        edit_item(op, *resource, editor.resources);
    } else if (const auto material = fields.find("material")) {
        edit_item(op, *material, editor.materials);
    } else if (const auto stoppage = fields.find("stoppage")) {
        edit_stoppage(op, *stoppage, editor);
    } else if (const auto delivery = fields.find("delivery")) {
        edit_delivery(op, *delivery, editor);
    } else if (op == Op::change) {
        change_settings(fields.need("problem"), editor.spec);
    } else {
        edit.place().field("op").fail(R"(the problem can only be changed; use "change")");
    }
}

}  // namespace

void apply_patch(const Json& patch, Editor& editor) {
    for (const Value& edit : Value(patch, {}).list([](const Value& item) { return item; })) {
        const std::size_t op = read_op(Fields(edit).need("op"));
        if (op < kFirstEvent) {
            apply_edit(static_cast<Op>(op), edit, editor);
        } else {
            const Event event = read_event(static_cast<Event::Kind>(op - kFirstEvent), edit);
            at_place(edit, [&] { apply_event(event, editor); });
        }
    }
}

}  // namespace swo::io
