import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.time.*;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import swo.*;

class BuilderTest {
    private static final LocalTime SIX = LocalTime.of(6, 0);

    @Test
    void anEmptyCollectionMeansNoLineAndNoArgumentsMeanAll() {
        ProblemBuilder plant = new ProblemBuilder().add(new Line("L")).add(new Job("all").duration(5));
        plant.add(new Job("none").duration(5, List.of())).add(new Job("one").duration(5, Set.of("L")));
        List<UnscheduledJob> leftOut = new Solver(plant.build()).best().unscheduled();
        assertEquals(1, leftOut.size());
        assertEquals("none", leftOut.get(0).id());
    }

    @Test
    void aCallThatFailsChangesNothing() throws IOException {
        ProblemBuilder plant = new ProblemBuilder(Fixtures.problem("whole-format.json"));
        String before = plant.build().toJson();
        failsAlone(plant, before, () -> plant.change(new Job("C").family("z").after("A", Duration.ofSeconds(90))));
        failsAlone(plant, before, () -> plant.change(new Job("C").weight(5).meta("{")));
        failsAlone(plant, before, () -> plant.change(new Line("L").closed(50, 60L).meta("{")));
        failsAlone(plant, before, () -> plant.change(new WorkCalendar("c").closed(1, 2L).shift(Set.of(), SIX, SIX)));
        failsAlone(plant, before, () -> plant.add(new WorkCalendar("d").shift(Set.of(), SIX, SIX)));
        failsAlone(plant, before, () -> plant.add(new ChangeoverTable().rule("a", null, Changeover.of(1))));
        failsAlone(plant, before, () -> plant.change(new PlantResource("S").capacity(1).shift("c", 1)));
        failsAlone(plant, before, () -> plant.add(new Job("C").weight(5)));
    }

    @Test
    void aJobThatFailsToBeAddedLeavesTheLinksToIt() {
        ProblemBuilder plant = new ProblemBuilder().add(new Line("L")).add(new Job("B").duration(1).after("A"));
        assertThrows(SwoException.class, () -> plant.add(new Job("A").meta("{")));
        Problem problem = plant.add(new Job("A").duration(1)).build();
        assertEquals(Set.of("A"), problem.toData().getJobs().get(0).getAfter().keySet());
    }

    @Test
    void everyFieldCanBeCleared() throws IOException {
        ProblemBuilder plant = new ProblemBuilder(Fixtures.problem("whole-format.json"));
        plant.clear("C", JobField.DUE)
            .change(new Job("C").family(null).notAfter("A").notAfter("B").pin(null).attribute("x", null));
        Job job = plant.build().toData().getJobs().get(3);
        assertTrue(job.getDue() == null && job.getFamily() == null && job.getPinnedLine() == null);
        assertEquals(List.of(Map.of(), 2.0), List.of(job.getAfter(), job.getWeight()));

        plant.clear("C", JobField.values()).clear("L", LineField.values());
        String json = plant.patch("[{\"op\": \"change\", \"problem\": {\"changeovers\": null}}]").build().toJson();
        assertTrue(json.replace(" ", "").contains("{\"id\":\"C\",\"durations\":{\"L\":120}}"), json);
        assertTrue(json.replace(" ", "").contains("{\"id\":\"L\"}"), json);
    }

    @Test
    void everyFieldThatCCanSetHasItsMethod() {
        for (JobField field : JobField.values()) assertTrue(hasMethod(Job.class, field), field.name());
        for (LineField field : LineField.values()) assertTrue(hasMethod(Line.class, field), field.name());
    }

    @Test
    void aProblemIsReadBack() throws IOException {
        Problem problem = Fixtures.problem("whole-format.json");
        ProblemData data = problem.toData();
        assertEquals(Map.of(Term.LATE_JOBS, 3.0), data.getObjective());
        assertEquals(java.time.temporal.ChronoUnit.MINUTES, data.getUnit());
        Job job = data.getJobs().get(3);
        assertEquals(List.of("a", "2026-03-03", 120L, 30L, Map.of("R", 1L)),
            List.of(job.getFamily(), job.getDue().date(), job.getDurations().get("L").units(),
                job.getPinnedStart().units(), job.getNeeds()));
        assertEquals(List.of(60L, Map.of("M", 2.0), 3L, 6L),
            List.of(job.getLinks().get(1).getMaxLag().units(), job.getUses(),
                data.getResources().get(1).getShifts().get(0).capacity(),
                data.getMaterials().get(0).getDeliveries().get(0).at().units()));
        assertEquals(LocalTime.of(22, 0), data.getCalendars().get(0).getShifts().get(0).until());
        assertTrue(data.getChangeovers().get(0).getRules().get(0).changeover().forbidden());
        assertEquals(problem.toJson(), Problem.fromData(data).toJson());
        assertEquals(Fixtures.plant().toJson(), Problem.fromData(Fixtures.plant().toData()).toJson());
    }

    @Test
    void formsThatTheClassesLackKeepTheirMeaning() throws IOException {
        Problem problem = Fixtures.problem("odd-forms.json");
        ProblemData data = problem.toData();
        assertEquals(Map.of("meta", "x"), data.getJobs().get(1).getAttributes());
        assertEquals(data.getMeta(), Problem.fromData(data).toData().getMeta());
        assertEquals(Fixtures.withoutStats(new Solver(problem).best().toJson()),
            Fixtures.withoutStats(new Solver(Problem.fromData(data)).best().toJson()));
        assertDoesNotThrow(() -> new ProblemBuilder(problem).clear("M \"\\", LineField.META));
    }

    @Test
    void errorsSpeakOfJava() throws IOException {
        ProblemBuilder plant = new ProblemBuilder();
        Solver solver = new Solver(Fixtures.plant());
        says("DayOfWeek", () -> plant.add(new WorkCalendar("c").shift(Set.of(), SIX, SIX)));
        says("must not be null", () -> plant.add(new Job(null)));
        says("time()", () -> plant.add(new Line("L").availableFrom(Instant.EPOCH)).build());
        says("or null", () -> solver.solve(Duration.ofSeconds(-2)));
    }

    // The method that sets one entry of a field has its name in the singular.
    private static boolean hasMethod(Class<?> model, Enum<?> field) {
        String name = "(?i)" + field.name().replace("_", "").replaceAll("S$", "S?");
        return Stream.of(model.getMethods()).anyMatch(method -> method.getName().matches(name));
    }

    private static void failsAlone(ProblemBuilder plant, String before, Executable call) {
        assertThrows(SwoException.class, call);
        assertEquals(before, plant.build().toJson());
    }

    private static void says(String words, Executable call) {
        String message = assertThrows(SwoException.class, call).getMessage();
        assertTrue(message.contains(words), message);
    }
}
