namespace CbPa.Notebooks;

/// <summary>Whether the answer to an exercise is right.</summary>
public enum ExerciseVerdict
{
    /// <summary>No answer has been given yet.</summary>
    Unanswered,

    /// <summary>The answer is wrong, or is not of the kind that the exercise asks for.</summary>
    Wrong,

    /// <summary>The answer is right.</summary>
    Right,
}

/// <summary>
/// What the check of one exercise found, whatever kind of answer it took. The lab reads the verdict, and never the
/// message, so the message can say anything in any language.
/// </summary>
/// <param name="exercise">The exercise's name, such as "2a".</param>
/// <param name="verdict">Whether the answer is right.</param>
/// <param name="message">What the student reads.</param>
public sealed class ExerciseResult(string exercise, ExerciseVerdict verdict, string message)
{
    /// <summary>The exercise's name, such as "2a".</summary>
    public string Exercise { get; } = exercise;

    /// <summary>Whether the answer is right.</summary>
    public ExerciseVerdict Verdict { get; } = verdict;

    /// <summary>What the student reads. Each line is shown as a paragraph.</summary>
    public string Message { get; } = message;

    /// <summary>Adds the result to the output of the running cell.</summary>
    public void Show() => Notebook.Host.Display(this);

    internal string ToHtml() => string.Concat(Message.Split('\n').Select(line => $"<p>{Html.OutputText(line)}</p>"));
}
