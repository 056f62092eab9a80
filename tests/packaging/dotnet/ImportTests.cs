using System.Text;

namespace Swo.Tests;

public class ImportTests
{
    [Fact]
    public void AnUnusedTimeStopsTheImportUntilTheDraftMapIsPassed()
    {
        var exports = new Exports().Add("x.csv", Encoding.UTF8.GetBytes("Order,Machine,Hours,Cooling (h)\n1,Saw,1.5,4\n"));
        Assert.Contains("column Cooling (h)", Assert.Throws<SwoException>(() => exports.Import()).Message);
        using var problem = exports.Import(exports.DraftMap());
        Assert.Contains("unused: \"Cooling (h)\"", problem.ImportReport);
    }

    [Fact]
    public void ExportsAndWorkbooksGoInAndOut()
    {
        var exports = new Exports().Add("x.csv", Encoding.UTF8.GetBytes("Order,Where,Hours\n007,Säge,1.5\nTotal,,1.5\n"))
            .Set("time.origin", "2026-03-02");
        Assert.Contains("no column names the machines", Assert.Throws<SwoException>(() => exports.Import()).Message);
        using var problem = exports.Import(exports.DraftMap(Encoding.UTF8.GetBytes("sheet,column,meaning\nx.csv,Where,lines\n")));
        Assert.Contains("\"Where\": lines", problem.ImportReport);
        Assert.Contains("row of totals", Assert.Throws<SwoException>(problem.RequireNoWarnings).Message);
        using var solver = new Solver(Problem.FromXlsx(problem.ToXlsx()));
        using var verdict = problem.CheckDispatchList(solver.Best().ToXlsx());
        var job = Assert.Single(verdict.Solution!.Jobs);
        Assert.Equal(("007", "Säge", 90L), (job.Id, job.Line, job.End));
    }
}
