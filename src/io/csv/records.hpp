#pragma once

#include <map>
#include <set>
#include <type_traits>

#include "io/csv/dialect.hpp"
#include "io/csv/sheet.hpp"
#include "schedule/model/spec.hpp"

namespace swo::io::csv {

/// A column whose heading begins with this is a remark, whatever follows.
inline constexpr std::string_view kMetaPrefix = "meta.";

/// The columns that one kind of file can have, by their JSON names.
struct Columns {
    std::vector<std::string> required;
    std::vector<std::string> others{};
    std::vector<std::string> groups{};  // such as "needs", for the columns "needs.crew" and "needs.mould"

    /// The column that a heading names, as we spell it, or empty text.
    [[nodiscard]] std::string name_of(std::string_view heading) const;

    /// A HeaderTest: how many of them a row names, if it has those that are required.
    int operator()(std::span<const Row> rows) const;
};

// Cell readers that do not depend on the dialect.
std::string read_name(std::string_view text, Dialect& dialect);
/// Separated by `|`, `;` or `,`, or a JSON array.
std::vector<std::string> read_names(std::string_view text, Dialect& dialect);

/// Goes through a sheet's rows, and reads their cells by column. A cell that cannot be read is a fault, and
/// counts as empty, so that the reading goes on.
class Records {
public:
    Records(const Sheet& sheet, Columns columns, Dialect& dialect, Diagnostics& diagnostics);

    /// Moves to the first row, and then to each next one.
    bool next();

    [[nodiscard]] std::size_t width() const { return headings_.size(); }
    [[nodiscard]] const std::string& heading(std::size_t column) const { return headings_[column]; }
    [[nodiscard]] std::optional<std::size_t> column_of(std::string_view name) const;
    /// The columns that no field or group has claimed.
    [[nodiscard]] std::vector<std::size_t> spare_columns() const;
    /// Marks a spare column as used. With `group`, it is that group's column for `member`.
    void claim(std::size_t column, std::string_view group = {}, const std::string& member = {});
    /// Reads a spare column as the one that we call `name`, such as `due` or `needs.crew`.
    void assign(std::size_t column, const std::string& name);
    /// Makes the column of this field a spare one, if there is one.
    void release(std::string_view name);
    [[nodiscard]] bool has_group(std::string_view name) const { return groups_.contains(name); }
    /// Corrects the letter case of a group's members to that of `names`: `needs.CREW` is the resource `crew`.
    void respell(std::string_view group, const std::vector<std::string>& names);

    [[nodiscard]] const Sheet& sheet() const { return sheet_; }
    [[nodiscard]] const Columns& columns() const { return columns_; }

    [[nodiscard]] std::size_t row_number() const { return row_->number; }
    /// Trimmed, but with any apostrophe that marks it as text.
    [[nodiscard]] std::string_view raw_text_at(std::size_t column) const;
    /// In a column that is claimed, a spreadsheet's error value is a fault.
    [[nodiscard]] std::string text_at(std::size_t column);
    /// A fault if the cell is a long id of which a spreadsheet has kept only the first digits.
    void refuse_if_rounded(std::size_t column);

    template <class Read>
    auto at(std::size_t column, Read read) {
        std::optional<std::invoke_result_t<Read, std::string_view, Dialect&>> value;
        const std::string text = text_at(column);
        dialect_.is_number_cell = row_->type_of(column) == CellType::number;
        try {
            if (!text.empty()) value = read(text, dialect_);
        } catch (const Error& failure) {
            fault(place(column), failure.what());
        }
        if constexpr (std::is_same_v<decltype(value), std::optional<std::string>>) {
            if (value) refuse_if_rounded(column);
        }
        return value;
    }

    template <class Read>
    auto get(std::string_view name, Read read) {
        return at(column_of(name).value_or(SIZE_MAX), read);
    }

    /// The same for a cell that must not be empty.
    template <class Read>
    auto need(std::string_view name, Read read) {
        if (!has(name) && !is_error_at(column_of(name).value_or(SIZE_MAX)))
            fault(place(name), "this cell must not be empty");
        return get(name, read).value_or(std::invoke_result_t<Read, std::string_view, Dialect&>());
    }

    /// The cells of a group that are not empty, by member.
    template <class Read>
    auto group(std::string_view name, Read read) {
        schedule::Named<std::invoke_result_t<Read, std::string_view, Dialect&>> entries;
        const auto columns = groups_.find(name);
        if (columns == groups_.end()) return entries;
        for (const auto& [member, column] : columns->second) {
            if (auto value = at(column, read)) entries.emplace_back(member, std::move(*value));
        }
        return entries;
    }

    [[nodiscard]] bool has(std::string_view name) {
        return !text_at(column_of(name).value_or(SIZE_MAX)).empty();
    }
    /// Whether the row has a cell in a column of this field's record: `pin.line` or `pin.start` for `pin`.
    [[nodiscard]] bool has_within(std::string_view name);
    /// The row's `id`, with a fault if it may be a row of totals.
    std::string id();
    /// The column `meta` and the spare ones, as JSON, or empty.
    std::string meta();
    /// Makes meta() list the spare columns by their headings, whatever their order in the sheet.
    void sort_meta() { sorts_meta_ = true; }

    [[nodiscard]] std::string place() const { return place_of_row(sheet_.name, row_->number); }
    [[nodiscard]] std::string place(std::size_t column) const;
    [[nodiscard]] std::string place(std::string_view name) const {
        return place() + ", column " + std::string(name);
    }
    void fault(const std::string& place, const std::string& cause);
    [[nodiscard]] bool is_valid() const { return is_valid_; }

private:
    [[nodiscard]] bool is_error_at(std::size_t column) const;
    [[nodiscard]] bool has_only_numbers_beside(std::size_t column) const;

    const Sheet& sheet_;
    Columns columns_;
    Dialect& dialect_;
    Diagnostics& diagnostics_;
    std::vector<std::string> headings_;
    std::vector<bool> is_claimed_;
    std::map<std::string, std::size_t, std::less<>> fields_;
    std::map<std::string, schedule::Named<std::size_t>, std::less<>> groups_;
    const Row* row_ = nullptr;
    std::size_t rows_read_ = 0;
    bool is_valid_ = true;  // of this row
    bool sorts_meta_ = false;
    bool has_warned_of_null_ = false;
};

/// The entry of `names` that equals `name` apart from letter case, if there is just one. Otherwise `name`.
std::string as_spelt_in(const std::vector<std::string>& names, const std::string& name);

}  // namespace swo::io::csv
