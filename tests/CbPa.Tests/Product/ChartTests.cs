using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;
using CbPa.Notebooks;
using Microsoft.FSharp.Core;
using Plotly.NET;
using Plotly.NET.CSharp;
using Chart = Plotly.NET.Chart;
using Figure = CbPa.Notebooks.Figure;

namespace CbPa.Tests;

/// <summary>Figures as Plotly.NET charts, and what a user can change about them.</summary>
public class ChartTests
{
    private static readonly Scenario Small = Scenario.Paper with { Runs = 10 };
    private static readonly Scenario Equal = Small with { Strategy = Strategy.EqualPower };
    private static readonly Scenario Watched = (Small with { MaxSlots = 500 }).In(world =>
        world.Record("slotsSeen", world.Slot)
    );
    private static readonly Comparison Results = Experiment.Compare(("CB-EPA", Equal), ("CB-PA", Small));
    private static readonly Vary Doubling = Vary.Over("size", [1.0, 2], (s, size) =>
        s with
        {
            Nodes = (int)(100 * size),
        }
    );

    private static readonly Dictionary<string, Func<Figure>> Kinds = new()
    {
        ["curves"] = Results.PlotNodesAlive,
        ["panels"] = () => FigureDesignTests.Example1.PlotSnr(),
        ["guides"] = Results.PlotSnr,
        ["bars"] = Results.PlotEnergyUse,
        ["distribution"] = Results.PlotLifetimes,
        ["measure"] = () => Experiment.Compare(("a", Watched)).PlotMeasure("slotsSeen"),
        ["lines"] = () => Experiment.Sweep(Watched, Doubling).PlotLines(),
        ["heat map"] = () => Experiment.Sweep(Small, Doubling, Vary.Over("levels", 2, 4)).PlotHeatMap(),
        ["energies"] = () => Experiment.Trace(Small).PlotEnergies(),
        ["map"] = () => Experiment.Trace(Small).PlotMap(),
        ["arrows"] = () => Experiment.Trace(Small).PlotPhasors(),
        ["animation"] = () => TracePlots.AnimateBatteries(Experiment.Trace(Small)),
        ["diagram"] = () => new Figure("x", "y") { IsDiagram = true }.Label("a", 1, 2),
    };

    public static TheoryData<string> KindNames => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(KindNames))]
    public void PlotlyNetsOwnStylingWorksOnEveryKindOfFigure(string kind)
    {
        var figure = Kinds[kind]();
        var styled = figure
            .ToChart()
            .WithXAxisStyle<double, double, string>(TitleText: "t")
            .WithYAxisStyle<double, double, string>(MinMax: Tuple.Create(1.0, 7.0))
            .WithLegendStyle(X: 0.5)
            .WithSize(Width: 500);
        var layout = JsonNode.Parse(GenericChart.toFigureJson(styled))!["layout"]!;
        Assert.Equal(
            ("t", "[1.0,7.0]"),
            ((string?)layout["xaxis"]!["title"]!["text"], layout["yaxis"]!["range"]!.ToJsonString())
        );
        Assert.Equal(
            (0.5, 500, true),
            ((double)layout["legend"]!["x"]!, (int)layout["width"]!, (bool)layout["xaxis"]!["showline"]!)
        );
        Assert.Empty(
            UntypedParts(GenericChart.getLayout(figure.ToChart()))
                .Concat(UntypedParts(GenericChart.getTraces(figure.ToChart())))
        );

        // Each of these reads a part of the chart back as its own class.
        string[] calls =
        [
            "withMarginSize",
            "withLineStyle",
            "withMarkerStyle",
            "withYErrorStyle",
            "withXErrorStyle",
            "withColorBarStyle",
            "withLayoutStyle",
            "withConfigStyle",
        ];
        var chart = calls.Aggregate(figure.ToChart(), WithDefaults);
        chart = Chart
            .withAnnotation(new Plotly.NET.LayoutObjects.Annotation().Set(new { text = "mine" }), null)
            .Invoke(chart);
        chart = Chart.withShape(new Plotly.NET.LayoutObjects.Shape(), null).Invoke(chart);
        var both = GenericChart.toFigureJson(
            Plotly.NET.CSharp.Chart.Combine([chart, figure.ToChart().InFigureStyle()])
        );
        Assert.Contains("\"mine\"", both, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDistributionRisesAtEachDeathAndStopsShortOfThoseStillAlive()
    {
        var stopped = Experiment.Compare(("a", Small with { MaxSlots = 600 }));
        var deaths = stopped["a"]
            .Clusters.Select(cluster => (double)cluster.LifetimeSlots)
            .Where(slots => slots < 600)
            .Order()
            .ToList();
        Assert.InRange(deaths.Count, 1, 9);
        var points = Assert.Single(stopped.PlotLifetimes().Series).Points;
        Assert.Equal(
            deaths
                .SelectMany((slots, i) => new[] { (slots, 10.0 * i), (slots, 10.0 * i + 10) })
                .Append((600, 10.0 * deaths.Count)),
            points.Select(point => (point.X, point.Y))
        );
        Assert.Contains(stopped.PlotLifetimes().Drawn, series =>
            series.Name.EndsWith("still alive", StringComparison.Ordinal)
        );
        Assert.Equal(
            100,
            Experiment.Compare(("many", Scenario.Paper with { Runs = 1001 })).PlotLifetimes().Series[0].Points[^1].Y
        );
    }

    [Fact]
    public void AMeasureIsPlottedOverAnAxisOfTheUsersOwn()
    {
        var lives = Vary.Over<short>("life", [11, 21], (s, slots) => s with { MaxSlots = slots });
        var figure = Experiment.Sweep(Watched, lives, Doubling).PlotMeasure("slotsSeen");
        Assert.Equal(("Life", "Slots seen"), (figure.XTitle, figure.YTitle));
        Assert.Equal(["size: 1", "size: 2"], figure.Series.Select(series => series.Name));
        Assert.All(figure.Series, series =>
            Assert.Equal([(11, 5), (21, 10)], series.Points.Select(point => (point.X, point.Y)))
        );
    }

    [Fact]
    public void ValuesThatPrintAlikeKeepTheirOwnPlaces()
    {
        var changes = Vary.Over<Func<Scenario, Scenario>>(
            "change",
            [s => s, s => s with { Nodes = 200 }],
            (s, change) => change(s)
        );
        Assert.Equal([0, 1], Experiment.Sweep(Small, changes).PlotLines().Series[0].Points.Select(point => point.X));
        Assert.Equal(2, Experiment.Sweep(Small, Vary.Over("levels", 2, 4), changes).PlotLines().Series.Count);
    }

    [Fact]
    public void ALineTakesTheDashMarkerAndColourThatItIsGiven()
    {
        var figure = Results.PlotNodesAlive().Styled("CB-PA", "navy", LineDash.Dotted, MarkerShape.TriangleUp) with
        {
            XRange = (100, 300),
        };
        var chart = JsonNode.Parse(Drawing.Of(figure)!.LiveJson)!;
        var lines = chart["data"]!.AsArray().Where(trace => (bool)trace!["showlegend"]!).ToList();
        Assert.Equal(
            ("#000080", "2px,3px"),
            ((string?)lines[1]!["line"]!["color"], (string?)lines[1]!["line"]!["dash"])
        );
        Assert.Equal(
            ("lines+markers", "triangle-up"),
            ((string?)lines[1]!["mode"], (string?)lines[1]!["marker"]!["symbol"])
        );
        Assert.Equal(("lines", "#D55E00"), ((string?)lines[0]!["mode"], (string?)lines[0]!["line"]!["color"]));
        Assert.Equal("[100.0,300.0]", chart["layout"]!["xaxis"]!["range"]!.ToJsonString());
        Assert.Contains(
            "'CB-EPA: ",
            Assert.Throws<InputException>(() => figure.Styled("CB", "red")).Message,
            StringComparison.Ordinal
        );
        Assert.All(["#12345", "\"/><script>", "ControlDark"], colour =>
            Assert.Throws<InputException>(() => figure.Styled("CB-PA", colour))
        );
        Assert.Throws<InputException>(() => figure with { XRange = (2, 1) });
    }

    [Fact]
    public void FourLinesCanBeToldApartInGrey()
    {
        Strategy[] strategies =
        [
            Strategy.FromOwnEnergy("mine", Math.Sqrt),
            Strategy.PowerAllocation,
            Strategy.EqualPower,
            Strategy.SquareRoot,
        ];
        var swept = Experiment
            .Sweep(Small, Doubling, Vary.Over("strategy", strategies))
            .PlotLines()
            .Series.Select(series => series.Style)
            .ToList();
        var compared = Style.OfCases([.. strategies.Select(strategy => Small with { Strategy = strategy })]);
        Assert.All<IList<Style>>([swept, compared], styles =>
        {
            Assert.Distinct(styles.Select(style => style.Dashes));
            Assert.Distinct(styles.Select(style => style.Symbol));
        });
    }

    [Theory]
    [InlineData(1.1, 1.12, "1.100", "1.120")]
    [InlineData(0.8, 12.5, "0.8", "12.5")]
    [InlineData(96, 2450, "96", "2450")]
    [InlineData(1e9, 2.5e9, "1.00e+9", "2.50e+9")]
    public void AHeatMapsNumbersHaveEqualDigits(double low, double high, string lowText, string highText)
    {
        var cells = new HeatCells(new("", Mark.Cells, Style.Grey, [new(0, 0, Value: low), new(0, 1, Value: high)]));
        Assert.Equal((lowText, highText), (cells.Text(low), cells.Text(high)));
    }

    private static GenericChart WithDefaults(GenericChart chart, string call)
    {
        var method = typeof(Chart)
            .GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Single(method => method.Name == call);
        method = method.IsGenericMethod
            ? method.MakeGenericMethod([.. method.GetGenericArguments().Select(_ => typeof(double))])
            : method;
        return (
            (FSharpFunc<GenericChart, GenericChart>)method.Invoke(null, new object[method.GetParameters().Length])!
        ).Invoke(chart);
    }

    // The arguments of a button are plotly.js's own, and have no class.
    private static IEnumerable<object> UntypedParts(object? part) =>
        part switch
        {
            DynamicObj.DynamicObj typed => typed
                .Properties.Where(one => one.Key != "args")
                .SelectMany(one => UntypedParts(one.Value)),
            IEnumerable list and not string => list.Cast<object>().SelectMany(UntypedParts),
            not null when part.GetType().Name.Contains("Anonymous", StringComparison.Ordinal) => [part],
            _ => [],
        };
}
