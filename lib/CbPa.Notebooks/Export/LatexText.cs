using System.Text;
using static System.FormattableString;

namespace CbPa.Notebooks;

/// <summary>Text that pdflatex prints as it is written, with no package and in any font encoding.</summary>
internal static class LatexText
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ",
        Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙᵢₐₑₒₓₕₖₗₘₚₛₜⱼᵣᵤᵥ";
    private const string OnTheLine = "0123456789+-=()niaeoxhklmpstjruv";

    // Greek capitals that have no command, because they look like these Latin ones.
    private const string GreekTwins = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο",
        LatinTwins = "ABEZHIKMNOPTYXo";

    private const string Punctuation = "¡¿£¥¢€§¶©®™¼½¾…–—‘’“”†‡•‰ȘșȚț";
    private const string LatinThatNeedsAPackage = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

    // Each letter is followed by the name of its command.
    private const string Symbols = """
        αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu µmu νnu
        ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda
        ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ±pm ∓mp ×times ÷div ·cdot ⋅cdot √surd ≤le ≥ge ≠ne ≈approx ≡equiv ∼sim ∝propto
        ≪ll ≫gg ∞infty ∈in ∑sum ∏prod ∫int ∂partial ∇nabla ℓell ∠angle →to ←gets ↔leftrightarrow ↑uparrow ↓downarrow
        ⇒Rightarrow ‖Vert ⟨langle ⟩rangle
        """;

    // It looks like Omega, but is another character.
    private const string OhmSign = "\u2126Omega";

    private static readonly Dictionary<char, string> Commands = $"{Symbols} {OhmSign}"
        .Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
        .ToDictionary(entry => entry[0], entry => entry[1..]);

    public static string Of(string label) =>
        LabelFormulas.Write(
            label,
            text => string.Concat(text.Select((_, at) => Letter(text, at) ?? throw Refusal(text, at))),
            formula => $"${formula.Tex}$"
        );

    /// <summary>The letter that a command such as "tau" prints.</summary>
    public static char? SymbolOf(string command) =>
        Commands
            .Where(entry => entry.Value == (command is "leq" or "geq" or "neq" ? command[..2] : command))
            .Select(entry => (char?)entry.Key)
            .FirstOrDefault();

    /// <summary>The width in 8-point Computer Modern, which is wider than most journals' fonts.</summary>
    public static double Points(string text) =>
        LabelFormulas
            .Plain(text)
            .Sum(letter =>
                letter switch
                {
                    ' ' or '.' or ',' or ':' or ';' or '-' or 'i' or 'l' or 'j' or 'f' => 2.85,
                    '(' or ')' or 't' or 'r' or 's' or 'I' => 3.4,
                    'm' or 'w' or '%' => 7.1,
                    'M' or 'W' => 8.8,
                    (>= '0' and <= '9') or 'a' or 'c' or 'e' or 'g' or 'o' or '/' => 4.25,
                    >= 'a' and <= 'z' => 4.75,
                    _ => 6.65,
                }
            );

    private static string? Letter(string text, int at)
    {
        var letter = text[at];
        var opens = at == 0 || char.IsWhiteSpace(text[at - 1]) || text[at - 1] is '(' or '[' or '=';
        return letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '`' => @"\textasciigrave{}",
            '"' => opens ? "{``}" : "{''}",
            '\'' => opens ? "{`}" : "{'}",
            '<' or '>' or '|' => $"${letter}$",
            '[' or '*' => $"{{{letter}}}", // or the \\ before a row would take it as its option
            '-' or '‐' or '‑' => "-{}", // two stay two
            '−' => "$-$",
            '°' => @"$^\circ$",
            '′' => "$'$",
            '″' => "$''$",
            _ when letter < ' ' || char.IsWhiteSpace(letter) => " ",
            _ when Commands.TryGetValue(letter, out var command) => $"$\\{command}$",
            _ when Raised.IndexOf(letter) is >= 0 and var index => $"$^{{{OnTheLine[index]}}}$",
            _ when Lowered.IndexOf(letter) is >= 0 and var index => $"$_{{{OnTheLine[index]}}}$",
            _ when GreekTwins.IndexOf(letter) is >= 0 and var index => $"{LatinTwins[index]}",
            _ when LatinThatNeedsAPackage.Contains(letter) => null,
            _ when letter is < '~' or (>= 'À' and <= 'ž') || Punctuation.Contains(letter) => $"{letter}",
            _ => null,
        };
    }

    private static InputException Refusal(string text, int at)
    {
        Rune.DecodeFromUtf16(text.AsSpan(at), out var letter, out _);
        var code = Invariant($"U+{letter.Value:X4}");
        return new($"pdflatex cannot print '{letter}' ({code}) in '{text}'. Write that label without it.");
    }
}
