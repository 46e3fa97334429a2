using System.Collections.ObjectModel;

namespace CbPa;

/// <summary>An immutable list that compares by value, so that records holding one do too.</summary>
internal sealed class NumberList(IEnumerable<double> values) : ReadOnlyCollection<double>([.. values])
{
    public override bool Equals(object? obj) => obj is NumberList other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
