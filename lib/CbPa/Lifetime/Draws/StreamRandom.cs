namespace CbPa;

/// <summary>
/// The generator that users' code is given. The numbers of a seeded <see cref="Random"/> depend linearly on earlier
/// ones, which biases rare events. The methods that are not overridden here call those that are.
/// </summary>
internal sealed class StreamRandom(RandomStream stream) : Random(0)
{
    public override double NextDouble() => stream.Uniform();

    public override int Next() => Next(int.MaxValue);

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)(NextDouble() * ((long)maxValue - minValue)));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    protected override double Sample() => NextDouble();
}
