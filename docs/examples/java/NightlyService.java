import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import swo.*;

/**
 * A service that plans a plant every night: NightlyService FOLDER SECONDS HH:MM, or "now" for one run at once. It reads
 * the CSV files in FOLDER/export, and keeps the store, its backup and the dispatch list in FOLDER.
 */
public final class NightlyService {
    private static final String PLANT = "plant";

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Path folder;
    private final Duration budget;

    private NightlyService(Path folder, Duration budget) {
        this.folder = folder;
        this.budget = budget;
    }

    public static void main(String[] args) throws InterruptedException {
        NightlyService service = new NightlyService(Path.of(args[0]), Duration.ofSeconds(Long.parseLong(args[1])));
        // A search that is stopped returns its best plan, so a shutdown still saves the night's work.
        CompletableFuture<Void> ended = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            service.stop.countDown();
            ended.join();
        }));
        boolean planned = true;
        try {
            if (args[2].equals("now")) {
                planned = service.tryToPlan();
            } else {
                while (service.waitUntil(LocalTime.parse(args[2]))) service.tryToPlan();
            }
        } finally {
            ended.complete(null);
        }
        if (!planned) System.exit(1);
    }

    private boolean waitUntil(LocalTime time) throws InterruptedException {
        ZonedDateTime now = ZonedDateTime.now();
        ZonedDateTime next = now.with(time).isAfter(now) ? now.with(time) : now.plusDays(1).with(time);
        System.out.println("The next run is at " + next);
        return !stop.await(Duration.between(now, next).toNanos(), TimeUnit.NANOSECONDS);
    }

    // After a bad export, or a run that is held back, the last plan stays published and the service goes on.
    private boolean tryToPlan() {
        try {
            plan();
            return true;
        } catch (SwoException | IOException failure) {
            System.err.println("The night failed: " + failure.getMessage());
            return false;
        }
    }

    private void plan() throws IOException {
        Path storeFile = folder.resolve("plant.db");
        Path backup = folder.resolve("backup.db");
        if (storeFile.toFile().length() == 0 && Files.exists(backup)) {
            throw new IOException(storeFile + " is gone; restore it from " + backup);
        }
        try (Problem problem = Problem.fromCsv(folder.resolve("export"), Map.of()); Store store = new Store(storeFile);
             Solver solver = new Solver(problem)) {
            problem.warnings().forEach(warning -> System.out.println("Warning: " + warning));
            Optional<Long> lastRun = store.listPlants()
                                         .stream()
                                         .filter(row -> row.plant().equals(PLANT))
                                         .findAny()
                                         .map(PlantRow::publishedRun);
            solver.options().threads(Math.min(Runtime.getRuntime().availableProcessors(), 8));
            solver.attachStore(store, PLANT);

            System.out.println("Planning " + problem.jobCount() + " jobs");
            try (Solution plan = solver.solve(budget, progress -> cancelIfStopping(solver))) {
                boolean cutShort = plan.summary().stopReason() == StopReason.CANCEL;
                System.out.println("Saved run " + solver.save() + (cutShort ? ", cut short: " : ": ") + plan);
                writeDispatchList(plan);
                plan.explain().jobs().stream().limit(3).forEach(job -> System.out.println(job.text()));
                lastRun.ifPresent(run -> reportChanges(store, run, plan));
            }
            store.prune(PLANT, 30);
            store.backup(backup);
        }
    }

    private void cancelIfStopping(Solver solver) {
        if (stop.getCount() == 0) solver.cancel();
    }

    // By a rename, so that the shop floor never reads half a list.
    private void writeDispatchList(Solution plan) throws IOException {
        Path draft = Files.writeString(folder.resolve("dispatch.csv.new"), plan.toCsv(','));
        Files.move(draft, folder.resolve("dispatch.csv"), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void reportChanges(Store store, long lastRun, Solution plan) {
        try (Solution before = store.loadSolution(PLANT, lastRun)) {
            Diff diff = new Diff(before, plan);
            long moved = diff.changes().stream().filter(change -> change.changeKind() == ChangeKind.MOVED).count();
            System.out.println(moved + " jobs changed their line");
        }
    }
}
