package swo;

import java.util.List;
import java.util.Map;

/** A crew, a mould or a tool, which jobs and changeovers hold while they run. */
public final class PlantResource {
    final Part part;

    /** The id is what jobs and lines name it by. */
    public PlantResource(String id) { this(Json.of("id", id, "capacity", 0L)); }

    PlantResource(Map<String, Object> json) { part = new Part("resource", json, this::tryWrite); }

    /** How much there is of it. */
    public PlantResource capacity(long capacity) { return part.set(this, "capacity", capacity); }

    /**
     * Instead of a capacity, adds people who are there while a calendar is open. Work that needs them waits for them.
     */
    public PlantResource shift(String calendar, long capacity) {
        return part.append(this, "shifts", Json.of("calendar", calendar, "capacity", capacity));
    }

    /** It is a tool that stays on a line between jobs whose "family", or attribute of this name, is its id. */
    public PlantResource mountedAs(String by) { return part.set(this, "mounted_as", by); }

    /** What jobs and lines name it by. */
    public String getId() { return part.id; }

    /** How much there is of it, or 0 if it has shifts. */
    public long getCapacity() { return part.get("capacity") == null ? 0 : (Long) part.get("capacity"); }

    /** What names it as a mounted tool. */
    public String getMountedAs() { return (String) part.get("mounted_as"); }

    /** Its shifts. */
    public List<Shift> getShifts() { return part.list("shifts", Shift::new); }

    @Override
    public String toString() {
        return "PlantResource " + part.id;
    }

    private boolean tryWrite(Target to, String field, Object value) {
        if (!field.equals("shifts")) return field.equals("capacity") && part.get("shifts") != null;
        if (getCapacity() != 0) throw new SwoException(Status.INPUT, to + ": give either capacity() or shift()", "");
        // This drops the shifts that it had.
        Api.builderSetResourceCapacity(to.builder, to.id, 0);
        for (Shift shift : getShifts()) Api.builderAddResourceShift(to.builder, to.id, shift.calendar, shift.capacity);
        return true;
    }

    /** So many people, while a calendar is open. */
    public static final class Shift extends Value {
        private final String calendar;
        private final long capacity;

        private Shift(Object json) {
            calendar = (String) Json.object(json).get("calendar");
            capacity = (Long) Json.object(json).get("capacity");
        }

        /** When they are there. */
        public String calendar() { return calendar; }

        /** How many they are. */
        public long capacity() { return capacity; }

        @Override
        Object[] members() {
            return new Object[] {"calendar", calendar, "capacity", capacity};
        }
    }
}
