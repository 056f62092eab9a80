import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import swo.*;

class HostTest {
    @Test
    void eightSolversUnderGarbageCollectionGiveThePlanThatCGives() throws IOException {
        List<CompletableFuture<Solution>> plans = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            Solver solver = new Solver(Fixtures.plant());
            solver.setOption("seed", 7);
            solver.setOption("threads", 2);
            solver.setOption("iterations", 1000);
            plans.add(solver.solveAsync(null, progress -> System.gc()));
        }
        for (CompletableFuture<Solution> plan : plans) {
            assertEquals(
                Fixtures.withoutStats(Fixtures.read("plan.json")), Fixtures.withoutStats(plan.join().toJson()));
        }
    }

    @Test
    void aCancelOrAnInterruptIsNeverLostAndNeverHitsTheNextRun() throws Exception {
        Solver solver = new Solver(Fixtures.plant());
        CompletableFuture<Solution> running = solver.solveAsync(null);
        solver.cancel();
        assertEquals("cancel", running.join().summary().stoppedBy());

        Thread.currentThread().interrupt();
        assertEquals("cancel", solver.solve(null).summary().stoppedBy());
        assertTrue(Thread.interrupted());
        solver.setOption("iterations", 1);
        assertEquals("iterations", solver.solve(null).summary().stoppedBy());

        solver.setOption("iterations", "none");
        solver.solveAsync(null).cancel(true);
        while (!solver.progress().stoppedBy().equals("cancel")) Thread.sleep(1);
    }

    @Test
    void whatACallbackThrowsComesBack() throws IOException {
        Solver solver = new Solver(Fixtures.plant());
        CompletableFuture<Solution> running = solver.solveAsync(null, progress -> { throw new ArithmeticException(); });
        assertInstanceOf(ArithmeticException.class, assertThrows(CompletionException.class, running::join).getCause());
        assertTrue(solver.solve(Duration.ZERO).feasible());
    }

    @Test
    void useAfterCloseIsAnOrdinaryException() throws IOException {
        Solver solver = new Solver(Fixtures.plant());
        Solution plan = solver.best();
        CompletableFuture<Solution> running = solver.solveAsync(null);
        assertEquals(Status.STATE, assertThrows(SwoException.class, () -> solver.solve(null)).status());
        solver.close();
        solver.close();
        plan.close();
        assertInstanceOf(
            IllegalStateException.class, assertThrows(CompletionException.class, running::join).getCause());
        assertThrows(IllegalStateException.class, plan::jobs);
    }

    @Test
    void memoryIsFlatOverTwoThousandSolves() throws IOException {
        Problem problem = Fixtures.plant();
        long warm = residentPagesAfter(problem, 300);
        assertTrue(residentPagesAfter(problem, 2000) - warm < 5000);
    }

    private static long residentPagesAfter(Problem problem, int solves) throws IOException {
        for (int i = 0; i < solves; i++) {
            try (Solver solver = new Solver(problem)) {
                solver.setOption("iterations", 1);
                try (Solution plan = solver.solve(null)) {
                    assertFalse(plan.toJson().isEmpty());
                }
            }
        }
        return Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]);
    }
}
