// Generated from swo.h, by bindings/imports/generate.py.
package swo;

// clang-format off
final class Setters {
    private Setters() {}

    static boolean tryWrite(Target to, String field, Object value) {
        switch (to.kind) {
            case "resource": return resource(to, field, value);
            case "material": return material(to, field, value);
            case "line": return line(to, field, value);
            case "job": return job(to, field, value);
            default: return false;
        }
    }

    static boolean resource(Target to, String field, Object value) {
        switch (field) {
            case "capacity": Api.builderSetResourceCapacity(to.builder, to.id, to.units(value)); return true;
            case "mounted_as": Api.builderSetResourceMountedAs(to.builder, to.id, (String) value); return true;
            default: return false;
        }
    }

    static boolean material(Target to, String field, Object value) {
        switch (field) {
            case "stock": Api.builderSetMaterialStock(to.builder, to.id, ((Number) value).doubleValue()); return true;
            default: return false;
        }
    }

    static boolean line(Target to, String field, Object value) {
        switch (field) {
            case "available_from": Api.builderSetLineAvailableFrom(to.builder, to.id, Moment.read(value)); return true;
            case "initial_family": Api.builderSetLineInitialFamily(to.builder, to.id, (String) value); return true;
            case "initial_attributes": Json.object(value).forEach((name, item) -> Api.builderSetLineInitialAttribute(to.builder, to.id, name, (String) item)); return true;
            case "calendar": Api.builderSetLineCalendar(to.builder, to.id, (String) value); return true;
            case "cost_per_unit": Api.builderSetLineCostPerUnit(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "efficiency": Api.builderSetLineEfficiency(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "variability": Api.builderSetLineVariability(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "parallel_changeovers": Api.builderSetLineParallelChangeovers(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "uninterrupted_setups": Api.builderSetLineUninterruptedSetups(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "setup_needs": Json.object(value).forEach((name, item) -> Api.builderSetLineSetupNeed(to.builder, to.id, name, to.units(item))); return true;
            case "unlimited": Api.builderSetLineUnlimited(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "batch_capacity": Api.builderSetLineBatchCapacity(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "meta": Api.builderSetLineMeta(to.builder, to.id, (String) value); return true;
            default: return false;
        }
    }

    static boolean job(Target to, String field, Object value) {
        switch (field) {
            case "size": Api.builderSetJobSize(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "max_duration": Api.builderSetJobMaxDuration(to.builder, to.id, to.units(value)); return true;
            case "route": Api.builderSetJobRoute(to.builder, to.id, (String) value); return true;
            case "family": Api.builderSetJobFamily(to.builder, to.id, (String) value); return true;
            case "order": Api.builderSetJobOrder(to.builder, to.id, (String) value); return true;
            case "attributes": Json.object(value).forEach((name, item) -> Api.builderSetJobAttribute(to.builder, to.id, name, (String) item)); return true;
            case "release": Api.builderSetJobRelease(to.builder, to.id, Moment.read(value)); return true;
            case "due": Api.builderSetJobDue(to.builder, to.id, Moment.read(value)); return true;
            case "deadline": Api.builderSetJobDeadline(to.builder, to.id, Moment.read(value)); return true;
            case "weight": Api.builderSetJobWeight(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "early_weight": Api.builderSetJobEarlyWeight(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "skip_cost": Api.builderSetJobSkipCost(to.builder, to.id, ((Number) value).doubleValue()); return true;
            case "uninterrupted": Api.builderSetJobUninterrupted(to.builder, to.id, (Boolean) value ? 1 : 0); return true;
            case "needs": Json.object(value).forEach((name, item) -> Api.builderSetJobNeed(to.builder, to.id, name, to.units(item))); return true;
            case "uses": Json.object(value).forEach((name, item) -> Api.builderSetJobUses(to.builder, to.id, name, ((Number) item).doubleValue())); return true;
            case "makes": Json.object(value).forEach((name, item) -> Api.builderSetJobMakes(to.builder, to.id, name, ((Number) item).doubleValue())); return true;
            case "meta": Api.builderSetJobMeta(to.builder, to.id, (String) value); return true;
            default: return false;
        }
    }
}
