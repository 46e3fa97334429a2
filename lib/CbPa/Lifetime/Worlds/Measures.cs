namespace CbPa;

/// <summary>The means that a world recorded for one cluster. It compares by value, so that outcomes do too.</summary>
internal sealed class Measures() : SortedList<string, double>(StringComparer.Ordinal)
{
    /// <summary>The value of a measure that is not in the list.</summary>
    public double Default { get; init; } = double.NaN;

    public override bool Equals(object? obj) => obj is Measures other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
