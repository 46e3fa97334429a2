namespace CbPa;

/// <summary>The means that a world recorded for one cluster. It compares by value, so that outcomes do too.</summary>
internal sealed class Measures() : SortedList<string, double>(StringComparer.Ordinal)
{
    public override bool Equals(object? obj) => obj is Measures other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
