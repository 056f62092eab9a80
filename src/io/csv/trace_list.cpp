#include "io/csv/trace_list.hpp"

#include "base/text.hpp"
#include "io/csv/sheet_writer.hpp"
#include "io/csv/spelling.hpp"

namespace swo::io::csv {

std::string write_trace(const search::Snapshot& snapshot) {
    std::string text = "iteration,cost,place,id,blame\r\n";
    for (const auto& sample : snapshot.history->samples) {
        const std::string start = std::to_string(sample->iteration) + "," + number_text(sample->cost) + ",";
        for (Index place = 0; place < sample->order.count(); ++place) {
            const Index element = sample->order[place];
            text.append(start).append(std::to_string(place + 1)).append(",");
            text.append(quoted_cell(guarded(snapshot.domain->id_of(element)))).append(",");
            text.append(number_text(sample->blame[element])).append("\r\n");
        }
    }
    return text;
}

}  // namespace swo::io::csv
