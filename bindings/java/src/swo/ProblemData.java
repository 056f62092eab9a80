package swo;

import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * A whole problem as plain objects, from {@link Problem#toData}. Its lists, its objective and their members may be
 * changed, and then given to {@link Problem#fromData}. A getter gives null for what is left out.
 */
public final class ProblemData {
    private final Map<String, Object> json;
    private final Map<String, Object> time;
    private final Map<Term, Double> objective = new EnumMap<>(Term.class);
    private final List<String> accept;
    private final List<WorkCalendar> calendars;
    private final List<PlantResource> resources;
    private final List<PlantMaterial> materials;
    private final List<Line> lines;
    private final List<ChangeoverTable> changeovers;
    private final List<Job> jobs;

    ProblemData(Map<String, Object> json) {
        this.json = json;
        time = Json.object(json.get("time"));
        for (Map.Entry<String, Object> weight : Json.object(json.get("objective")).entrySet()) {
            Term term = Term.valueOf(weight.getKey().toUpperCase(Locale.ROOT));
            objective.put(term, ((Number) weight.getValue()).doubleValue());
        }
        // An objective that names nothing weighs nothing, unlike none at all.
        if (objective.isEmpty() && json.containsKey("objective")) objective.put(Term.TARDINESS, 0.0);
        accept = Json.list(json.get("accept"), String.class ::cast);
        calendars = parts("calendars", WorkCalendar::new);
        resources = parts("resources", PlantResource::new);
        materials = parts("materials", PlantMaterial::new);
        lines = parts("lines", Line::new);
        changeovers = parts("changeovers", ChangeoverTable::new);
        jobs = parts("jobs", Job::new);
    }

    /** Its name. */
    public String getName() { return (String) json.get("name"); }

    /** The date that is time 0. Without one, the problem is in plain units. */
    public Moment getOrigin() { return Moment.read(time.get("origin")); }

    /** The IANA name of the plant's zone. It counts only with an origin. */
    public String getZone() { return (String) time.getOrDefault("zone", "UTC"); }

    /** In which it counts time. It counts only with an origin. */
    public ChronoUnit getUnit() { return ChronoUnit.valueOf(unitName().toUpperCase(Locale.ROOT) + "S"); }

    /** Nothing starts before this. */
    public Moment getNow() { return Moment.read(json.get("now")); }

    /** Jobs that were planned to start before this keep their line and their order. */
    public Moment getFrozenUntil() { return Moment.read(json.get("frozen_until")); }

    /** That of the lines that state none. */
    public Double getVariability() {
        return json.get("variability") == null ? null : ((Number) json.get("variability")).doubleValue();
    }

    /** The weights of the cost's terms. If it is empty, tardiness and setup time weigh 1. */
    public Map<Term, Double> getObjective() { return objective; }

    /** The kinds of doubtful input that are meant as they stand. */
    public List<String> getAccept() { return accept; }

    /** When its lines work. */
    public List<WorkCalendar> getCalendars() { return calendars; }

    /** Its crews, moulds and tools. */
    public List<PlantResource> getResources() { return resources; }

    /** What its jobs use and make. */
    public List<PlantMaterial> getMaterials() { return materials; }

    /** Its lines. */
    public List<Line> getLines() { return lines; }

    /** Its changeover tables. */
    public List<ChangeoverTable> getChangeovers() { return changeovers; }

    /** Its jobs, finished ones included. */
    public List<Job> getJobs() { return jobs; }

    /** Any JSON of yours. */
    public String getMeta() { return (String) json.get("meta"); }

    void writeTo(ProblemBuilder to) {
        if (getOrigin() != null) Api.builderSetTime(to.handle, getOrigin().date, unitName(), getZone());
        Api.builderSetNow(to.handle, getNow());
        Api.builderSetFrozenUntil(to.handle, getFrozenUntil());
        to.variability(getVariability()).name(getName()).meta(getMeta());
        objective.forEach(to::objective);
        accept.forEach(to::accept);
        calendars.forEach(to::add);
        resources.forEach(to::add);
        materials.forEach(to::add);
        lines.forEach(to::add);
        changeovers.forEach(to::add);
        jobs.forEach(to::add);
    }

    private String unitName() { return (String) time.getOrDefault("unit", "minute"); }

    private <T> List<T> parts(String field, Function<Map<String, Object>, T> read) {
        return Json.list(json.remove(field), item -> read.apply(Json.object(item)));
    }
}
