import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import swo.*;

/**
 * A service that keeps a plant's plan up to date all day: PlantService PROBLEM STORE &lt; EVENTS. Each row of its input
 * is an event from the floor or a planner's request: at,event,job,line,detail.
 */
public final class PlantService {
    private static final String PLANT = "plant";
    private static final Duration FROZEN = Duration.ofHours(2);

    private PlantService() {}

    public static void main(String[] args) throws IOException {
        try (Problem problem = Problem.fromJson(Files.readString(Path.of(args[0])));
             Store store = new Store(Path.of(args[1])); Solver solver = new Solver(problem)) {
            solver.attachStore(store, PLANT);
            serve(solver, new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
            for (LockRow locked : store.listLocks(PLANT))
                System.out.println(locked.job() + " stays locked on " + locked.line());
            long observations = store.listLearned(PLANT).stream().mapToLong(LearnedRow::observations).sum();
            System.out.println("The store has " + observations + " observations");
        }
    }

    private static void serve(Solver solver, BufferedReader input) throws IOException {
        // The search goes on between the events. It ends by itself only when no plan can be better.
        CompletableFuture<Solution> search = solver.solveAsync(null);
        input.readLine();
        for (String row; (row = input.readLine()) != null;) {
            String[] cells = row.split(",", -1);
            try {
                String outcome = handle(solver, LocalDateTime.parse(cells[0]), cells[1], cells[2], cells[3], cells[4]);
                System.out.println(cells[0] + " " + cells[1] + ": " + outcome);
            } catch (SwoException refused) {
                // Nothing has changed, so the service goes on.
                System.out.println(cells[0] + " " + cells[1] + " is refused: " + refused.getMessage());
            }
            if (search.isDone()) {
                search.join().close();
                search = solver.solveAsync(null);
            }
        }
        solver.cancel();
        search.join().close();
    }

    private static String handle(Solver solver, LocalDateTime at, String kind, String job, String line, String detail) {
        switch (kind) {
            case "publish":
                // The floor can rely on the next hours of what is published.
                solver.edit(edit -> edit.frozenUntil(at.plus(FROZEN)));
                return "run " + solver.save();
            case "move":
                return describe(solver.move(job, line, detail.isEmpty() ? null : detail));
            case "undo":
                return describe(solver.undo());
            default:
                solver.report(event(kind, job, line, detail).at(at));
                return describe(solver.best());
        }
    }

    private static FloorEvent event(String kind, String job, String line, String detail) {
        switch (kind) {
            case "set_up":
                return FloorEvent.setUp(job).on(line);
            case "start":
                return FloorEvent.start(job).on(line);
            case "progress":
                return FloorEvent.progress(job, Double.parseDouble(detail));
            case "finish":
                return FloorEvent.finish(job);
            case "take_off":
                return FloorEvent.takeOff(job);
            case "line_down":
                return FloorEvent.lineDown(line).until(LocalDateTime.parse(detail));
            case "line_up":
                return FloorEvent.lineUp(line);
            case "advance":
                return FloorEvent.advance();
            default:
                throw new IllegalArgumentException("There is no event " + kind + ".");
        }
    }

    private static String describe(Solution plan) {
        try (plan) {
            return String.format(Locale.ROOT, "%d jobs, %d late, cost %.0f (%+.0f by hand)", plan.jobs().size(),
                plan.summary().lateCount(), plan.cost(), plan.summary().addedCost());
        }
    }
}
