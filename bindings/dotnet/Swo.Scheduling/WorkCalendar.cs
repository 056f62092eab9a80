namespace Swo;

/// <summary>Days of the week.</summary>
[Flags]
public enum Days
{
    /// <summary>Monday.</summary>
    Monday = 1,
    /// <summary>Tuesday.</summary>
    Tuesday = 2,
    /// <summary>Wednesday.</summary>
    Wednesday = 4,
    /// <summary>Thursday.</summary>
    Thursday = 8,
    /// <summary>Friday.</summary>
    Friday = 16,
    /// <summary>Saturday.</summary>
    Saturday = 32,
    /// <summary>Sunday.</summary>
    Sunday = 64,
    /// <summary>Monday to Friday.</summary>
    Weekdays = 31,
    /// <summary>Monday to Sunday.</summary>
    All = 127,
}

/// <summary>When lines work: its shifts and open periods, less its closed ones. With neither it is always open.</summary>
public sealed class WorkCalendar(string id)
{
    /// <summary>What lines name it by.</summary>
    public string Id => id;

    /// <summary>Shifts, by the time of day. One that ends at or before its start ends on the next day.</summary>
    public IList<(Days Days, TimeSpan From, TimeSpan To)> Weekly { get; } = [];

    /// <summary>Extra open time.</summary>
    public IList<Period> Open { get; } = [];

    /// <summary>Holidays and stoppages.</summary>
    public IList<Period> Closed { get; } = [];

    internal void WriteTo(BuilderHandle to)
    {
        // Seconds are passed on, so that the library refuses them.
        static string Clock(TimeSpan time) =>
            $"{(int)time.TotalHours:00}:{time.Minutes:00}" + (time.Ticks % TimeSpan.TicksPerMinute == 0 ? "" : $":{time.Seconds:00}");

        foreach (var (days, from, until) in Weekly)
        {
            Api.BuilderAddCalendarShift(to, id, (int)days, Clock(from), Clock(until));
        }
        foreach (var period in Open)
        {
            Api.BuilderAddCalendarOpen(to, id, period.From, period.To);
        }
        foreach (var period in Closed)
        {
            Api.BuilderAddCalendarClosed(to, id, period.From, period.To);
        }
    }
}
