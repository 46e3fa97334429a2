using PuppeteerSharp;

namespace CbPa.Notebooks;

/// <summary>
/// Finds and starts a Chrome, Edge or Chromium that is already installed. Nothing is ever downloaded.
/// </summary>
internal static class Browser
{
    public const string Setting = "CBPA_BROWSER";

    /// <summary>
    /// The browser that the setting names ("none" for no browser), or else the first in the usual places.
    /// </summary>
    public static string? Find() => Find(Environment.GetEnvironmentVariable(Setting)?.Trim('"', ' '), UsualPlaces());

    /// <summary>A browser may be named by its path, its command, or its application on macOS.</summary>
    public static string? Find(string? chosen, IEnumerable<string> usual)
    {
        if (string.IsNullOrEmpty(chosen))
        {
            return usual.FirstOrDefault(File.Exists);
        }

        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(chosen));
        var asCommand = OnPath(chosen).Prepend(chosen).SelectMany(path => new[] { path, path + ".exe" });
        var asApplication = Path.Combine(chosen, "Contents", "MacOS", name);

        // Windows keeps browsers off the PATH.
        var isBareName = Path.GetFileName(chosen) == chosen;
        var byName = usual.Where(path => isBareName && Spelling.Same(Path.GetFileNameWithoutExtension(path), name));
        return asCommand.Append(asApplication).Concat(byName).FirstOrDefault(File.Exists);
    }

    public static Task<IBrowser> Launch(string path)
    {
        // No host name resolves, so the browser stays offline.
        List<string> arguments =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-component-update",
            "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
        ];
        if (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess)
        {
            // Chromium refuses to run as root with its sandbox on.
            arguments.Add("--no-sandbox");
        }

        return Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Headless = true,
                Timeout = 20_000,
                Args = [.. arguments],
            }
        );
    }

    /// <summary>Ends a browser that did not close when asked.</summary>
    public static void Kill(IBrowser browser)
    {
        try
        {
            browser.Process?.Kill(entireProcessTree: true);
        }
        catch (InvalidOperationException)
        {
            // It has ended already.
        }
    }

    private static IEnumerable<string> UsualPlaces()
    {
        static string Folder(Environment.SpecialFolder folder) => Environment.GetFolderPath(folder);
        string[] windowsRoots =
        [
            Folder(Environment.SpecialFolder.ProgramFiles),
            Folder(Environment.SpecialFolder.ProgramFilesX86),
            Folder(Environment.SpecialFolder.LocalApplicationData),
        ];
        string[] windowsApps =
        [
            @"Google\Chrome\Application\chrome.exe",
            @"Microsoft\Edge\Application\msedge.exe",
            @"Chromium\Application\chrome.exe",
        ];
        string[] macRoots =
        [
            "/Applications",
            Path.Combine(Folder(Environment.SpecialFolder.UserProfile), "Applications"),
        ];
        string[] macApps = ["Google Chrome", "Microsoft Edge", "Chromium"];
        string[] commands =
        [
            "google-chrome",
            "google-chrome-stable",
            "chromium",
            "chromium-browser",
            "microsoft-edge",
            "microsoft-edge-stable",
        ];
        return OperatingSystem.IsWindows()
            ? windowsRoots.SelectMany(_ => windowsApps, Path.Combine)
            : macRoots
                .SelectMany(_ => macApps, (root, app) => $"{root}/{app}.app/Contents/MacOS/{app}")
                .Concat(commands.SelectMany(OnPath));
    }

    private static IEnumerable<string> OnPath(string command) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, command));
}
