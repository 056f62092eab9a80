using System.Collections;

namespace Swo.Interop;

/// <summary>The job, line, resource or material of a builder that fields are written to.</summary>
internal readonly struct Target(BuilderHandle builder, string kind, string id)
{
    internal BuilderHandle Builder => builder;

    internal string Kind => kind;

    internal string Id => id;

    internal long Units(Duration duration) => duration.Span is null ? duration.Units : duration.In(builder, ToString());

    internal long[] Units(ICollection<Duration> durations)
    {
        var (units, count) = (new long[durations.Count], 0);
        foreach (var duration in durations)
        {
            units[count++] = Units(duration);
        }
        return units;
    }

    public override string ToString() => $"{kind} \"{id}\"";
}

/// <summary>
/// Values by their names in JSON, as a host set them or as <see cref="JsonTree"/> read them. The generated
/// <see cref="Setters"/> write them to a builder, so a plain field needs only a property that calls Get and Set.
/// </summary>
internal sealed class Fields(Dictionary<string, object?> values)
{
    // With room for those of a usual job.
    internal Fields() : this(new(7)) { }

    /// <summary>JSON has fewer types than the properties, so its numbers and texts are converted.</summary>
    internal static T As<T>(object? value)
    {
        if (value is T same)
        {
            return same;
        }
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        return value switch
        {
            null => default!,
            long units when type == typeof(Moment) => (T)(object)(Moment)units,
            string date when type == typeof(Moment) => (T)(object)Moment.Parse(date),
            long units when type == typeof(Duration) => (T)(object)(Duration)units,
            long whole when type == typeof(double) => (T)(object)(double)whole,
            _ => (T)value,
        };
    }

    internal static void ForEachEntry(object entries, Action<string, object?> write)
    {
        foreach (DictionaryEntry entry in (IDictionary)entries)
        {
            write((string)entry.Key, entry.Value);
        }
    }

    internal static Dictionary<string, T> MapOf<T>(object? entries)
    {
        var map = new Dictionary<string, T>();
        ForEachEntry(entries ?? map, (name, value) => map[name] = As<T>(value));
        return map;
    }

    internal T Get<T>(string name)
    {
        lock (values)
        {
            return As<T>(values.TryGetValue(name, out var value) ? value : null);
        }
    }

    internal void Set(string name, object? value)
    {
        lock (values)
        {
            values[name] = value;
        }
    }

    internal Dictionary<string, T> GetMap<T>(string name)
    {
        lock (values)
        {
            var entries = Get<object?>(name);
            return (Dictionary<string, T>)(values[name] = entries as Dictionary<string, T> ?? MapOf<T>(entries));
        }
    }

    internal void SetMap<T>(string name, IDictionary<string, T>? entries) => Set(name, entries is null ? null : new Dictionary<string, T>(entries));

    /// <summary>Removes a field that its class writes by itself.</summary>
    internal T Take<T>(string name)
    {
        var value = Get<T>(name);
        Set(name, null);
        return value;
    }

    internal Fields? TakeObject(string name) => Take<Dictionary<string, object?>?>(name) is { } members ? new(members) : null;

    internal List<T>? TakeList<T>(string name) => Take<List<object?>?>(name)?.ConvertAll(As<T>);

    internal List<T> TakeObjects<T>(string name, Func<Fields, T> read) =>
        TakeList<Dictionary<string, object?>>(name)?.ConvertAll(members => read(new(members))) ?? [];

    internal void WriteTo(Target to)
    {
        lock (values)
        {
            foreach (var field in values)
            {
                if (field.Value is not null && !Setters.TryWrite(to, field.Key, field.Value))
                {
                    throw new SwoException(Status.Input, $"{to}: this package cannot set \"{field.Key}\"; use Patch", "");
                }
            }
        }
    }
}
