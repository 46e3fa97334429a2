namespace CbPa;

/// <summary>
/// Sentences on how a table was read. Two tables with the same numbers are equal wherever they came from.
/// </summary>
internal readonly record struct TableNote(string? Text)
{
    public bool Equals(TableNote other) => true;

    public override int GetHashCode() => 0;
}
