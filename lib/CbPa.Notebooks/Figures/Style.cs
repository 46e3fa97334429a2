namespace CbPa.Notebooks;

/// <summary>How a series looks. Markers and dashes differ along with the colours, so that a figure also reads in grey.</summary>
internal sealed record Style(string Colour, string Dashes, string Symbol)
{
    private static readonly string[] DashCycle = ["", "9,4", "2,3", "12,3,2,3", "5,5", "18,4"];

    // Okabe and Ito's colour-blind-safe colours, kept for the built-in strategies in the order of their list.
    private static readonly Style[] ForStrategies =
    [
        new("#0072B2", "", "circle"),
        new("#D55E00", "", "square"),
        new("#009E73", "", "diamond"),
        new("#666666", "", "x"),
        new("#E69F00", "", "triangle-down"),
        new("#CC79A7", "", "triangle-up"),
        new("#56B4E9", "", "star"),
    ];

    private static readonly Style[] ForOthers =
    [
        new("#B8860B", "", "square"),
        new("#000000", "", "triangle-up"),
        new("#7B3294", "", "diamond"),
        new("#35978F", "", "triangle-down"),
        new("#B2182B", "", "x"),
        new("#999999", "", "cross"),
    ];

    public static Style Grey { get; } = new("#777777", "", "circle");

    // Verdicts keep their look too.
    private static readonly Dictionary<string, Style> ForVerdicts = new()
    {
        ["holds"] = new("#35978F", "", "square"),
        ["fails"] = new("#B2182B", "", "x-thin-open"),
        ["too close"] = new("#555555", "", "circle-open"),
    };

    /// <summary>The style of the built-in strategy that a name is or starts with, as in "CB-PA, uniform".</summary>
    public static Style? OfStrategy(string name)
    {
        var first = name.Split(',', ':', '(')[0];
        var index = BuiltIn
            .ValuesOf(typeof(Strategy))
            .ToList()
            .FindIndex(strategy => Spelling.Same(first, strategy.ToString()!));
        return index < 0 ? null : ForStrategies[index % ForStrategies.Length];
    }

    /// <summary>The index-th style that no strategy has.</summary>
    public static Style Other(int index) => ForOthers[index % ForOthers.Length];

    /// <summary>The style of one more series in a figure. No two share a marker, and no two lines their dashes, while there are enough.</summary>
    public static Style Next(string name, IReadOnlyCollection<Series> earlier)
    {
        if (ForVerdicts.TryGetValue(name, out var verdict))
        {
            return verdict;
        }

        var own = OfStrategy(name) ?? Other(earlier.Count(series => OfStrategy(series.Name) is null));
        var dashed = own.Dashed(earlier.Count(series => series.IsLine));
        return dashed.ApartFrom(earlier.Select(series => series.Style));
    }

    /// <summary>A colour as "#RRGGBB", from that or from a name such as "navy".</summary>
    public static string ColourOf(string text)
    {
        if (text is ['#', _, _, _, _, _, _] or ['#', _, _, _] && text.Skip(1).All(char.IsAsciiHexDigit))
        {
            return text.Length == 7 ? text : "#" + string.Concat(text.Skip(1).Select(digit => $"{digit}{digit}"));
        }

        var named = System.Drawing.Color.FromName(text.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase));
        return named is { IsKnownColor: true, IsSystemColor: false }
            ? $"#{Convert.ToHexString([named.R, named.G, named.B])}"
            : throw new InputException(
                $"'{text}' is no colour. Give one as \"#0072B2\", or by a name such as \"navy\"."
            );
    }

    /// <summary>For each case of a comparison: colour shows the thing compared, and dashes the distribution of the energies.</summary>
    public static Style[] OfCases(IReadOnlyList<Scenario> cases)
    {
        static Scenario Thing(Scenario scenario) => scenario with { InitialEnergy = default, Runs = 1, Seed = 1 };
        var things = cases.Select(Thing).Distinct().ToList();
        var others = 0;
        var colours = things.ConvertAll(thing =>
        {
            var isThePapers = thing == Thing(Scenario.Paper with { Strategy = thing.Strategy });
            var isAlone = things.Count(other => other.Strategy == thing.Strategy) == 1;
            return (isThePapers || isAlone ? OfStrategy(thing.Strategy.Name) : null) ?? Other(others++);
        });
        var ofStrategies = colours.FindAll(ForStrategies.Contains);
        colours = colours.ConvertAll(style => ofStrategies.Contains(style) ? style : style.ApartFrom(ofStrategies));
        var energiesDiffer = cases.DistinctBy(scenario => scenario.InitialEnergy).Count() > 1;
        return
        [
            .. cases.Select(
                (scenario, index) =>
                    colours[things.IndexOf(Thing(scenario))]
                        .Dashed(energiesDiffer ? (int)scenario.InitialEnergy : index)
            ),
        ];
    }

    public Style Dashed(int index) => this with { Dashes = DashCycle[index % DashCycle.Length] };

    // An open marker if this one is taken, and then any that is free.
    private Style ApartFrom(IEnumerable<Style> taken)
    {
        string[] symbols = [Symbol, Symbol + "-open", .. ForOthers.Select(style => style.Symbol + "-open")];
        return this with { Symbol = symbols.Except(taken.Select(style => style.Symbol)).FirstOrDefault(Symbol) };
    }
}
