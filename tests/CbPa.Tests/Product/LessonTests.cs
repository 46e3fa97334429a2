using System.Numerics;
using CbPa.Cli;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static System.FormattableString;

namespace CbPa.Tests;

/// <summary>The notebooks for beginners use only the primer's C#, and their results agree with closed forms.</summary>
public class LessonTests
{
    private const string Primer = "15";

    [Theory]
    [InlineData("00")]
    [InlineData("01")]
    [InlineData("02")]
    [InlineData("03")]
    [InlineData("04")]
    [InlineData("05")]
    [InlineData("16")]
    [InlineData("17")]
    public void ANotebookUsesOnlyWhatThePrimerRuns(string number) =>
        Assert.Empty(ConstructsOf(Cells(number)).Except(ConstructsOf(Cells(Primer))));

    [Fact]
    public void OurVersionsOfTheStepsUseOnlyWhatThePrimerRuns()
    {
        var functions = Parse(Repo.Text("notebooks/step-solutions.csx"))
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>();
        Assert.Empty(ConstructsOf(functions).Except(ConstructsOf(Cells(Primer))));
    }

    [Fact]
    public void ThePowerOnThePageGivesTheLibrarysBeampattern()
    {
        var library = Beampattern.Of(Scenario.Paper with { Nodes = 16, RadiusWavelengths = 2 });
        var curve = Curve("beampattern-disk", "one layout");
        Assert.NotEmpty(curve);
        Assert.All(curve, point => Assert.Equal(LinkBudget.ToDb(library.Power(point[0])), point[1], 1e-3));
    }

    [Fact]
    public void TheLinkBudgetOnThePageGivesTheLibrarysWeight()
    {
        var weight = new AverageSnr(Scenario.Paper).ScaleFor(100, weightMean: 1, weightVariance: 0);
        var row = Repo.Rows("data/results/link-budget.csv").Single(row => row["quantity"] == "power of each node (mW)");
        Assert.Equal(1000 * weight * weight, row.Number("value"), 1e-9);
    }

    [Fact]
    public void TheMeasuredSnrFollowsEquation7()
    {
        var byFormula = Curve("measured-snr", "by (7)").ToDictionary(point => point[0], point => point[1]);
        var measured = Curve("measured-snr", "measured");
        Assert.InRange(measured[0][1] - measured[^1][1], 10, 20);

        // With 2,000 symbols, the standard error is from 0.1 to 0.2 dB.
        Assert.All(measured, point => Assert.Equal(byFormula[point[0]], point[1], 0.6));
    }

    [Fact]
    public void TheCountedErrorsFollowTheGaussianTail()
    {
        const int Bits = 100_000;
        var counted = Curve("bit-error-rate", "counted");
        Assert.InRange(counted.Count, 5, 20);
        Assert.All(counted, point =>
        {
            var expected = Bits * Normal.CDF(0, 1, -Math.Sqrt(2 * LinkBudget.FromDb(point[0])));
            Assert.Equal(expected, Bits * point[1], 4 * Math.Sqrt(expected) + 1);
        });
    }

    [Fact]
    public void TheNearFieldFollowsItsClosedFormInTheLessonAndInTheReport()
    {
        // The phase error is about b·(y/r)², and its mean over a disk gives two Bessel functions.
        static double Share(double meters)
        {
            var b = Math.PI * 31.25 * 31.25 / (0.125 * meters);
            var inStep =
                Math.Pow(SpecialFunctions.BesselJ(0, b / 2), 2) + Math.Pow(SpecialFunctions.BesselJ(1, b / 2), 2);
            return inStep + (1 - inStep) / 100;
        }

        var curve = Curve("near-field", "phases from (2) and (4)");
        Assert.NotEmpty(curve);
        Assert.All(curve, point => Assert.Equal(100 * Share(1000 * point[0]), point[1], point[3] - point[2]));
        var claim = Repo.Rows("data/results/claims.csv").Single(row => row["claim"] == "(2) and (4) align the waves");
        Assert.Equal("fails", claim["verdict"]);
        Assert.Equal(Share(1000), claim.Number("ours"), 0.01);
    }

    [Fact]
    public void ADistanceThatAllNodesGetWrongByTenMetresCostsLessThanOnePercent()
    {
        var paper = Scenario.Paper;
        var layout = Experiment.Trace(paper with { MaxSlots = 1 });
        double Path(int node, double meters) => double.Hypot(meters - layout.XMeters[node], layout.YMeters[node]);
        var sum = Complex.Zero;
        for (var node = 0; node < paper.Nodes; node++)
        {
            var errorMeters = Path(node, paper.DistanceMeters + 10) - Path(node, paper.DistanceMeters);
            sum += Complex.FromPolarCoordinates(1, 2 * Math.PI * errorMeters / paper.WavelengthMeters);
        }

        Assert.InRange(Math.Pow(sum.Magnitude / paper.Nodes, 2), 0.99, 0.999);
    }

    [Fact]
    public void OurCarrierHasThePapersLossAtOneMetre() =>
        Assert.Equal(40, 20 * Math.Log10(4 * Math.PI / Scenario.Paper.WavelengthMeters), 0.1);

    [Fact]
    public void WithFewNodesTheCutoffDecidesWhoWins()
    {
        var few = Scenario.Paper with { Control = ScaleControl.Feedback, Nodes = 30 };
        static Estimate Lead(Scenario scenario) =>
            Experiment.Run(scenario).LifetimeOver(Experiment.Run(scenario with { Strategy = Strategy.EqualPower }));
        var (byDefault, ownWeight) = (Lead(few), Lead(few with { NodeCutoff = NodeCutoff.OwnWeight }));
        Assert.True(byDefault.High < 1 && ownWeight.Low > 1, Invariant($"{byDefault}, {ownWeight}"));
    }

    /// <summary>The points of one series of a saved figure: x, y and the ends of the interval, if it has one.</summary>
    private static List<double[]> Curve(string figure, string series) =>
        [
            .. from row in Repo.Rows($"data/results/{figure}.csv")
            where row["series"] == series
            select row.Keys.Skip(1).Where(column => row[column] != "").Select(row.Number).ToArray(),
        ];

    private static SyntaxNode Parse(string code) =>
        CSharpSyntaxTree.ParseText(code, new(kind: SourceCodeKind.Script)).GetRoot();

    private static IEnumerable<SyntaxNode> Cells(string number)
    {
        var name = Repo.Notebooks().Single(file => file.StartsWith(number, StringComparison.Ordinal));
        var cells = new NotebookFile(Repo.PathOf($"notebooks/{name}")).Cells.Where(NotebookFile.IsCode);
        return cells.Skip(1).Select(cell => Parse(NotebookFile.Join(cell["source"])));
    }

    // The kinds of syntax, and the methods of LINQ that are called.
    private static IEnumerable<string> ConstructsOf(IEnumerable<SyntaxNode> code)
    {
        var nodes = code.SelectMany(root => root.DescendantNodes()).ToList();
        var called = nodes
            .OfType<InvocationExpressionSyntax>()
            .Select(call => (call.Expression as MemberAccessExpressionSyntax)?.Name.Identifier.Text ?? "");
        var linq = typeof(Enumerable).GetMethods().Select(method => method.Name);
        return nodes.Select(node => node.Kind().ToString()).Concat(called.Intersect(linq));
    }
}
