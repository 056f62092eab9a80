#include "io/ranking_json.hpp"

#include "io/run_report_json.hpp"

namespace swo::io {

std::string write_elements(const std::vector<std::string>& ids) {
    JsonWriter out(2);
    out.begin_object().key("format").text("swo-elements/1").key("ids").begin_array();
    for (const std::string& id : ids) out.text(id);
    return out.end().end().take();
}

std::string write_ranking(const search::Snapshot& snapshot) {
    JsonWriter out(2);
    out.begin_object().key("format").text("swo-ranking/1").key("cost").number(snapshot.best->rank.cost);
    out.key("priorities").begin_array();
    for (const Index element : snapshot.best->priorities) out.text(snapshot.domain->id_of(element));
    write_stats(out.end(), search::stats_of(snapshot), search::course_of(snapshot));
    return out.end().take();
}

}  // namespace swo::io
