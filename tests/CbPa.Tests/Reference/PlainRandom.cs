namespace CbPa.Tests;

/// <summary>The <see cref="Random"/> of a user's rule or of a world: "The draws" in docs/model.md.</summary>
internal sealed class PlainRandom(RandomStream start) : Random
{
    // Not readonly, or each draw would advance a copy and give the same number.
    private RandomStream stream = start;

    public override double NextDouble() => stream.Uniform();

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) =>
        (int)(minValue + Math.Floor(NextDouble() * ((double)maxValue - minValue)));
}
