namespace Swo;

/// <summary>The native library.</summary>
public static class Library
{
    /// <summary>Its version, such as "1.2.3".</summary>
    public static string Version => Api.Version()!;

    /// <summary>The options that <see cref="Search{TResult}.SetOption"/> takes.</summary>
    public static IReadOnlyList<Option> Options => Read.List(Api.OptionCount(), i => Api.OptionDescribe(i));
}
