import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import swo.Problem;

final class Fixtures {
    private Fixtures() {}

    static Path pathOf(String name) { return Path.of(System.getenv("SWO_FIXTURES"), name); }

    static String read(String name) throws IOException { return Files.readString(pathOf(name)); }

    static Problem plant() throws IOException { return Problem.fromJson(read("cable-plant.json")); }

    static String withoutStats(String plan) { return plan.substring(0, plan.indexOf("\"stats\"")); }
}
