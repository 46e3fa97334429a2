namespace CbPa.Lab;

/// <summary>
/// Limits what one cell sends to the page, so that the page can always answer Stop. The first outputs are sent at
/// once. Later ones are held, and the last of those are sent when the cell ends. The cell's result and the results of
/// its exercises are never dropped.
/// </summary>
internal sealed class OutputLimit(Action<Output> send)
{
    // For the first outputs, and again for the last: about 20 figures, 700 sentences or 4,000 lines.
    private const int Budget = 400_000;

    private readonly Queue<Output> held = [];
    private readonly Dictionary<string, Output> earlyExercises = [];
    private Output? result;
    private bool isResultEarly;
    private bool isHolding;
    private bool hasDropped;
    private int sentCost;
    private int heldCost;

    /// <summary>Adds the value in which the cell ends.</summary>
    public void AddResult(Output output)
    {
        result = output;
        Add(output);
    }

    public void Add(Output output)
    {
        if (!isHolding && sentCost + output.Cost <= Budget)
        {
            sentCost += output.Cost;
            send(output);
            return;
        }

        if (!isHolding)
        {
            isHolding = true;
            send(Output.Held);
        }

        held.Enqueue(output);
        heldCost += output.Cost;
        while (heldCost > Budget)
        {
            DropOldest();
        }
    }

    /// <summary>Sends what was held.</summary>
    public void Finish()
    {
        var last = new List<Output>();
        if (hasDropped)
        {
            last.Add(Output.Remark("This cell showed too much for the page, so some outputs are left out here."));
        }

        last.AddRange(earlyExercises.Values);
        if (isResultEarly)
        {
            last.Add(result!);
        }

        last.AddRange(Output.WithTextJoined(held));
        last.ForEach(send);
    }

    private void DropOldest()
    {
        var oldest = held.Dequeue();
        heldCost -= oldest.Cost;
        if (ReferenceEquals(oldest, result))
        {
            isResultEarly = true;
            return;
        }

        hasDropped = true;
        if (oldest.Exercise is { } name)
        {
            earlyExercises[name] = oldest;
        }
    }
}
