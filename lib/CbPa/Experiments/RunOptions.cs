namespace CbPa;

/// <summary>How to run. None of it changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The number of threads; one for each core unless set.</summary>
    public int Threads { get; init; } = Math.Min(Environment.ProcessorCount, Limits.Threads);

    /// <summary>Receives the share of the work done, from 0 to 1, after each hundredth or each second.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Receives a warning, early in a long job, of how long it will take and how to shorten it.</summary>
    internal Action<string> Warn { get; init; } = warning => Console.Error.WriteLine(warning);

    /// <summary>The lifetime bounds have been asked for, however long they take.</summary>
    internal bool FinishesBounds { get; init; }

    /// <summary>
    /// Fills in what the caller left open. A notebook sets this, so that every call shows progress and can be stopped.
    /// </summary>
    internal static Func<RunOptions, RunOptions> Complete { get; set; } = options => options;
}
