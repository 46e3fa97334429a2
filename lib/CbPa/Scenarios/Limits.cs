namespace CbPa;

/// <summary>What the package refuses to attempt. docs/scenarios.md lists these.</summary>
internal static class Limits
{
    public const int Nodes = 2_000_000;
    public const int Links = 1000;

    /// <summary>Runs times links, summed over a sweep: every cluster's outcome is kept.</summary>
    public const int Clusters = 5_000_000;

    public const int ExportedNodes = 2_000_000;
    public const int SweepPoints = 10_000;
    public const int ConsensusNodes = 2000;
    public const int InterferencePaths = 10_000_000;

    /// <summary>For one link in one run.</summary>
    public const int SelectionTrials = 2_000_000;

    public const int TraceValues = 2_000_000;
    public const int Threads = 1024;
    public const long InputFileBytes = 200_000_000;
    public const long ResultFileBytes = 1_500_000_000;

    /// <summary>Beyond this, one slot's energy nears the rounding error of a battery's.</summary>
    public const double LifetimeSlots = 1e14;

    /// <summary>For one scenario on one core, as counted and not as timed.</summary>
    public const double WorkHours = 6;
}
