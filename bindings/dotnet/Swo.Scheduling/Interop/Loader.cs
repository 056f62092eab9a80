using System.Runtime.InteropServices;

namespace Swo.Interop;

/// <summary>Finds the native library and checks its version, before the first call into it.</summary>
internal static class Loader
{
    internal const string Library = "swo";
    private const string Override = "SWO_LIBRARY";

    // Not a static constructor, which would bury the message in a TypeInitializationException.
    private static readonly Lazy<int> Loaded = new(Load);

    internal static void Ensure() => _ = Loaded.Value;

    private static int Load()
    {
        if (IntPtr.Size != 8)
        {
            throw new PlatformNotSupportedException("libswo needs a 64-bit process; turn off \"Prefer 32-bit\".");
        }
        Prepare(Environment.GetEnvironmentVariable(Override));
        int version;
        try
        {
            version = swo_version_number();
        }
        catch (DllNotFoundException missing)
        {
            throw new DllNotFoundException(
                $"The native libswo could not be loaded. The package has it for linux-x64 and win-x64; {Override} can name another file. {missing.Message}",
                missing);
        }
        return version >= Api.HeaderVersion
            ? version
            : throw new NotSupportedException(
                $"The native libswo has version {version}, but this package needs {Api.HeaderVersion} or later; remove the older copy.");
    }

#if NET
    private static void Prepare(string? path)
    {
        if (!string.IsNullOrEmpty(path))
        {
            NativeLibrary.SetDllImportResolver(typeof(Loader).Assembly, (_, _, _) => NativeLibrary.Load(path));
        }
    }
#else
    // .NET Framework may run a shadow copy of this assembly, far from the library. Once that is loaded, its name finds it.
    private static void Prepare(string? path)
    {
        var domain = AppDomain.CurrentDomain;
        var folder = Path.Combine(domain.BaseDirectory, domain.RelativeSearchPath?.Split(';')[0] ?? "");
        if (RuntimeInformation.IsOSPlatform(OSPlatform.Windows))
        {
            _ = LoadLibraryW(string.IsNullOrEmpty(path) ? Path.Combine(folder, "swo.dll") : path!);
        }
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern IntPtr LoadLibraryW(string path);
#endif

    [DllImport(Library)]
    private static extern int swo_version_number();
}
