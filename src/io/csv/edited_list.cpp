#include "io/csv/edited_list.hpp"

#include "io/csv/dispatch_list.hpp"
#include "io/csv/folder.hpp"
#include "io/csv/records.hpp"

namespace swo::io::csv {

std::vector<schedule::ListedJob> read_edited_list(std::string_view bytes,
                                                  const schedule::Solution& published) {
    const std::vector<File> files = sheets_in({"the dispatch list", std::string(bytes)});
    if (files.empty()) throw Error(ErrorKind::input, "the dispatch list is empty");
    const Columns columns{{"job", "line"}, {"plan_id"}};
    Diagnostics diagnostics;
    const std::optional<Sheet> sheet =
        read_sheet(files.front(), {}, columns, R"(the columns "job" and "line")", diagnostics);
    (void)diagnostics.conclude();
    Dialect dialect;
    std::vector<schedule::ListedJob> rows;
    const std::string plan_id = plan_id_of(published);
    for (Records row(sheet.value(), columns, dialect, diagnostics); row.next();) {
        rows.push_back({row.need("job", read_name), row.get("line", read_name).value_or(""), row.place()});
        if (row.get("plan_id", read_name).value_or(plan_id) == plan_id) continue;
        throw Error(
            ErrorKind::input,
            row.place("plan_id") +
                ": the list was made from another plan than the one that is published now, so it would "
                "undo what has changed since. Make your edits in a new list, or delete this column to "
                "publish and lock every difference",
            row.place("plan_id"));
    }
    (void)diagnostics.conclude();
    if (rows.empty()) throw Error(ErrorKind::input, "the dispatch list has no jobs");
    return rows;
}

}  // namespace swo::io::csv
