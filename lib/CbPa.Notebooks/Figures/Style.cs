namespace CbPa.Notebooks;

/// <summary>
/// How a series looks. Markers and dashes differ along with the colours, so that a figure also reads in grey.
/// </summary>
internal sealed record Style(string Colour, string Dashes, string Symbol)
{
    // Okabe and Ito's colour-blind-safe colours, kept for the built-in strategies in the order of their list.
    private static readonly Style[] ForStrategies =
    [
        new("#0072B2", DashPatterns.All[0], "circle"),
        new("#D55E00", DashPatterns.All[1], "square"),
        new("#009E73", DashPatterns.All[2], "diamond"),
        new("#666666", DashPatterns.All[3], "x"),
        new("#E69F00", DashPatterns.All[4], "triangle-down"),
        new("#CC79A7", DashPatterns.All[5], "triangle-up"),
        new("#56B4E9", DashPatterns.All[6], "star"),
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

    public static Style Black { get; } = new("#222222", "", "circle");

    /// <summary>Red, green and blue, from 0 to 255.</summary>
    public byte[] Rgb => Convert.FromHexString(Colour[1..]);

    /// <summary>Black or white, whichever is easier to read on this colour.</summary>
    public string TextColour => 0.299 * Rgb[0] + 0.587 * Rgb[1] + 0.114 * Rgb[2] > 150 ? "black" : "white";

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

    /// <summary>The style of one more series in a figure. No two share a marker, while there are enough.</summary>
    public static Style Next(string name, IReadOnlyCollection<Series> earlier)
    {
        if (ForVerdicts.TryGetValue(name, out var verdict))
        {
            return verdict;
        }

        var data = earlier.Where(series => !series.IsOutline).ToList();
        var own = OfStrategy(name) ?? Other(data.Count(series => OfStrategy(series.Name) is null));
        return own.ApartFrom(data.Select(series => series.Style));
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

    /// <summary>
    /// The style of each case of a comparison. Cases that differ only in their initial energies share a colour, and no
    /// two in one panel share their dashes.
    /// </summary>
    public static Style[] OfCases(IReadOnlyList<Scenario> cases, Func<Scenario, int>? panelOf = null)
    {
        static Scenario Design(Scenario scenario) => scenario with { InitialEnergy = default, Runs = 1, Seed = 1 };
        var designs = cases.Select(Design).Distinct().ToList();
        var others = 0;
        var colours = designs.ConvertAll(design =>
        {
            var isThePapers = design == Design(Scenario.Paper with { Strategy = design.Strategy });
            var isAlone = designs.Count(other => other.Strategy == design.Strategy) == 1;
            return (isThePapers || isAlone ? OfStrategy(design.Strategy.Name) : null) ?? Other(others++);
        });
        var ofStrategies = colours.FindAll(ForStrategies.Contains);
        colours = colours.ConvertAll(style => ofStrategies.Contains(style) ? style : style.ApartFrom(ofStrategies));

        var styles = cases.Select(scenario => colours[designs.IndexOf(Design(scenario))]).ToArray();
        foreach (var panel in Enumerable.Range(0, cases.Count).GroupBy(index => panelOf?.Invoke(cases[index])))
        {
            var wanted = panel.Select(index => ofStrategies.Contains(styles[index]) ? styles[index].Dashes : null);
            foreach (var (index, dashes) in panel.Zip(DashPatterns.Share([.. wanted])))
            {
                styles[index] = styles[index] with { Dashes = dashes };
            }
        }

        return styles;
    }

    // An open marker if this one is taken, and then any that is free.
    private Style ApartFrom(IEnumerable<Style> taken)
    {
        string[] symbols = [Symbol, Symbol + "-open", .. ForOthers.Select(style => style.Symbol + "-open")];
        return this with { Symbol = symbols.Except(taken.Select(style => style.Symbol)).FirstOrDefault(Symbol) };
    }
}
