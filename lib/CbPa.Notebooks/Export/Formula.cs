using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>
/// As much of TeX as a label needs. It is set with letters and three tags that plotly.js knows too, so it looks the
/// same in a notebook, in the lab and in a picture, with no MathJax.
/// </summary>
internal sealed partial class Formula
{
    private const int MostLetters = 500;
    private static readonly string[] Functions = ["max", "min", "log", "ln", "exp", "sin", "cos"];

    private readonly Queue<string> tokens;

    public Formula(string tex)
    {
        Tex = tex;
        tokens = new(Token().Matches(tex).Select(token => token.Value));
        Html = tex.Length <= MostLetters ? Sequence(upright: false) : throw Refusal("It is too long for a label.");
        if (tokens.Count > 0 || Html.Length == 0)
        {
            throw Refusal("It is empty, or has a } too many.");
        }
    }

    public string Tex { get; }

    public string Html { get; }

    /// <summary>With _ and ^ in place of the tags.</summary>
    public string Plain =>
        System.Net.WebUtility.HtmlDecode(
            Tag()
                .Replace(Html, tag => tag.Value switch
                    {
                        "<sub>" => "_",
                        "<sup>" => "^",
                        _ => "",
                    })
        );

    private string Sequence(bool upright)
    {
        var html = "";
        while (tokens.TryPeek(out var next) && next != "}")
        {
            html += Item(upright);
        }

        return html;
    }

    private string Group(bool upright)
    {
        var html = Sequence(upright);
        return tokens.TryDequeue(out _) ? html : throw Refusal("A } is missing.");
    }

    private string Item(bool upright) =>
        !tokens.TryDequeue(out var token)
            ? throw Refusal("It ends too soon.")
            : token switch
            {
                "{" => Group(upright),
                "_" => $"<sub>{Item(upright)}</sub>",
                "^" => $"<sup>{Item(upright)}</sup>",
                @"\mathrm" => Item(upright: true),
                @"\bar" => Item(upright: true) + "\u0304",
                @"\hat" => Item(upright: true) + "\u0302",
                @"\sqrt" => Item(upright) is var root && Tag().Replace(root, "").Length > 1 ? $"√({root})" : $"√{root}",
                @"\," => "\u2009",
                @"\%" => "%",
                "-" => "−",
                "=" or "<" or ">" => $" {Notebooks.Html.Label(token)} ",
                ['\\', .. var name] when Functions.Contains(name) => name,
                ['\\', .. var name] when LatexText.SymbolOf(name) is { } symbol => $"{symbol}",
                [var letter] when char.IsAsciiLetter(letter) => upright ? token : $"<i>{token}</i>",
                [var sign] when char.IsAsciiDigit(sign) || "+*/()[]|.,:;!'".Contains(sign) => token,
                _ => throw Refusal($"It has '{token}'."),
            };

    private InputException Refusal(string cause) =>
        new(
            $@"The formula '{Tex}' cannot be set. {cause} Use letters, digits, signs, _ and ^, Greek and symbols such as \tau and \le, \max, \mathrm, \bar, \hat and \sqrt, with no $."
        );

    [GeneratedRegex(@"\\[A-Za-z]+|\\.|[^ ]", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();
}
