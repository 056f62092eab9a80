import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import org.junit.jupiter.api.Test;
import swo.*;

class ServiceTest {
    @Test
    void typedClassesCoverTheFurtherRules() throws IOException {
        ProblemBuilder plant = new ProblemBuilder().add(new WorkCalendar("c").open(0, null));
        plant.add(new PlantResource("m").capacity(1).mountedAs("family")).addResource("Ann", 1);
        plant.add(new Line("L").cleaning(100, 30, 2, 95)).add(new Line("U").unlimited(true));
        plant.add(new Line("F").batchCapacity(2.5)).add(new Line("K"));
        plant.add(new Job("A").family("m").durationOn("L", 10).lock("L", List.of("B"), List.of("D")));
        JobLink held = new JobLink("A").lag(5).hold(LinkHold.START).calendar("c");
        plant.add(new Job("B").order("O").route("in").durationOn("F", 20).size(2).maxDuration(40).link(held));
        plant.add(new Job("C").order("O").route("out").durationOn("U", 90));
        JobMode withAnn = new JobMode("x").duration(7, List.of("K")).needs("Ann", 1).cost(3);
        plant.add(new Job("D").mode(withAnn).mode(new JobMode("y").durationOn("K", 9)).pin("K").pinnedMode("x"));
        plant.change(new Job("D").settingUp("K", 4).planned("K", 0, 9).plannedMode("y"));
        plant.add(
            new Job("E").mode(new JobMode("x").durationOn("U", 5)).running("U", 2).runningMode("x").runningSince(-3));
        plant.add(new Job("G").mode(new JobMode("x").durationOn("K", 5)).doneOn("K", -1).doneMode("x"));
        Problem problem = Fixtures.problem("further-rules.json");
        assertEquals(problem.toJson(), plant.build().toJson());
        assertEquals(problem.toJson(), Problem.fromData(problem.toData()).toJson());

        Solution plan = problem.check(Files.readString(Fixtures.pathOf("further-rules-plan.json"))).solution();
        List<ScheduledJob> jobs = plan.jobs();
        assertEquals(List.of(45L, true, 1, "x"),
            List.of(jobs.get(0).leave(), jobs.get(0).cleaned(), jobs.get(2).load(), jobs.get(3).mode()));
        assertEquals(List.of("C"), plan.notChosen());
    }

    @Test
    void aChangeToWhatIsThereAlreadyChangesNothing() throws IOException {
        for (String file : List.of("whole-format.json", "further-rules.json")) {
            Problem problem = Fixtures.problem(file);
            ProblemBuilder plant = new ProblemBuilder(problem);
            ProblemData data = problem.toData();
            data.getMaterials().forEach(plant::change);
            data.getLines().forEach(plant::change);
            data.getCalendars().forEach(plant::change);
            data.getResources().forEach(plant::change);
            data.getJobs().forEach(job -> plant.change(problem.findJob(job.getId()).get()));
            assertEquals(problem.toJson(), plant.build().toJson());
        }
    }

    @Test
    void oneStoppageOrDeliveryIsRemoved() throws IOException {
        ProblemBuilder plant =
            new ProblemBuilder(Fixtures.problem("whole-format.json")).change(new Line("L").closed(50, 60L));
        assertEquals(List.of(true, false, true),
            List.of(plant.removeStoppage("L", 3), plant.removeStoppage("L", 3), plant.removeDelivery("M", 6)));
        assertEquals(50, plant.build().toData().getLines().get(0).getClosed().get(0).from().units());
    }

    @Test
    void aPlannerAcceptsAnOfferAndPublishesAList() throws IOException {
        Problem problem = new ProblemBuilder().add(new Line("L")).add(new Job("A").duration(10).due(10)).build();
        try (Store store = new Store(Fixtures.pathOf("planner-java.db")); Solver solver = new Solver(problem)) {
            solver.attachStore(store, "plant");
            Solution accepted = solver.accept(
                solver.best().quote(List.of(new Job("N").duration(5)), Duration.ZERO), OfferKind.HARMLESS);
            assertEquals("L", solver.findJob("N").get().getLockedLine());
            assertTrue(solver.findJob("n").isEmpty());
            solver.setLabel("with N");
            assertEquals("with N", store.getRun("plant", solver.save()).label());
            store.liftLock("plant", "N");
            long run = store.publishList("plant", "job,line\nN,L\nA,L\n".getBytes(StandardCharsets.UTF_8), null);
            assertEquals(5, new Diff(accepted, store.loadSolution("plant", run)).orders().get(0).lateness());
            assertEquals(1, store.liftAllLocks("plant"));
        }
    }

    @Test
    void datesAreReadWhateverTheirOffset() {
        for (String zone : List.of("America/St_Johns", "Asia/Kolkata", "Europe/Paris")) {
            for (String time : List.of("2026-03-02T06:00:09", "2026-03-02T06:00:09.5", "1880-01-01T06:00")) {
                if (time.startsWith("1880") && !zone.startsWith("Europe")) continue;
                LocalDateTime origin = LocalDateTime.parse(time);
                ProblemBuilder plant = new ProblemBuilder().time(origin, ZoneId.of(zone)).add(new Line("L"));
                ScheduledJob job = new Solver(plant.add(new Job("A").duration(90)).build()).best().jobs().get(0);
                assertEquals(origin.plusMinutes(90).atZone(ZoneId.of(zone)).toOffsetDateTime(), job.endAt());
            }
        }
    }

    @Test
    void whatTheLastOnNextThrowsComesBackToTheSubscriber() throws IOException {
        CompletableFuture<Object> end = new CompletableFuture<>();
        RuntimeException thrown = new IllegalStateException();
        try (Solver solver = new Solver(Fixtures.plant())) {
            solver.improvements(Duration.ZERO).subscribe(new Flow.Subscriber<Solution>() {
                public void onSubscribe(Flow.Subscription subscription) { subscription.request(Long.MAX_VALUE); }
                public void onNext(Solution plan) {
                    if (plan.summary().stopReason() != StopReason.NONE) throw thrown;
                }
                public void onError(Throwable failure) { end.complete(failure); }
                public void onComplete() { end.complete("complete"); }
            });
            assertSame(thrown, end.join());
        }
    }
}
