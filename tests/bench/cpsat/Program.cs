// CpSat FLAT_PROBLEM SECONDS WORKERS prints each better plan as a line of JSON. ../flat.py describes the input.
using System.Text.Json;
using Google.OrTools.Sat;

var plant = JsonSerializer.Deserialize<Plant>(File.ReadAllText(args[0]), Printer.Options)!;
var model = new PlantModel(plant);
using var solver = new CpSolver { StringParameters = $"max_time_in_seconds:{args[1]} num_workers:{args[2]}" };
using var printer = new Printer(model);
return solver.Solve(model.Model, printer) is CpSolverStatus.ModelInvalid or CpSolverStatus.Infeasible ? 1 : 0;

internal sealed class Printer(PlantModel model) : CpSolverSolutionCallback
{
    public static readonly JsonSerializerOptions Options = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public override void OnSolutionCallback() =>
        Console.WriteLine(JsonSerializer.Serialize(new { Seconds = WallTime(), Cost = ObjectiveValue(), Jobs = model.Read(this) }, Options));
}
