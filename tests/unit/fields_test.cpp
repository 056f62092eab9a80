// What a table of fields drives, tried on a made-up record with shapes that no real record has yet.

#include "helpers.hpp"
#include "io/csv/cell_reader.hpp"
#include "io/csv/cell_writer.hpp"
#include "schedule/model/field_checks.hpp"

namespace swo::schedule {

struct TankSpec {
    std::string id;
    std::string side = "left";
    std::optional<Time> soak;
    std::optional<Cost> fee;
    Named<Cost> holds;
    std::vector<PeriodSpec> washes;
    std::string meta;
};

inline constexpr std::array<std::string_view, 2> kTankSides{"left", "right"};

template <>
inline constexpr auto kFields<TankSpec> = std::tuple{
    describe<&TankSpec::id>("id", FieldType::id, "", {.required = true}),
    describe<&TankSpec::side>("side", FieldType::text, "", {.choices = kTankSides}),
    describe<&TankSpec::soak>("soak", FieldType::duration, ""),
    describe<&TankSpec::fee>("fee", FieldType::amount, ""),
    describe<&TankSpec::holds>("holds", FieldType::amount, ""),
    describe<&TankSpec::washes>("washes", FieldType::record, ""),
    describe<&TankSpec::meta>("meta", FieldType::json, ""),
};

}  // namespace swo::schedule

namespace swo::testing {
namespace {

using schedule::TankSpec;

constexpr std::string_view kFullTank =
    R"({"id": "T", "side": "right", "soak": 0, "fee": 1.5, "holds": {"oil": 0.25}, )"
    R"("washes": [{"from": 1, "to": 2}, {"from": 9}], "meta": [1]})";

TankSpec tank_from(std::string_view json) {
    return io::SpecReader::read_record<TankSpec>({io::parse_json(json), {}});
}

/// The tank in the sheet's first row as JSON, and the warnings after it.
std::string tank_in_sheet(const std::string& text) {
    io::csv::Folder folder;
    folder.add("lines.csv", text);
    std::map<std::string, io::csv::Dialect> dialects;
    io::csv::Reading reading(folder, dialects);
    std::string result;
    reading.each_sheet("lines", io::csv::columns_of<TankSpec>(), "", [&](io::csv::Records& row) {
        io::csv::RowReader reader(reading, row);
        reader.match_columns<TankSpec>();
        if (row.next()) result = io::record_json(reader.read<TankSpec>());
    });
    for (const std::string& warning : reading.diagnostics.conclude()) result += " " + warning;
    return result;
}

TEST(FieldTable, ARecordSurvivesJsonAndASheet) {
    EXPECT_EQ(io::record_json(tank_from(kFullTank)), kFullTank);
    const IdIndex jobs("job", "jobs");
    io::csv::SpecSheet sheet({}, jobs);
    sheet.put_row(tank_from(kFullTank));
    EXPECT_EQ(tank_in_sheet(sheet.write()), kFullTank);
}

TEST(FieldTable, DefaultsAreNotWritten) {
    EXPECT_EQ(io::record_json(tank_from(R"({"id": 1, "side": "left", "fee": null, "holds": {}})")),
              R"({"id": "1"})");
}

TEST(FieldTable, ValuesAreCheckedByTheirType) {
    const auto fault_of = [](const std::string& field) -> std::string {
        try {
            check_fields(tank_from(R"({"id": "T", )" + field + "}"), Place());
            return "";
        } catch (const Error& error) {
            return error.what();
        }
    };
    EXPECT_EQ(fault_of(R"("soak": 5)"), "");
    EXPECT_EQ(fault_of(R"("soak": -5)"), "soak: a duration must not be negative, but this is -5");
    EXPECT_EQ(fault_of(R"("fee": -1)"), "fee: must not be negative, but this is -1");
    EXPECT_EQ(fault_of(R"("side": "rihgt")"), R"(side: unknown value "rihgt"; did you mean "right"?)");
}

}  // namespace
}  // namespace swo::testing
