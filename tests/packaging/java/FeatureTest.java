import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.time.*;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import swo.*;

class FeatureTest {
    @Test
    void typedClassesCoverTheWholeFormat() throws IOException {
        ProblemBuilder plant =
            new ProblemBuilder().name("Größe").time(LocalDateTime.of(2026, 3, 2, 6, 0), ZoneId.of("Europe/Berlin"));
        plant.now(1).frozenUntil(2).objective(Term.LATE_JOBS, 3).meta("[1]").addResource("R", 1).capacity("R", 2);
        plant.variability(0.2).accept("zero_durations");
        plant.add(new WorkCalendar("c")
                      .shift(Set.of(DayOfWeek.MONDAY, DayOfWeek.SUNDAY), LocalTime.of(6, 0), LocalTime.of(22, 0))
                      .open(5, null)
                      .closed(7, 8L));
        plant.add(
            new Line("L").availableFrom(1).initialFamily("a").initialAttribute("k", "v").calendar("c").closed(3, 4L));
        plant.change(
            new Line("L").costPerUnit(0.5).parallelChangeovers(true).uninterruptedSetups(true).setupNeeds("R", 1).meta(
                "2"));
        plant.change(new Line("L").efficiency(0.8).variability(0.1));
        Changeover[][] square = {{null, Changeover.of(4).costing(5)}, {Changeover.FORBIDDEN, Changeover.of(0)}};
        plant.add(new ChangeoverTable()
                      .by("k")
                      .lines("L")
                      .otherwise(Changeover.of(Duration.ofHours(1)).costing(2))
                      .rule("v", "*", Changeover.FORBIDDEN)
                      .matrix(List.of("v", "w"), square));
        plant.add(new Job("A").doneAt(-5)).add(new Job("A2").doneOn("L", -9, -6));
        plant.add(new Job("B").attribute("k", "v").running("L", Duration.ofMinutes(3)));
        plant.add(new Job("C").family("a").attribute("k", "w").durationOn("L", Duration.ofHours(2)).release(1));
        plant.change(
            new Job("C").due(LocalDate.of(2026, 3, 3)).weight(2).deadline(9000).skipCost(7).uninterrupted(true));
        plant.change(
            new Job("C").order("O").after("A", 4).needs("R", 1).pin("L", 30).planned("L", 1, 2).meta("{\"x\": 1}"));
        plant.add(new PlantResource("S").shift("old", 1)).change(new PlantResource("S").shift("c", 3));
        plant.add(new PlantMaterial("M").stock(1.5).delivery(1, 1)).clearDeliveries("M");
        plant.change(new PlantMaterial("M").delivery(6, 2));
        JobLink overlap = new JobLink("B").lag(1).maxLag(Duration.ofHours(1)).fromStart(true);
        plant.change(new Job("C").earlyWeight(0.5).uses("M", 2).makes("M", 0.25).link(overlap));
        assertEquals(Fixtures.problem("whole-format.json").toJson(), plant.build().toJson());
    }

    @Test
    void errorsHaveTheNativeMessageAndPlace() {
        ProblemBuilder plant = new ProblemBuilder().time(Instant.EPOCH, ZoneOffset.UTC).add(new Line("L1"));
        assertThrows(SwoException.class, () -> plant.add(new Job("工").duration(Duration.ofSeconds(90))));
        SwoException error = assertThrows(SwoException.class, plant.add(new Job("工").duration(1, "L2"))::build);
        assertEquals(List.of(Status.INPUT, "jobs[0].lines[0]"), List.of(error.status(), error.place()));
        assertTrue(error.getMessage().contains("\"工\""));
    }

    @Test
    void aStoreLearnsALinesPaceAndThePlanSaysItsRisk() throws IOException {
        ProblemBuilder plant =
            new ProblemBuilder().now(9000).add(new Line("L")).add(new Job("next").duration(100).due(9130));
        for (int n = 0; n < 40; n++)
            plant.add(new Job("old" + n).duration(100).doneOn("L", 200L * n, 200L * n + 105 + 10 * (n % 5)));
        try (Store store = new Store(Fixtures.pathOf("learned-java.db")); Solver solver = new Solver(plant.build())) {
            solver.attachStore(store, "plant");
            solver.save();
            Solution plan = solver.best();
            assertEquals(0.805, plan.learned().get(0).efficiency(), 0.015);
            assertEquals(plan.learned().get(0).efficiency(), store.listLearned("plant").get(0).efficiency());
            assertEquals(0.65, plan.jobs().get(0).onTimeChance(), 0.15);
            assertTrue(plan.summary().expectedCost() > plan.summary().cost());
        }
    }

    @Test
    void aBadNightIsHeldBackAndAStoreIsRestored() throws IOException {
        Job stopped = new Job("A").duration(1).planned("L", 0, 1);
        try (Store store = new Store(Fixtures.pathOf("held-java.db"));
             Solver good = new Solver(
                 new ProblemBuilder().frozenUntil(9).add(new Line("L").availableFrom(50)).add(stopped).build());
             Solver empty = new Solver(
                 new ProblemBuilder().add(new Line("L")).add(new Job("A").duration(1, new String[0])).build())) {
            good.attachStore(store, "plant");
            assertNull(good.holdReason());
            good.save();
            assertEquals(List.of("A"), good.best().thawed());
            assertTrue(store.listSchedule("plant", Store.PUBLISHED).get(0).thawed());

            empty.attachStore(store, "plant");
            SwoException held = assertThrows(SwoException.class, empty::save);
            assertEquals(List.of(Status.HELD_BACK, 2L), List.of(held.status(), held.run()));
            assertTrue(held.getMessage().endsWith("it places no job, while the published run 1 has 1 unfinished"));
            assertEquals(empty.holdReason(), store.getRun("plant", held.run()).heldBack());
            store.restoreTo(Fixtures.pathOf("restored-java.db"));
        }
        try (Store restored = new Store(Fixtures.pathOf("restored-java.db"))) {
            assertEquals(1, restored.getRun("plant", Store.PUBLISHED).run());
        }
    }

    @Test
    void aPlanIsEditedStoredExplainedAndQuoted() throws IOException {
        Map<String, byte[]> files =
            Fixtures.plant().toCsv().stream().collect(Collectors.toMap(CsvFile::name, CsvFile::data));
        try (Store store = new Store(Fixtures.pathOf("Größe-java.db"));
             Solver solver = new Solver(Problem.fromCsv(files, Map.of()))) {
            solver.attachStore(store, "plant");
            String before = solver.best().toJson();
            solver.edit(batch -> batch.removeJob("WO00001").change(new Job("WO00002").weight(9)));
            Solution plan = solver.best();
            assertEquals(solver.save(), store.getRun("plant", Store.PUBLISHED).run());
            ScheduledJob first = plan.jobs().get(0);
            assertEquals(first.id(), store.listSchedule("plant", Store.LATEST).get(0).job());
            assertEquals(
                Duration.between(first.startAt(), first.endAt()), plan.toDuration(first.end() - first.start()));
            assertTrue(
                new Diff(before, plan.toJson()).changes().stream().anyMatch(change -> change.kind().equals("removed")));
            assertEquals(List.of(), solver.problem().check(plan.toJson()).faults());
            Explanation why = plan.explain();
            ExplainedJob worst = why.jobs().get(0);
            assertEquals(worst.lateness(), why.partsOf(worst).stream().mapToLong(DelayPart::amount).sum());
            Quote quote = plan.quote(List.of(new Job("N").family("C001").duration(Duration.ofHours(1))), Duration.ZERO);
            assertTrue(quote.offer(OfferKind.HARMLESS).possible());
            assertTrue(plan.toHtml(before).contains("WO00002"));
        }
    }

    @Test
    void latenessIsTracedToABottleneckAndQuotesCanBeInterrupted() {
        String plant = "{'lines': [{'id': 'saw'}, {'id': 'booth'}], 'jobs': ["
            + "{'id': 'big', 'durations': {'saw': 60}, 'deadline': 60}, {'id': 'cut', 'durations': {'saw': 5}},"
            + "{'id': 'paint', 'durations': {'booth': 5}, 'after': ['cut'], 'due': 10}]}";
        String order = "{'id': 'N', 'durations': {'booth': 5}, 'deadline': 5}".replace('\'', '"');
        Duration patience = Duration.ofMinutes(1);
        try (Solver solver = new Solver(Problem.fromJson(plant.replace('\'', '"')))) {
            solver.setOption("iterations", 50);
            Solution plan = solver.solve(null);
            Explanation why = plan.explainPlant(patience);
            ExplainedJob late = why.jobs().get(0);
            assertEquals("big", why.causesOf(late, why.partsOf(late).get(0)).get(0).subject());
            assertEquals(BottleneckKind.LINE, why.bottlenecks().get(0).bottleneckKind());
            assertEquals(60, why.bottlenecks().get(0).latenessSaved());
            assertTrue(plan.toHtmlWithRelief(patience, null).contains("one more line like"));

            assertEquals(List.of(), plan.quote(order, patience).violations(OfferKind.HARMLESS));
            Thread.currentThread().interrupt();
            Quote stopped = plan.quote(order, patience);
            assertTrue(Thread.interrupted());
            assertEquals(70, stopped.violations(OfferKind.HARMLESS).get(0).amount());
        }
    }

    @Test
    void graphsAreColoured() {
        Map<String, Integer> slots =
            new ColoringSolver(new Graph(List.of("a", "b", "c"), 0, 1, 1, 2)).solve(null).assignment();
        assertEquals(slots.get("a"), slots.get("c"));
        assertNotEquals(slots.get("a"), slots.get("b"));
    }

    @Test
    void aDomainOfOnesOwnIsSearchedAndItsExceptionsComeBack() {
        AtomicBoolean broken = new AtomicBoolean();
        Domain lastGoesFirst = new Domain() {
            @Override
            public double construct(int[] order) {
                System.gc();
                if (broken.get()) throw new ArithmeticException();
                return IntStream.of(order).takeWhile(element -> element != 3).count();
            }

            @Override
            public void blame(double[] blame) {
                blame[3] = 1;
            }

            @Override
            public double lowerBound() {
                return 0;
            }
        };
        CustomSolver solver = new CustomSolver(List.of("a", "b", "c", "d"), lastGoesFirst);
        broken.set(true);
        assertThrows(ArithmeticException.class, () -> solver.solve(null));
        broken.set(false);
        assertEquals(3, solver.solve(null).order()[0]);
    }
}
