using System.Globalization;
using System.Text.RegularExpressions;
using CbPa.Notebooks;

namespace CbPa.Tests;

public sealed class LatexTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("E₀", "E$_{0}$")]
    [InlineData("10⁻³", "10$^{-}$$^{3}$")]
    [InlineData("ϕ ≠ x′", @"$\phi$ $\ne$ x$'$")]
    [InlineData("\"hi\"", "{``}hi{''}")]
    public void ALabelKeepsItsMeaning(string label, string latex) => Assert.Equal(latex, LatexText.Of(label));

    [Theory]
    [InlineData("node 中", "'中' (U+4E2D)")]
    [InlineData("🔋", "'🔋' (U+1F50B)")]
    public void ACharacterThatCannotBePrintedIsNamed(string label, string named) =>
        Assert.Contains(
            named,
            Assert.Throws<InputException>(() => LatexText.Of(label)).Message,
            StringComparison.Ordinal
        );

    [Slow]
    [Fact]
    public void EveryCharacterThatIsNotRefusedCompiles()
    {
        var accepted = Enumerable
            .Range(0, 0x3000)
            .Select(code => $"{(char)code}")
            .Where(letter => Record.Exception(() => LatexText.Of(letter)) is null)
            .ToList();
        Assert.InRange(accepted.Count, 400, 1000);
        var frame = accepted.Select(letter => new { label = letter + letter }).ToFrame();
        Assert.InRange(WidthPoints(Latex.Of(Table.Of(frame))), 1, 252);
    }

    [Slow]
    [Fact]
    public void TheStandardTablesFitAJournalsColumn()
    {
        var paper = Scenario.Paper with { Runs = 20 };
        var results = Experiment.Compare(
            ("CB-PA, Gaussian", paper),
            ("favour good channels", paper with { Strategy = Strategy.EqualPower })
        );

        // Not Assert.All, which would turn a skip into a failure.
        foreach (var frame in new[] { results.ToFrame(), results.Differences(), results.EnergyUse() })
        {
            Assert.InRange(WidthPoints(Latex.Of(Table.Of(frame))), 100, 3.5 * 72.27);
        }
    }

    [Slow]
    [Fact]
    public void EveryFormulaThatIsNotRefusedCompiles()
    {
        var tokens = @"x y 2 _ _ ^ ^ ' { { } } [ ] - = \max \tau \sum \surd \int \bar \hat \sqrt \mathrm \, \%".Split(
            ' '
        );
        var random = new Random(1);
        var drawn = Enumerable
            .Range(0, 30_000)
            .Select(_ => string.Join(' ', random.GetItems(tokens, random.Next(2, 10))));
        string[] known = [@"w_\max", @"x_\bar{y}", "a_b_c", @"{\hat x_a}_b", @"\sqrt[x", "a^2'", @"\bar\gamma"];
        var accepted = drawn.Where(tex => Record.Exception(() => new Formula(tex)) is null).ToList();
        Assert.InRange(accepted.Count, 5000, 30_000);
        var boxes = known.Concat(accepted).Select(tex => $@"\setbox1\hbox{{{LatexText.Of(Notebook.Tex(tex))}}}%");
        Assert.InRange(WidthPoints(string.Join('\n', boxes) + "\nx"), 1, 20);
    }

    private double WidthPoints(string table)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Repo.Needs(
            Array.Exists(folders, folder =>
                File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "pdflatex.exe" : "pdflatex"))
            ),
            "pdflatex"
        );
        scratch.Write("table.tex", table);
        scratch.Write(
            "page.tex",
            """
            \documentclass{article}\usepackage{booktabs}\begin{document}
            \setbox0\hbox{\input{table}\unskip}\typeout{width=\the\wd0}
            \end{document}
            """
        );
        var log = Repo.Start("pdflatex", scratch.Root, ["-interaction=nonstopmode", "page.tex"]).Succeeded().Output;
        return double.Parse(Regex.Match(log, @"width=([\d.]+)pt").Groups[1].Value, CultureInfo.InvariantCulture);
    }
}
