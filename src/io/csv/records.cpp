#include "io/csv/records.hpp"

#include <algorithm>
#include <set>

#include "base/names.hpp"
#include "base/text.hpp"
#include "io/csv/spelling.hpp"
#include "io/json_value.hpp"
#include "io/json_writer.hpp"

namespace swo::io::csv {
namespace {

/// The entry of `names` that has the same key_of() as the heading, or empty text.
template <class Name>
std::string_view named_by(std::string_view heading, const std::vector<Name>& names) {
    const std::string key = key_of(heading);
    const auto found =
        std::find_if(names.begin(), names.end(), [&](std::string_view name) { return key_of(name) == key; });
    return found == names.end() ? std::string_view() : std::string_view(*found);
}

/// `needs` for the heading `Needs.crew`, or empty text.
std::string_view group_of(std::string_view heading, const std::vector<std::string>& groups) {
    const std::size_t dot = heading.find('.');
    return dot == std::string::npos ? "" : named_by(heading.substr(0, dot), groups);
}

std::string_view field_of(const Columns& columns, std::string_view heading) {
    const std::string_view field = named_by(heading, columns.required);
    return field.empty() ? named_by(heading, columns.others) : field;
}

Json meta_of(const std::string& text) {
    try {
        return parse_json(text);
    } catch (const Error&) {
        return Json(text);
    }
}

}  // namespace

std::string Columns::name_of(std::string_view heading) const {
    if (const std::string_view field = field_of(*this, heading); !field.empty()) return std::string(field);
    const std::string_view group = group_of(heading, groups);
    return group.empty() ? "" : std::string(group).append(heading.substr(heading.find('.')));
}

int Columns::operator()(std::span<const Row> rows) const {
    std::set<std::string_view> named;
    for (const std::string& cell : rows.front().cells) named.insert(field_of(*this, unguarded(cell)));
    named.erase("");
    const bool is_complete =
        std::all_of(required.begin(), required.end(), [&](const auto& name) { return named.contains(name); });
    return is_complete ? static_cast<int>(named.size()) : 0;
}

std::string read_name(std::string_view text, Dialect& /*dialect*/) {
    return std::string(text);
}

std::vector<std::string> read_names(std::string_view text, Dialect& /*dialect*/) {
    if (text == "[]" || text.starts_with("[\"")) return Value(parse_json(text), {}).list(&Value::name);
    const auto has = [&](char mark) { return text.find(mark) != std::string_view::npos; };
    return split(text, has('|') ? "|" : (has(';') ? ";" : ","));
}

std::string as_spelt_in(const std::vector<std::string>& names, const std::string& name) {
    if (std::find(names.begin(), names.end(), name) != names.end()) return name;
    const auto matches = [key = lowered(name)](const std::string& other) { return lowered(other) == key; };
    return std::count_if(names.begin(), names.end(), matches) == 1
               ? *std::find_if(names.begin(), names.end(), matches)
               : name;
}

Records::Records(const Sheet& sheet, Columns columns, Dialect& dialect, Diagnostics& diagnostics)
    : sheet_(sheet),
      columns_(std::move(columns)),
      dialect_(dialect),
      diagnostics_(diagnostics),
      is_claimed_(sheet.header.cells.size()),
      row_(&sheet.header) {
    std::set<std::string> seen;
    for (const std::string& cell : sheet.header.cells) {
        const std::size_t column = headings_.size();
        const std::string& heading = headings_.emplace_back(unguarded(cell));
        const std::string field(field_of(columns_, heading));
        const std::string_view group = group_of(heading, columns_.groups);
        if (!heading.empty() && !seen.insert(field.empty() ? heading : field).second) {
            fault(place(column), "the column is repeated");
        } else if (!field.empty()) {
            fields_[field] = column;
            claim(column);
        } else if (!group.empty()) {
            claim(column, group, heading.substr(heading.find('.') + 1));
        }
    }
}

void Records::release(std::string_view name) {
    const auto field = fields_.find(name);
    if (field == fields_.end()) return;
    is_claimed_[field->second] = false;
    fields_.erase(field);
}

bool Records::next() {
    if (rows_read_ == sheet_.rows.size()) return false;
    row_ = &sheet_.rows[rows_read_++];
    is_valid_ = true;
    return true;
}

std::optional<std::size_t> Records::column_of(std::string_view name) const {
    const auto field = fields_.find(name);
    return field == fields_.end() ? std::nullopt : std::optional(field->second);
}

std::vector<std::size_t> Records::spare_columns() const {
    std::vector<std::size_t> spare;
    for (std::size_t column = 0; column < width(); ++column) {
        if (!is_claimed_[column]) spare.push_back(column);
    }
    return spare;
}

void Records::claim(std::size_t column, std::string_view group, const std::string& member) {
    is_claimed_[column] = true;
    if (!group.empty()) groups_[std::string(group)].emplace_back(member, column);
}

void Records::assign(std::size_t column, const std::string& name) {
    // The part before a dot is a group or a record. Each reader looks only where its own kind of column is.
    const std::size_t dot = name.find('.');
    fields_[name] = column;
    dot == std::string::npos ? claim(column) : claim(column, name.substr(0, dot), name.substr(dot + 1));
}

std::string_view Records::raw_text_at(std::size_t column) const {
    return column < row_->cells.size() ? trimmed(row_->cells[column]) : "";
}

void Records::respell(std::string_view group, const std::vector<std::string>& names) {
    std::set<std::string> seen;
    for (auto& [member, column] : groups_[std::string(group)]) {
        member = as_spelt_in(names, member);
        if (!seen.insert(member).second) fault(place(column), "the column is repeated");
    }
}

bool Records::has_within(std::string_view name) {
    // Most sheets have none of these columns, and this finds that out in one look-up.
    for (auto field = fields_.upper_bound(name); field != fields_.end() && field->first.starts_with(name);
         ++field) {
        if (field->first[name.size()] == '.' && !text_at(field->second).empty()) return true;
    }
    return false;
}

bool Records::is_error_at(std::size_t column) const {
    return dialect_.refuses_error_values && column < width() && is_claimed_[column] &&
           is_spreadsheet_error(raw_text_at(column)) && column_of("meta") != column;
}

std::string Records::text_at(std::size_t column) {
    if (column >= row_->cells.size()) return {};
    if (column < width() && is_claimed_[column] && is_empty_date(row_->cells[column])) return {};
    if (is_error_at(column)) {
        const std::string_view error = raw_text_at(column);
        fault(
            place(column),
            error == xlsx::kNotCalculated
                ? "its formula was never calculated; open the workbook in a spreadsheet, recalculate it and "
                  "save it"
                : quote(error) +
                      R"( is a spreadsheet's error; correct the cell, or if it is a name, add error_values to the setting "accept")");
        return {};
    }
    if (trimmed(row_->cells[column]) != "NULL") return unguarded(row_->cells[column]);
    if (!std::exchange(has_warned_of_null_, true))
        diagnostics_.warn(place(column), "NULL counts as an empty cell, here and below");
    return {};
}

void Records::refuse_if_rounded(std::size_t column) {
    constexpr std::size_t kDigitsThatExcelKeeps = 15;
    const std::string_view cell = raw_text_at(column);
    const bool is_long_number =
        row_->type_of(column) == CellType::number && cell.size() > kDigitsThatExcelKeeps && is_digits(cell);
    if (!is_long_number && !is_rounded_number(cell)) return;
    fault(place(column), quote(cell) +
                             " looks like a long id that a spreadsheet has rounded; export it again with the "
                             "column as text, or write '" +
                             printable(cell) + " if it is meant");
}

bool Records::has_only_numbers_beside(std::size_t column) const {
    for (std::size_t other = 0; other < row_->cells.size(); ++other) {
        if (other != column &&
            raw_text_at(other).find_first_not_of("0123456789.,: hmin") != std::string_view::npos)
            return false;
    }
    return true;
}

std::string Records::id() {
    if (!column_of("id")) return {};  // the importer makes its own ids
    std::string text = need("id", read_name);
    const std::size_t column = column_of("id").value_or(SIZE_MAX);
    const std::string_view cell = raw_text_at(column);
    // Only numbers have totals, so `Total Care` with a family or a line is a job.
    if (!cell.starts_with('\'') && may_be_totals_label(cell) &&
        (is_totals_label(cell) || has_only_numbers_beside(column)))
        fault(place(column),
              "this looks like a row of totals; delete it, or write '" + text + " if that is an id");
    return text;
}

std::string Records::meta() {
    Json::Object members;
    for (const std::size_t column : spare_columns()) {
        std::string name = heading(column).empty() ? "column " + std::to_string(column + 1) : heading(column);
        if (name.starts_with(kMetaPrefix)) name.erase(0, kMetaPrefix.size());
        if (std::string text = text_at(column); !text.empty())
            members.emplace_back(name, Json(std::move(text)));
    }
    if (sorts_meta_)
        std::ranges::sort(members, {}, [](const auto& member) { return std::string_view(member.first); });
    const std::string given = text_at(column_of("meta").value_or(SIZE_MAX));
    if (!given.empty()) {
        const Json value = meta_of(given);
        if (given.starts_with("{\"") && value.as<Json::Object>() == nullptr)
            diagnostics_.warn(place("meta"), "this is not valid JSON, so it is kept as text");
        if (members.empty()) return JsonWriter().value(value).take();
        const auto* const object = value.as<Json::Object>();
        if (object == nullptr) members.emplace_back("meta", value);
        for (std::size_t i = 0; object != nullptr && i < object->size(); ++i) members.push_back((*object)[i]);
    }
    return members.empty() ? "" : JsonWriter().value(Json(std::move(members))).take();
}

std::string Records::place(std::size_t column) const {
    return place(heading(column).empty() ? std::to_string(column + 1) : printable(heading(column)));
}

void Records::fault(const std::string& place, const std::string& cause) {
    is_valid_ = false;
    diagnostics_.fault(place, cause);
}

}  // namespace swo::io::csv
