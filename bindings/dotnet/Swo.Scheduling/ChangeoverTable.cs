namespace Swo;

/// <summary>What it takes to go from one product to another.</summary>
public sealed class Changeover(Duration time, double cost = 0)
{
    /// <summary>It must not happen.</summary>
    public static Changeover Forbidden { get; } = new(long.MinValue);

    /// <summary>The line's time that it takes.</summary>
    public Duration Time => time;

    /// <summary>The money that it takes.</summary>
    public double Cost => cost;
}

/// <summary>Changeovers by family, or by one attribute. Several tables on one line add up.</summary>
public sealed class ChangeoverTable
{
    private const long NotGiven = long.MinValue + 1;

    /// <summary>The attribute that it reads. Null means the family.</summary>
    public string? By { get; set; }

    /// <summary>Where it applies. Null means on every line.</summary>
    public IReadOnlyList<string>? Lines { get; set; }

    /// <summary>Changeovers by pair. Either value may be "*".</summary>
    public IList<(string From, string To, Changeover Changeover)> Rules { get; } = [];

    /// <summary>A square of changeovers, from row to column. A null cell is not given.</summary>
    public (IReadOnlyList<string> Values, Changeover?[,] Cells)? Matrix { get; set; }

    /// <summary>For different values that nothing else covers.</summary>
    public Changeover? Default { get; set; }

    internal void AddTo(BuilderHandle to)
    {
        long Units(Changeover? changeover) => changeover?.Time.In(to, "a changeover") ?? NotGiven;

        // A table cannot be taken out again, so all that can fail comes first.
        var (values, square) = Matrix ?? ([], new Changeover[0, 0]);
        if (square.GetLength(0) != values.Count || square.GetLength(1) != values.Count)
        {
            throw new SwoException(Status.Input, "a changeover matrix needs a row and a column for each of its values", "");
        }
        var cells = square.Cast<Changeover?>().ToArray();
        var (times, ruleTimes, usual) = (cells.Select(Units).ToArray(), Rules.Select(rule => Units(rule.Changeover)).ToArray(), Units(Default));

        var table = Api.BuilderAddChangeovers(to, By, Lines, Lines?.Count ?? 0);
        for (var i = 0; i < Rules.Count; i++)
        {
            Api.BuilderAddChangeoverRule(to, table, Rules[i].From, Rules[i].To, ruleTimes[i], Rules[i].Changeover.Cost);
        }
        Matrix.IfGiven(_ => Api.BuilderSetChangeoverMatrix(to, table, values, values.Count, times, [.. cells.Select(cell => cell?.Cost ?? 0)]));
        (Default?.Cost).IfGiven(cost => Api.BuilderSetChangeoverDefault(to, table, usual, cost));
    }
}
