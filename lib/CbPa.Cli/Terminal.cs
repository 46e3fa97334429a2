using System.Diagnostics;

namespace CbPa.Cli;

/// <summary>Progress and remarks go to standard error, so that standard output is only the result.</summary>
internal static class Terminal
{
    // Taken once, because the kernel redirects the console while a cell runs.
    private static readonly TextWriter Error = Console.Error;
    private static int statusLength;

    public static void Line(string text)
    {
        Status("");
        Error.WriteLine(text);
    }

    /// <summary>A line that the next one overwrites. It is left out of logs.</summary>
    public static void Status(string text)
    {
        if (!Console.IsErrorRedirected && statusLength + text.Length > 0)
        {
            Error.Write($"\r{text.PadRight(statusLength)}\r");
            statusLength = text.Length;
        }
    }

    /// <summary>
    /// Shows the share done once work has taken a second: in place on a terminal, and every five seconds in a log.
    /// </summary>
    public sealed class Progress : IProgress<double>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private double nextSeconds = 1;

        public void Report(double value)
        {
            var seconds = clock.Elapsed.TotalSeconds;
            if (value >= 1)
            {
                Status("");
            }
            else if (seconds >= nextSeconds)
            {
                nextSeconds = seconds + (Console.IsErrorRedirected ? 5 : 0.1);
                Action<string> show = Console.IsErrorRedirected ? Line : Status;
                show(Text(value, seconds));
            }
        }

        public static string Text(double doneShare, double seconds)
        {
            // The first sliver of a job is mostly its setting up, and says nothing about the rest.
            var toGo = doneShare > 1e-6 ? $", about {seconds * (1 - doneShare) / doneShare:F0} s to go" : "";
            return $"{100 * doneShare:F0}% done{toGo} (Ctrl+C cancels)";
        }
    }
}
