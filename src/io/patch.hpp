#pragma once

#include "io/json.hpp"
#include "schedule/model/editor.hpp"

namespace swo::io {

/// Applies a list of edits and events in order. An edit has an `op` and one of `job`, `line`, `calendar`,
/// `resource`, `material`, `stoppage`, `delivery` or `problem`:
///
///     {"op": "add", "job": {"id": "A", "duration": 60}}
///     {"op": "change", "job": {"id": "A", "due": 300, "deadline": null}}
///     {"op": "remove", "job": "A"}
///     {"op": "change", "problem": {"now": 1440}}
///     {"op": "start", "job": "A", "line": "L1", "at": 1450}
///
/// A change replaces each field that it names whole, and null leaves the field out. If it throws, the editor
/// holds the edits before the bad one, so give it a copy.
void apply_patch(const Json& patch, schedule::Editor& editor);

}  // namespace swo::io
