namespace CbPa;

internal static class Sentences
{
    /// <summary>A message as one line, with numbers that read the same in every locale.</summary>
    public static string Of(FormattableString text) => FormattableString.Invariant(text).ReplaceLineEndings(" ");
}
