// Materials, and what jobs use and make of them.

#include "builder_fields.hpp"

using namespace swo;
using namespace swo::capi;
using schedule::Editor;
using schedule::JobSpec;

namespace {

void set_flow(schedule::Named<double>& amounts, const char* material, double amount) {
    schedule::set_named(amounts, text(material, "material"),
                        amount == 0 ? std::nullopt : std::optional(amount));
}

}  // namespace

swo_status swo_builder_add_material(swo_builder* builder, const char* id, double stock, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.materials.add(schedule::MaterialSpec{text(id, "id"), stock});
    });
}

swo_status swo_builder_set_material_stock(swo_builder* builder, const char* material, double stock,
                                          swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { editor.materials[text(material, "material")].stock = stock; });
}

swo_status swo_builder_add_material_delivery(swo_builder* builder, const char* material, const swo_time* at,
                                             double amount, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        editor.materials[text(material, "material")].deliveries.push_back({required_time(at, "at"), amount});
    });
}

swo_status swo_builder_remove_material_delivery(swo_builder* builder, const char* material,
                                                const swo_time* at, int64_t* removed, swo_error** error) {
    return edit(builder, error, [&](Editor& editor) {
        const size_t count = editor.remove_deliveries(text(material, "material"), required_time(at, "at"));
        if (removed != nullptr) *removed = static_cast<int64_t>(count);
    });
}

swo_status swo_builder_clear_material_deliveries(swo_builder* builder, const char* material,
                                                 swo_error** error) {
    return edit(builder, error,
                [&](Editor& editor) { editor.materials[text(material, "material")].deliveries.clear(); });
}

swo_status swo_builder_set_job_uses(swo_builder* builder, const char* job, const char* material,
                                    double amount, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { set_flow(spec.uses, material, amount); });
}

swo_status swo_builder_set_job_makes(swo_builder* builder, const char* job, const char* material,
                                     double amount, swo_error** error) {
    return edit_job(builder, job, error, [&](JobSpec& spec) { set_flow(spec.makes, material, amount); });
}
