#include "io/import/roles.hpp"

#include "io/csv/cell_reader.hpp"
#include "io/csv/usual_headings.hpp"
#include "io/import/column_use.hpp"

namespace swo::io::import {

std::vector<std::string_view> map_meanings() {
    std::vector<std::string_view> names{"unused", "stage", "operation_name", "work_centre", "skill", "meta"};
    for (const csv::Meaning& meaning : csv::meanings()) names.push_back(meaning.name);
    std::erase(names, "label");  // which a map calls meta
    return names;
}

std::string own_column(Role role, std::string_view heading) {
    if (role == Role::orders) return csv::columns_of<schedule::JobSpec>().name_of(heading);
    if (role == Role::lines) return csv::columns_of<schedule::LineSpec>().name_of(heading);
    return role == Role::changeovers ? csv::rule_columns().name_of(heading) : "";
}

bool role_uses(Role role, std::string_view meaning) {
    if (!own_column(role, meaning).empty()) return true;
    const bool is_of_machine =
        is_listed(meaning,
                  "fixed_time|cleanup_time|unit_time|rate|unit|per_cycle|lines|work_centre|tool|"
                  "queue_time|move_time|wait_time|lead_time|outside");
    const bool is_of_step =
        is_of_machine || is_listed(meaning, "duration|base_quantity|operation|product|family|supplier");
    switch (role) {
        case Role::orders:
        case Role::routings:
            return is_of_step || is_listed(meaning,
                                           "id|order|operation_name|routing|quantity|made|status|finished|"
                                           "stage|version|unit_size|actual_start|actual_end|actual_line");
        case Role::confirmations:
            return is_listed(meaning,
                             "id|order|operation|lines|work_centre|made|status|finished|actual_start|actual_"
                             "end|actual_line");
        case Role::operations:
            return is_of_step;
        case Role::products:
            return is_listed(meaning, "product|routing|family|per_cycle|tool|unit_size");
        case Role::lines:
            return is_of_machine || meaning == "machine_count";
        case Role::skills:
            return is_listed(meaning, "operator|lines|skill|efficiency|calendar");
        case Role::changeovers:
            return is_listed(meaning, "duration|fixed_time|cleanup_time");
        default:
            return false;
    }
}

}  // namespace swo::io::import
