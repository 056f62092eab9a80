#include "boundary.hpp"
#include "io/diff_writer.hpp"
#include "io/solution_reader.hpp"

using namespace swo;
using namespace swo::capi;

struct swo_diff {
    std::vector<schedule::Change> changes;
    std::string json;
};

namespace {

schedule::Placements read_plan(const char* json, size_t size, const char* name) {
    const std::string_view given = bytes(json, size, name);
    try {
        return schedule::placements_of(io::read_solution(io::parse_json(given)));
    } catch (const Error& failure) {
        throw Error(failure.kind(), std::string("the plan ") + name + ": " + failure.what(), failure.place());
    }
}

}  // namespace

swo_status swo_diff_from_json(const char* before, size_t before_size, const char* after, size_t after_size,
                              swo_diff** out, swo_error** error) {
    return create(out, error, [&] {
        const schedule::Placements earlier = read_plan(before, before_size, "before");
        const schedule::Placements later = read_plan(after, after_size, "after");
        swo_diff diff{schedule::diff_plans(earlier, later), {}};
        diff.json = io::write_diff(diff.changes, later.clock);
        return diff;
    });
}

size_t swo_diff_change_count(const swo_diff* diff) {
    return diff == nullptr ? 0 : diff->changes.size();
}

swo_status swo_diff_change(const swo_diff* diff, size_t index, swo_change* out, swo_error** error) {
    return guarded(error, [&] {
        const schedule::Change& change = item_at(need(diff, "diff").changes, index);
        const schedule::Placement nowhere;
        const schedule::Placement& before = change.before ? *change.before : nowhere;
        const schedule::Placement& after = change.after ? *change.after : nowhere;
        fill(out, {0, change.job.c_str(), change.kind, or_null(before.line), or_null(after.line),
                   before.start, before.end, after.start, after.end});
    });
}

const char* swo_diff_json(const swo_diff* diff) {
    return diff == nullptr ? nullptr : diff->json.c_str();
}

void swo_diff_free(swo_diff* diff) {
    delete diff;
}
