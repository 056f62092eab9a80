// settings.csv: the fields of the problem as a whole, and how the other files are to be read.
#include <algorithm>

#include "base/text.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/dates.hpp"
#include "io/csv/folder_reader.hpp"
#include "io/csv/numbers.hpp"
#include "io/csv/spelling.hpp"
#include "schedule/model/clock.hpp"
#include "schedule/model/doubts.hpp"
#include "schedule/model/terms.hpp"

namespace swo::io::csv {
namespace {

constexpr std::string_view kColumnSetting = "column.";  // followed by a heading

/// The problem's own fields, and then the settings that say how to read the files.
std::vector<std::string> setting_names() {
    std::vector<std::string> names;
    const auto add = [&](const schedule::Field& field, const auto& member) {
        using Member = BareType<decltype(member)>;
        if constexpr (schedule::Described<Member>) {
            for (const std::string_view name : schedule::kFieldNames<Member>)
                names.push_back(dotted(field.name, name));
        } else if constexpr (kIsMap<Member>) {
            for (const std::string_view term :
                 std::span(schedule::kTermNames).first(schedule::kWeighableTerms)) {
                names.push_back(dotted(field.name, term));
            }
        } else if (!field.rules.own_sheet) {
            names.emplace_back(field.name);
        }
    };
    const schedule::ProblemSpec blank;
    schedule::each_field(add, blank);
    names.insert(names.end(), {"date_order", "date_numbers", "decimal", "separator", "encoding",
                               "hidden_rows", "ignore", "duration_unit", "round_up", "lots", "lot_time"});
    return names;
}

/// The full name of a setting: `origin` and `Time Origin` give `time.origin`. Empty if there is no such
/// setting.
std::string find_setting(std::string_view name) {
    const std::string key = key_of(name);
    if (key.starts_with("column_")) return std::string(kColumnSetting) + key.substr(kColumnSetting.size());
    for (const std::string& setting : setting_names()) {
        if (key == key_of(setting) || key == setting.substr(setting.find('.') + 1)) return setting;
    }
    return {};
}

class SettingsReader {
public:
    explicit SettingsReader(Reading& reading) : reading_(reading) {
        for (const File& file : reading.folder.files) {
            if (role_of(file.name) == "settings") load(file);
        }
        for (const auto& [name, value] : reading.folder.settings)
            given_[name] = {value, "the setting " + name};
        for (const auto& [name, given] : given_) reading.note(name, given.place);
    }

    void read() {
        read_dialect();
        // settings.csv has its own dialect, so that its cells do not decide how other files are read.
        Dialect& own = reading_.dialects.try_emplace("", reading_.configured).first->second;
        own.separator = separator_;
        read_time(own);
        read_lots(own);
        schedule::ProblemSpec& spec = reading_.spec;
        const auto read_value = [&](const schedule::Field& field, auto& member) {
            using Member = BareType<decltype(member)>;
            if constexpr (!schedule::Described<Member> && !kIsListOfRecords<Member> && !kIsMap<Member>) {
                with(std::string(field.name), [&](const std::string& text) {
                    member = CellParser{reading_, field, own}.read<Member>(text);
                });
            }
        };
        schedule::each_field(read_value, spec);
        reading_.configured.refuses_error_values = !schedule::accepts(spec, schedule::Doubt::error_values);
        for (const std::string_view term : schedule::kTermNames) {
            with("objective." + std::string(term), [&](const std::string& text) {
                if (!spec.objective) spec.objective.emplace();
                spec.objective->emplace_back(term, read_number(text, own));
            });
        }
    }

private:
    struct Given {
        std::string value;
        std::string place;
    };

    static std::optional<Sheet> split_file(const File& file, CodePage encoding, Diagnostics& diagnostics) {
        const TextFormat format{std::nullopt, encoding, HiddenRows::read, false};
        return read_sheet(file, format, settings_score, R"(the columns "setting" and "value")", diagnostics);
    }

    /// The file may name its own encoding. That row is ASCII, so it can be found before the encoding is
    /// known.
    [[nodiscard]] CodePage encoding_of(File file) const {
        const bool is_wide = file.bytes.find('\0') != std::string::npos;
        if (!is_wide && find_invalid_utf8(file.bytes) == std::string::npos) return kUtf8;
        const auto& overrides = reading_.folder.settings;
        std::string name = overrides.contains("encoding") ? overrides.at("encoding") : "";
        std::erase_if(file.bytes, [](unsigned char byte) { return byte == 0 || byte >= 0x80; });
        Diagnostics ignored;
        if (std::optional<Sheet> sheet = split_file(file, kUtf8, ignored); sheet && name.empty()) {
            sheet->rows.push_back(sheet->header);
            for (const Row& row : sheet->rows) {
                if (row.cells.size() > 1 && key_of(row.cells[0]) == "encoding")
                    name = unguarded(row.cells[1]);
            }
        }
        try {
            return code_page_named(name);
        } catch (const Error&) {
            return kUtf8;  // its bytes are then reported, with the setting
        }
    }

    void load(const File& file) {
        std::optional<Sheet> sheet = split_file(file, encoding_of(file), reading_.diagnostics);
        if (!sheet) return;
        separator_ = sheet->separator;
        if (key_of(sheet->header.cells[1]) != "value") sheet->rows.insert(sheet->rows.begin(), sheet->header);
        for (const Row& row : sheet->rows) {
            // Release 1.1 wrote this row into folders, which may be their owners' only copy of a problem.
            if (row.cells[0] == "keep_in_meta") continue;
            const std::string place = place_of_row(file.name, row.number);
            try {
                const Given given{row.cells.size() > 1 ? unguarded(row.cells[1]) : "",
                                  place + ", column value"};
                if (!given_.emplace(setting_name(unguarded(row.cells[0])), given).second)
                    refuse(row.cells[0], "is set twice");
            } catch (const Error& failure) {
                reading_.diagnostics.fault(place, failure.what());
            }
        }
    }

    void with(const std::string& name, const std::function<void(const std::string&)>& use) {
        const auto given = given_.find(name);
        try {
            if (given != given_.end() && !given->second.value.empty()) use(given->second.value);
        } catch (const Error& failure) {
            reading_.diagnostics.fault(given->second.place, failure.cause());
        }
    }

    /// If the setting is `choices[i]`, calls `use(ways[i])`.
    void choose(const std::string& name, const std::vector<std::string_view>& choices, std::string_view ways,
                const std::function<void(char)>& use) {
        with(name, [&](const std::string& text) {
            const auto choice = std::find(choices.begin(), choices.end(), lowered(text));
            if (choice == choices.end())
                refuse(text, "is no value of " + quote(name) + suggestion_or_choices(text, choices));
            use(ways[static_cast<std::size_t>(choice - choices.begin())]);
        });
    }

    void read_dialect() {
        Dialect& dialect = reading_.configured;
        choose("date_order", {"dmy", "mdy", "ymd"}, "dmy",
               [&](char way) { dialect.date_order.configure(way); });
        choose("date_numbers", {"units", "excel", "yyyymmdd", "yymmdd"}, "ueys",
               [&](char way) { dialect.date_numbers.configure(way); });
        choose("decimal", {"point", "comma", ".", ","}, ".,.,",
               [&](char way) { dialect.decimal.configure(way); });
        choose("separator", {"comma", "semicolon", "tab", "bar", ",", ";"}, ",;\t|,;",
               [&](char way) { reading_.text_format.separator = way; });
        with("encoding",
             [&](const std::string& text) { reading_.text_format.encoding = code_page_named(text); });
        with("round_up", [&](const std::string& text) { dialect.rounds_up = read_flag(text, dialect); });
        with("duration_unit",
             [&](const std::string& text) { dialect.seconds_per_number = read_unit(text, dialect); });
        for (const auto& [name, given] : given_) {
            if (name.starts_with(kColumnSetting))
                reading_.renamed_columns[name.substr(kColumnSetting.size())] = given.value;
        }
        HiddenRows& hidden = reading_.text_format.hidden_rows;
        hidden = HiddenRows::refuse;
        choose("hidden_rows", {"read", "skip"}, "rs",
               [&](char way) { hidden = way == 'r' ? HiddenRows::read : HiddenRows::skip; });
        with("ignore", [&](const std::string& text) {
            for (const std::string& name : read_names(text, dialect))
                reading_.ignored_sheets.insert({lowered(name), stem_of(name)});
        });
    }

    void read_lots(Dialect& own) {
        with("lots", [&](const std::string& text) {
            const double count = read_number(text, own);
            if (count < 1 || count > 10 || !is_digits(text))
                refuse(text, "is not a whole number from 1 to 10");
            reading_.most_lots = static_cast<int>(count);
        });
        with("lot_time", [&](const std::string& text) {
            reading_.least_lot_seconds = stated_seconds(text, own).value_or(0);
            if (reading_.least_lot_seconds <= 0) refuse(text, "is not a time with its unit, such as 4 h");
        });
    }

    void read_time(Dialect& own) {
        schedule::ClockSpec clock;
        with("time.unit", [&](const std::string& text) {
            const std::string unit = lowered(text);
            clock.unit = unit.ends_with('s') ? unit.substr(0, unit.size() - 1) : unit;
            own.seconds_per_unit = schedule::seconds_in(clock.unit);
        });
        with("time.zone", [&](const std::string& text) { clock.zone = text; });
        with("time.origin", [&](const std::string& text) {
            clock.origin = read_date(text, own);
            own.origin_year = std::stoi(clock.origin.substr(0, 4));
            if (own.seconds_per_unit == 0) own.seconds_per_unit = schedule::seconds_in(std::nullopt);
            reading_.spec.time = clock;
        });
        reading_.configured.seconds_per_unit = own.seconds_per_unit;
        reading_.configured.origin_year = own.origin_year;
    }

    Reading& reading_;
    std::map<std::string, Given> given_;
    char separator_ = ',';
};

}  // namespace

/// The first row counts as a header even where it is a setting, since many such files have none.
int settings_score(std::span<const Row> rows) {
    const std::vector<std::string>& cells = rows.front().cells;
    return cells.size() >= 2 && (key_of(cells[1]) == "value" || !find_setting(cells[0]).empty()) ? 1 : 0;
}

std::string setting_name(std::string_view name) {
    if (std::string setting = find_setting(name); !setting.empty()) return setting;
    const std::vector<std::string> names = setting_names();
    refuse(name, "is no setting" + suggestion_or_choices(lowered(name), std::vector<std::string_view>(
                                                                            names.begin(), names.end())));
}

void read_settings(Reading& reading) {
    SettingsReader(reading).read();
}

}  // namespace swo::io::csv
