package swo;

import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/** What jobs use and make. Its stock never falls below 0. */
public final class PlantMaterial {
    final Part part;

    /** The id is what jobs name it by. */
    public PlantMaterial(String id) { this(Json.of("id", id)); }

    PlantMaterial(Map<String, Object> json) { part = new Part("material", json, this::tryWrite); }

    /** What there is of it when the plan begins; 0 unless given. */
    public PlantMaterial stock(double stock) { return part.set(this, "stock", stock); }

    /** Adds a delivery. */
    public PlantMaterial delivery(Temporal at, double amount) {
        return part.append(this, "deliveries", Json.of("at", at, "amount", amount));
    }

    /** Adds a delivery. */
    public PlantMaterial delivery(long at, double amount) {
        return part.append(this, "deliveries", Json.of("at", at, "amount", amount));
    }

    /** What jobs name it by. */
    public String getId() { return part.id; }

    /** What there is of it when the plan begins. Null means 0. */
    public Double getStock() { return part.number("stock"); }

    /** What will come. */
    public List<Delivery> getDeliveries() { return part.list("deliveries", Delivery::new); }

    @Override
    public String toString() {
        return "PlantMaterial " + part.id;
    }

    private boolean tryWrite(Target to, String field, Object value) {
        if (!field.equals("deliveries")) return false;
        for (Delivery next : getDeliveries()) Api.builderRemoveMaterialDelivery(to.builder, to.id, next.at);
        for (Delivery next : getDeliveries()) Api.builderAddMaterialDelivery(to.builder, to.id, next.at, next.amount);
        return true;
    }

    /** An amount that will come. */
    public static final class Delivery extends Value {
        private final Moment at;
        private final double amount;

        private Delivery(Object json) {
            at = Moment.read(Json.object(json).get("at"));
            amount = ((Number) Json.object(json).get("amount")).doubleValue();
        }

        /** When it can be used. */
        public Moment at() { return at; }

        /** How much comes. */
        public double amount() { return amount; }

        @Override
        Object[] members() {
            return new Object[] {"at", at, "amount", amount};
        }
    }
}
