// materials.csv and deliveries.csv.
#include <algorithm>

#include "io/csv/cell_reader.hpp"
#include "schedule/model/problem.hpp"

namespace swo::io::csv {
namespace {

void read_stocks_and_deliveries(Reading& reading) {
    std::vector<schedule::MaterialSpec>& materials = reading.spec.materials;
    SheetIdIndex ids("materials");
    const auto read_stocks = [&](Records& row) {
        row.warn_of_spare_columns(false);
        while (row.next()) {
            reading.note(item_path("materials", materials.size()), row.place());
            ids.add(materials.emplace_back(RowReader(reading, row).read<schedule::MaterialSpec>()).id);
        }
    };
    reading.each_sheet("materials", {{"id", "stock"}}, R"(the columns "id" and "stock")", read_stocks);

    const auto read_material = [&](std::string_view id, Dialect&) { return ids.resolve(id); };
    const auto read_deliveries = [&](Records& row) {
        row.warn_of_spare_columns(false);
        while (row.next()) {
            const std::size_t material = row.need("material", read_material);
            if (!row.is_valid()) continue;
            std::vector<schedule::DeliverySpec>& deliveries = materials[material].deliveries;
            reading.note(item_path(item_path("materials", material) + ".deliveries", deliveries.size()),
                         row.place());
            deliveries.push_back(RowReader(reading, row).read<schedule::DeliverySpec>());
        }
    };
    reading.each_sheet("deliveries", {{"material", "at", "amount"}},
                       R"(the columns "material", "at" and "amount")", read_deliveries);
}

bool has_columns_for_materials(Reading trial) {
    bool is_found = false;
    const Columns columns = columns_of<schedule::JobSpec>();
    trial.each_sheet("jobs", columns, "", [&](const Records& row) {
        for (const std::size_t column : row.spare_columns()) {
            const std::string name = columns.name_of(row.heading(column));
            is_found = is_found || name.starts_with("uses.") || name.starts_with("makes.");
        }
    });
    return is_found;
}

/// The first fault in the two sheets, with its place.
std::optional<std::string> first_fault_of_materials(Reading trial) {
    trial.diagnostics = {};
    read_stocks_and_deliveries(trial);
    try {
        (void)trial.diagnostics.conclude();
        (void)schedule::compile(trial.spec);
        return std::nullopt;
    } catch (const Error& failure) {
        if (failure.kind() != ErrorKind::input) throw;
        if (trial.diagnostics.fault_count() == 0)
            return trial.place_of(failure.place()) + ": " + failure.cause();
        const std::string_view faults = failure.what();
        return std::string(faults.substr(0, faults.find('\n')));
    }
}

}  // namespace

void read_materials(Reading& reading) {
    if (!reading.has_sheet("materials") && !reading.has_sheet("deliveries")) return;
    // Release 1.0 passed over these files. A stock list that happens to have our columns, and that no job
    // refers to, must not stop such a folder with a negative stock or a repeated id.
    const std::optional<std::string> fault = first_fault_of_materials(reading);
    if (fault && !has_columns_for_materials(reading))
        return reading.diagnostics.warn("the materials",
                                        "no job uses any, and they are not read because of " + *fault);
    read_stocks_and_deliveries(reading);
}

}  // namespace swo::io::csv
