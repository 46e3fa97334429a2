using System.Text;
using System.Text.RegularExpressions;

namespace CbPa.Notebooks;

/// <summary>
/// As much of TeX as a label needs. It is set with letters and three tags that plotly.js knows too, so it looks the
/// same in a notebook, in the lab and in a picture, with no MathJax. TeX itself is stricter, so for it the formula is
/// written again, with any braces that it needs.
/// </summary>
internal sealed partial class Formula
{
    private const int MostLetters = 500;
    private const int MostNesting = 30;
    private static readonly string[] Functions = ["max", "min", "log", "ln", "exp", "sin", "cos"];

    private readonly string given;
    private readonly Queue<Match> tokens;
    private int nesting;

    public Formula(string tex)
    {
        given = tex;
        tokens = new(Token().Matches(tex));
        (Html, Tex) =
            tex.Length <= MostLetters ? Sequence(upright: false) : throw Refusal("It is too long for a label.");
        if (tokens.Count > 0 || Html.Length == 0)
        {
            throw Refusal("It is empty, or has a } too many.");
        }
    }

    public string Tex { get; }

    public string Html { get; }

    /// <summary>With _ and ^ in place of the tags.</summary>
    public string Plain
    {
        get
        {
            var marked = new StringBuilder(Html).Replace("<sub>", "_").Replace("<sup>", "^").ToString();
            return System.Net.WebUtility.HtmlDecode(Tag().Replace(marked, ""));
        }
    }

    private string? Next => tokens.TryPeek(out var next) ? next.Value.TrimStart(' ') : null;

    private Piece Sequence(bool upright)
    {
        var (html, tex) = (new StringBuilder(), new StringBuilder());

        // The scripts of the last symbol, as in "_^". A prime is a superscript.
        var scripts = "";
        while (Next is { } next && next != "}")
        {
            if (next is not ("_" or "^" or "'"))
            {
                scripts = "";
            }
            else if (CanFollow(scripts, next))
            {
                scripts += next;
            }
            else
            {
                tex.Append("{}");
                scripts = next;
            }

            var item = Item(upright);
            html.Append(item.Html);
            tex.Append(item.Tex);
        }

        return new(html.ToString(), tex.ToString());
    }

    // TeX allows a symbol one subscript and one superscript. Primes may begin the superscript.
    private static bool CanFollow(string scripts, string script) =>
        script == "_" ? !scripts.Contains('_') : scripts is "" or "_" || scripts.EndsWith('\'');

    private Piece Item(bool upright)
    {
        if (!tokens.TryDequeue(out var match))
        {
            throw Refusal("It ends too soon.");
        }

        if (++nesting > MostNesting)
        {
            throw Refusal("It is nested too deeply.");
        }

        var token = match.Value.TrimStart(' ');
        var rest = token switch
        {
            "{" => RestOfGroup(upright),
            "_" => Argument(upright, html => $"<sub>{html}</sub>"),
            "^" => Argument(upright, html => $"<sup>{html}</sup>"),
            @"\mathrm" => Argument(upright: true, html => html),
            @"\bar" => Argument(upright: true, html => html + "\u0304"),
            @"\hat" => Argument(upright: true, html => html + "\u0302"),
            @"\sqrt" => Argument(upright, html => Tag().Replace(html, "").Length > 1 ? $"√({html})" : $"√{html}"),
            _ => new(Symbol(token, upright), ""),
        };
        nesting--;

        // A space would part a prime from the rest of its superscript.
        return rest with
        {
            Tex = (token is "'" or "^" ? token : match.Value) + rest.Tex,
        };
    }

    private Piece RestOfGroup(bool upright)
    {
        var inner = Sequence(upright);
        return tokens.TryDequeue(out var end)
            ? inner with
            {
                Tex = Guarded(inner.Tex) + end.Value,
            }
            : throw Refusal("A } is missing.");
    }

    private Piece Argument(bool upright, Func<string, string> set)
    {
        var needsNoBraces = Next is { } next && PlainArgument().IsMatch(next);
        var item = Item(upright);
        return new(set(item.Html), needsNoBraces ? item.Tex : $"{{{Guarded(item.Tex)}}}");
    }

    // TeX drops the braces around a lone accent, whose scripts would then meet those after the braces.
    private static string Guarded(string tex) => AccentWithScript().IsMatch(tex) ? "{}" + tex : tex;

    private string Symbol(string token, bool upright) =>
        token switch
        {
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
            $"""
            The formula '{given}' cannot be set. {cause} Use letters, digits, signs, _ and ^, Greek and symbols such as
            \tau and \le, \max, \mathrm, \bar, \hat and \sqrt, with no $.
            """
        );

    // With the spaces before it.
    [GeneratedRegex(@" *(\\[A-Za-z]+|\\.|[^ ])", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"^[{A-Za-z0-9]$")]
    private static partial Regex PlainArgument();

    [GeneratedRegex(@"\\(bar|hat).*[_^']")]
    private static partial Regex AccentWithScript();

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();

    private readonly record struct Piece(string Html, string Tex);
}
