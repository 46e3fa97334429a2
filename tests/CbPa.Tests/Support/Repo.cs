using System.Diagnostics;
using System.Globalization;
using System.Text;
using CsvHelper;

namespace CbPa.Tests;

/// <summary>The checkout that the tests run in, and the programs that they start.</summary>
internal static class Repo
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string KernelVersion =>
        System.Xml.Linq.XDocument.Parse(Text("Directory.Packages.props")).Descendants("KernelVersion").Single().Value;

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    public static string Text(string relative) => File.ReadAllText(PathOf(relative));

    public static List<Dictionary<string, string>> Rows(string relative)
    {
        using var csv = new CsvReader(new StreamReader(PathOf(relative)), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Select(row =>
                    ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)
                ),
        ];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    public static IEnumerable<string> Notebooks() =>
        Directory.EnumerateFiles(PathOf("notebooks"), "*.ipynb").Select(path => Path.GetFileName(path)).Order();

    /// <summary>Skips a test whose tool is absent; under .ci/run, which installs the tools, it fails instead.</summary>
    public static void Needs(bool present, string tool)
    {
        SlowAttribute.Require();
        Assert.SkipWhen(
            !present && Environment.GetEnvironmentVariable("CBPA_NO_SKIPS") is null,
            $"{tool} is not installed."
        );
        Assert.True(present, $"{tool} is not installed.");
    }

    public static Outcome Cbpa(string folder, string[] arguments, params (string Name, string Value)[] environment) =>
        Start("dotnet", folder, [Path.Combine(AppContext.BaseDirectory, "CbPa.Cli.dll"), .. arguments], environment);

    public static Outcome Start(
        string program,
        string folder,
        string[] arguments,
        params (string Name, string Value)[] environment
    )
    {
        SlowAttribute.Require();
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(8)) || !Task.WaitAll([output, error], TimeSpan.FromMinutes(1)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)} did not finish.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CbPaNotebooks.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);

    internal sealed record Outcome(int ExitCode, string Output, string Error)
    {
        public Outcome Succeeded()
        {
            Assert.True(ExitCode == 0, $"Exit code {ExitCode}:\n{Error}\n{Output}");
            return this;
        }
    }
}
