import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import swo.*;

class ImportTest {
    @Test
    void anUnusedTimeStopsTheImportUntilTheDraftMapIsPassed() {
        Exports exports = new Exports().add("x.csv", "Order,Machine,Hours,Cooling (h)\n1,Saw,1.5,4\n".getBytes(UTF_8));
        assertTrue(assertThrows(SwoException.class, exports::importProblem).getMessage().contains("Cooling (h)"));
        try (Problem problem = exports.importProblem(exports.draftMap())) {
            assertTrue(problem.importReport().contains("unused: \"Cooling (h)\""));
        }
    }

    @Test
    void exportsAndWorkbooksGoInAndOut() {
        byte[] sheet = "Order,Where,Hours\n007,Säge,1.5\nTotal,,1.5\n".getBytes(UTF_8);
        Exports exports = new Exports().add("x.csv", sheet).set("time.origin", "2026-03-02");
        assertTrue(assertThrows(SwoException.class, exports::importProblem).getMessage().contains("the machines"));
        byte[] map = exports.draftMap("sheet,column,meaning\nx.csv,Where,lines\n".getBytes(UTF_8));
        try (Problem problem = exports.importProblem(map);
             Solver solver = new Solver(Problem.fromXlsx(problem.toXlsx(), Map.of()))) {
            assertTrue(problem.importReport().contains("\"Where\": lines"));
            assertTrue(
                assertThrows(SwoException.class, problem::requireNoWarnings).getMessage().contains("row of totals"));
            ScheduledJob job = problem.checkDispatchList(solver.best().toXlsx()).solution().jobs().get(0);
            assertEquals(List.of("007", "Säge", 90L), List.of(job.id(), job.line(), job.end()));
        }
    }
}
