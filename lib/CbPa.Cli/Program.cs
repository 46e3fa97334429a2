using System.CommandLine;
using System.Globalization;
using System.Text;
using CbPa;
using CbPa.Cli;

// Cells format numbers too, and what they write must not depend on who runs them.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);

var root = new Command(
    "cbpa",
    "Collaborative beamforming with power allocation: reproduce the paper, or run your own scenarios."
)
{
    SetupCommand.Create(),
    NewCommand.Create(),
    ReproduceCommand.Create(),
    LabCommand.Create(),
    RunCommand.Create(),
    SweepCommand.Create(),
    new System.CommandLine.Help.HelpOption { Recursive = true },
    new VersionOption(),
};
var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    return Fail($"{parsed.Errors[0].Message} See 'cbpa --help'.", 2);
}

try
{
    return await parsed.InvokeAsync(
        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(10) }
    );
}
catch (InputException error)
{
    return Fail(error.Message, 2);
}
catch (OperationCanceledException)
{
    return Fail("cancelled; earlier files are as they were.", 130);
}
catch (Exception error) when (error is ReproduceException or IOException or UnauthorizedAccessException)
{
    return Fail(error.Message, 1);
}

static int Fail(string message, int exitCode)
{
    Terminal.Line($"cbpa: {message}");
    return exitCode;
}
