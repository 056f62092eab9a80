// Events from the floor.

#include "handles.hpp"
#include "schedule/floor/events.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Event;

namespace {

/// `describe` fills in what is particular to the event.
template <class Describe>
swo_status report(swo_builder* builder, Event::Kind kind, const swo_time* at, swo_error** error,
                  Describe describe) {
    return edit_copy(builder, error, [&](schedule::Editor& editor) {
        Event event{.kind = kind, .at = optional_time(at, "at")};
        describe(event);
        apply_event(event, editor);
    });
}

swo_status report_step(swo_builder* builder, Event::Kind kind, const char* job, const char* line,
                       const char* mode, const swo_time* at, swo_error** error) {
    return report(builder, kind, at, error, [&](Event& event) {
        event.job = text(job, "job");
        event.line = optional_text(line, "line");
        event.mode = optional_text(mode, "mode");
    });
}

}  // namespace

swo_status swo_builder_report_set_up(swo_builder* builder, const char* job, const char* line,
                                     const char* mode, const swo_time* at, swo_error** error) {
    return report_step(builder, Event::Kind::set_up, job, line, mode, at, error);
}

swo_status swo_builder_report_start(swo_builder* builder, const char* job, const char* line, const char* mode,
                                    const swo_time* at, swo_error** error) {
    return report_step(builder, Event::Kind::start, job, line, mode, at, error);
}

swo_status swo_builder_report_finish(swo_builder* builder, const char* job, const char* line,
                                     const char* mode, const swo_time* at, swo_error** error) {
    return report_step(builder, Event::Kind::finish, job, line, mode, at, error);
}

swo_status swo_builder_report_progress(swo_builder* builder, const char* job, double share,
                                       const swo_time* at, swo_error** error) {
    return report(builder, Event::Kind::progress, at, error, [&](Event& event) {
        event.job = text(job, "job");
        event.share = share;
    });
}

swo_status swo_builder_report_remaining(swo_builder* builder, const char* job, int64_t remaining,
                                        const swo_time* at, swo_error** error) {
    return report(builder, Event::Kind::progress, at, error, [&](Event& event) {
        event.job = text(job, "job");
        event.remaining = remaining;
    });
}

swo_status swo_builder_report_take_off(swo_builder* builder, const char* job, const swo_time* at,
                                       swo_error** error) {
    return report_step(builder, Event::Kind::take_off, job, nullptr, nullptr, at, error);
}

swo_status swo_builder_report_line_down(swo_builder* builder, const char* line, const swo_time* at,
                                        const swo_time* until, swo_error** error) {
    return report(builder, Event::Kind::line_down, at, error, [&](Event& event) {
        event.line = text(line, "line");
        event.until = optional_time(until, "until");
    });
}

swo_status swo_builder_report_line_up(swo_builder* builder, const char* line, const swo_time* at,
                                      swo_error** error) {
    return report(builder, Event::Kind::line_up, at, error,
                  [&](Event& event) { event.line = text(line, "line"); });
}

swo_status swo_builder_report_advance(swo_builder* builder, const swo_time* at, swo_error** error) {
    return report(builder, Event::Kind::advance, at, error, [&](const Event& /*event*/) { need(at, "at"); });
}
