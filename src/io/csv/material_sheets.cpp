// materials.csv and deliveries.csv.
#include "io/csv/cell_reader.hpp"

namespace swo::io::csv {

void read_materials(Reading& reading) {
    std::vector<schedule::MaterialSpec>& materials = reading.spec.materials;
    SheetIdIndex ids("materials");
    const auto read_stocks = [&](Records& row) {
        check_spare_columns(reading, row);
        while (row.next()) {
            reading.note(item_path("materials", materials.size()), row.place());
            ids.add(materials.emplace_back(RowReader(reading, row).read<schedule::MaterialSpec>()).id);
        }
    };
    reading.each_sheet("materials", {{"id", "stock"}}, R"(the columns "id" and "stock")", read_stocks);

    const auto read_material = [&](std::string_view id, Dialect&) { return ids.resolve(id); };
    const auto read_deliveries = [&](Records& row) {
        check_spare_columns(reading, row);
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

}  // namespace swo::io::csv
