// Generated from swo.h, by bindings/imports/generate.py.
package swo;

// clang-format off
final class Setters {
    private Setters() {}

    static boolean tryWrite(Target to, String field, Object value) {
        switch (to.kind + "." + field) {
            case "resource.capacity": Api.builderSetResourceCapacity(to.builder, to.id, to.units(value)); return true;
            case "material.stock": Api.builderSetMaterialStock(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "line.available_from": Api.builderSetLineAvailableFrom(to.builder, to.id, Moment.read(value)); return true;
            case "line.initial_family": Api.builderSetLineInitialFamily(to.builder, to.id, (String) value); return true;
            case "line.initial_attributes": Json.object(value).forEach((name, item) -> Api.builderSetLineInitialAttribute(to.builder, to.id, name, (String) item)); return true;
            case "line.calendar": Api.builderSetLineCalendar(to.builder, to.id, (String) value); return true;
            case "line.cost_per_unit": Api.builderSetLineCostPerUnit(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "line.efficiency": Api.builderSetLineEfficiency(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "line.variability": Api.builderSetLineVariability(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "line.parallel_changeovers": Api.builderSetLineParallelChangeovers(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "line.uninterrupted_setups": Api.builderSetLineUninterruptedSetups(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "line.setup_needs": Json.object(value).forEach((name, item) -> Api.builderSetLineSetupNeed(to.builder, to.id, name, to.units(item))); return true;
            case "line.meta": Api.builderSetLineMeta(to.builder, to.id, (String) value); return true;
            case "job.family": Api.builderSetJobFamily(to.builder, to.id, (String) value); return true;
            case "job.order": Api.builderSetJobOrder(to.builder, to.id, (String) value); return true;
            case "job.attributes": Json.object(value).forEach((name, item) -> Api.builderSetJobAttribute(to.builder, to.id, name, (String) item)); return true;
            case "job.release": Api.builderSetJobRelease(to.builder, to.id, Moment.read(value)); return true;
            case "job.due": Api.builderSetJobDue(to.builder, to.id, Moment.read(value)); return true;
            case "job.deadline": Api.builderSetJobDeadline(to.builder, to.id, Moment.read(value)); return true;
            case "job.weight": Api.builderSetJobWeight(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "job.early_weight": Api.builderSetJobEarlyWeight(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "job.skip_cost": Api.builderSetJobSkipCost(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "job.uninterrupted": Api.builderSetJobUninterrupted(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "job.needs": Json.object(value).forEach((name, item) -> Api.builderSetJobNeed(to.builder, to.id, name, to.units(item))); return true;
            case "job.uses": Json.object(value).forEach((name, item) -> Api.builderSetJobUses(to.builder, to.id, name, ((Number) item).doubleValue())); return true;
            case "job.makes": Json.object(value).forEach((name, item) -> Api.builderSetJobMakes(to.builder, to.id, name, ((Number) item).doubleValue())); return true;
            case "job.meta": Api.builderSetJobMeta(to.builder, to.id, (String) value); return true;
            default: return false;
        }
    }
}
