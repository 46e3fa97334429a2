namespace CbPa;

/// <summary>A scenario, file or strategy cannot be used. The message is one line, with the cause and the fix.</summary>
public sealed class InputException : Exception
{
    internal InputException(FormattableString message, Exception? cause = null)
        : base(Sentences.Of(message), cause) { }

    /// <summary>Empty, so that a notebook shows the message alone. The fault is in the input, not the code.</summary>
    public override string StackTrace => "";

    /// <summary>The message alone.</summary>
    public override string ToString() => Message;

    /// <summary>The scenario key at fault, so that a file reader can add its line.</summary>
    internal string? Key { get; init; }
}
