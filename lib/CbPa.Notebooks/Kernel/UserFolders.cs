using System.Runtime.InteropServices;

namespace CbPa.Notebooks;

/// <summary>Where programs keep one user's files on one operating system.</summary>
internal sealed record UserFolders(OSPlatform Platform, string Home, Func<string, string?> ReadEnvironment)
{
    public static UserFolders Current =>
        new(
            Array.Find([OSPlatform.Windows, OSPlatform.OSX], RuntimeInformation.IsOSPlatform),
            Environment.GetFolderPath(
                Environment.SpecialFolder.UserProfile,
                Environment.SpecialFolderOption.DoNotVerify
            ),
            Environment.GetEnvironmentVariable
        );

    /// <summary>The folder of desktop programs' settings.</summary>
    public string Settings
    {
        get
        {
            if (Platform == OSPlatform.Windows)
            {
                return Variable("APPDATA") ?? Path.Combine(Home, "AppData", "Roaming");
            }

            return Platform == OSPlatform.OSX
                ? Path.Combine(Home, "Library", "Application Support")
                : Variable("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");
        }
    }

    /// <summary>The folder of programs' data, by the convention of Linux.</summary>
    public string XdgData => Variable("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share");

    /// <summary>Jupyter's data folder, in which it looks for kernels.</summary>
    public string JupyterData
    {
        get
        {
            if (Variable("JUPYTER_DATA_DIR") is { } chosen)
            {
                return chosen;
            }

            return Platform == OSPlatform.OSX
                ? Path.Combine(Home, "Library", "Jupyter")
                : Path.Combine(Platform == OSPlatform.Windows ? Settings : XdgData, "jupyter");
        }
    }

    /// <summary>An environment variable. An empty one counts as absent.</summary>
    public string? Variable(string name) => ReadEnvironment(name) is { Length: > 0 } value ? value : null;
}
