#include "io/csv/cell_reader.hpp"

#include "io/csv/dates.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "io/json_writer.hpp"

namespace swo::io::csv {

std::vector<std::string> ids_in(const schedule::ProblemSpec& spec, std::string_view list) {
    std::vector<std::string> ids;
    const auto collect = [&](const schedule::Field& field, const auto& member) {
        if constexpr (requires { member.front().id; }) {
            if (field.name != list) return;
            for (const auto& record : member) ids.push_back(record.id);
        }
    };
    schedule::each_field(collect, spec);
    return ids;
}

void CellParser::parse(std::string_view text, std::string& value) const {
    value = field.type == schedule::FieldType::json ? JsonWriter().value(parse_json(text)).take()
                                                    : std::string(text);
}

void CellParser::parse(std::string_view text, schedule::Time& whole) const {
    whole = field.type == schedule::FieldType::duration ? read_duration(text, dialect)
                                                        : read_whole(text, dialect);
}

void CellParser::parse(std::string_view text, schedule::Cost& number) const {
    const bool is_fraction =
        field.type == schedule::FieldType::factor || field.type == schedule::FieldType::share;
    number = is_fraction ? read_fraction(text, dialect) : read_number(text, dialect);
}

void CellParser::parse(std::string_view text, bool& flag) const {
    flag = read_flag(text, dialect);
}

void CellParser::parse(std::string_view text, schedule::TimeSpec& time) const {
    time = read_moment(text, dialect);
}

void CellParser::parse(std::string_view text, std::vector<std::string>& names) const {
    // The id of a line may itself hold a separator.
    const bool is_one_line = field.rules.refers_to == "lines" && reading.lines.contains(text);
    names = is_one_line ? std::vector{std::string(text)} : read_names(text, dialect);
}

void CellParser::parse(std::string_view text, std::vector<schedule::LinkSpec>& links) const {
    const SheetIdIndex& jobs = reading.jobs;
    const bool is_one_job = jobs.contains(text);
    if (!is_one_job && text.starts_with("[{\"")) return parse<schedule::LinkSpec>(text, links);
    for (const std::string& item : is_one_job ? std::vector{std::string(text)} : read_names(text, dialect)) {
        const std::size_t plus = jobs.contains(item) ? std::string::npos : item.rfind('+');
        schedule::LinkSpec& link = links.emplace_back();
        link.job = item.substr(0, plus);
        if (!jobs.contains(link.job)) link.job = std::string(trimmed(link.job));
        if (plus != std::string::npos) link.lag = read_duration(trimmed(item.substr(plus + 1)), dialect);
    }
}

}  // namespace swo::io::csv
