using CbPa.Notebooks;
using static CbPa.Notebooks.Notebook;

namespace CbPa.Tests;

/// <summary>Formulas in labels, and intervals that no longer belong to their column.</summary>
public class LabelTests
{
    [Theory]
    [InlineData(@"\tau", "τ", "τ")]
    [InlineData(@"w_{\max}^2", "<i>w</i><sub>max</sub><sup>2</sup>", "w_max^2")]
    [InlineData(@"\sqrt{N-1} < \mathrm{SNR}", "√(<i>N</i>−1) &lt; SNR", "√(N−1) < SNR")]
    [InlineData(@"\bar{\gamma} \leq 10^{-3}", "γ̄≤10<sup>−3</sup>", "γ̄≤10^−3")]
    public void AFormulaIsSetInEveryFormat(string tex, string html, string plain)
    {
        var label = $"Time <{Tex(tex)}>";
        var frame = new[] { new { value = 1 } }.ToFrame().Rename("value", label);
        Assert.Equal($"Time &lt;{html}&gt;", Html.Label(label));
        Assert.Contains($">Time &lt;{html}&gt;</th>", Html.Table(Table.Of(frame)), StringComparison.Ordinal);
        Assert.Contains($"$<$${tex}$$>$", Latex.Of(Table.Of(frame)), StringComparison.Ordinal);
        Assert.StartsWith($"Time <{plain}>\n", Csv.Of(frame), StringComparison.Ordinal);
    }

    [Fact]
    public void DollarsThatAreTypedStayText()
    {
        Assert.Equal(@"$\tau$", Html.Label(@"$\tau$"));
        Assert.Equal(@"\$\textbackslash{}tau\$", LatexText.Of(@"$\tau$"));
        Assert.Contains(
            "\"typesetMath\":false",
            LiveChart.Of(Drawing.Of(new Figure("$N$", "y"))!),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(@"\input{secret}", @"It has '\input'")]
    [InlineData("$N$", "with no $")]
    [InlineData("x_{1", "A } is missing")]
    [InlineData("x^", "ends too soon")]
    [InlineData("x}", "a } too many")]
    public void AFormulaThatCannotBeSetIsRefused(string tex, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Tex(tex)).Message, StringComparison.Ordinal);

    [Fact]
    public void AColumnThatIsChangedAloneShowsNoInterval()
    {
        var result = Experiment.Run(Scenario.Paper with { Runs = 40 });
        var frame = new[] { new { life = result.LifetimeSlots, wasted = result.WastedPercent } }.ToFrame();
        void Divide(string column) => frame.ReplaceColumn(column, frame.GetColumn<double>(column) / 60);
        Divide("life");
        var html = Html.Table(Table.Of(frame));
        Assert.Contains($">{Estimate.Exact(result.LifetimeSlots.Mean / 60)}</td>", html, StringComparison.Ordinal);
        Assert.Contains($">{result.WastedPercent}</td>", html, StringComparison.Ordinal);
        Assert.Contains("Change lifeCi95 in the same way", html, StringComparison.Ordinal);
        Assert.Equal(2, Latex.Of(Table.Of(frame)).Split(@"\pm").Length);

        var pickedHtml = Html.Table(Table.Of(frame.Pick("life").Rename("life", "minutes")));
        Assert.Contains("Change minutesCi95", pickedHtml, StringComparison.Ordinal);

        // The same numbers in a frame of the user's own are trusted, whatever the library made before.
        var own = new[] { new { life = 1.5, lifeCi95 = result.LifetimeSlots.HalfWidth } }.ToFrame();
        Assert.Contains(
            "±",
            Html.Table(Table.Of(own)).Split("<tbody>")[1].Split("</tbody>")[0],
            StringComparison.Ordinal
        );

        Divide("lifeCi95");
        Assert.Contains(
            $">{result.LifetimeSlots.Times(1 / 60.0)}</td>",
            Html.Table(Table.Of(frame)),
            StringComparison.Ordinal
        );
    }
}
