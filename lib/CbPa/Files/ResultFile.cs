using System.Text.Json;
using Members = System.Collections.Generic.Dictionary<string, System.ReadOnlyMemory<byte>>;

namespace CbPa;

/// <summary>
/// The JSON form of a result: a summary, and in a saved file also every cluster and the curves, column by column.
/// </summary>
internal static class ResultFile
{
    private static readonly string[] InEveryRelease =
    [
        "cause",
        "disconnected",
        "wastedPercent",
        "spentJoules",
        "alivePercent",
        "bitsPerHz",
        "messages",
        "lifetimeBound",
    ];

    // The run and the link follow from a row's place.
    private static IEnumerable<OutcomeColumn> SavedColumns(Scenario scenario) =>
        OutcomeColumn
            .All.Skip(2)
            .Concat(scenario.World is not null || scenario.ChannelChanges ? OutcomeColumn.InternalColumns : []);

    public static void Write(Result result, Stream stream, bool whole) => Json.WriteFile(stream, json =>
        {
            result = result.WithoutPendingBounds;
            json.WriteString("packageVersion", result.PackageVersion);
            WriteSummary(json, result);
            json.WriteStartObject("scenario");
            ScenarioJson.WriteKeys(json, result.Scenario);
            json.WriteEndObject();
            if (whole)
            {
                json.WriteList("runNotes", result.RunNotes);
                WriteClusters(json, result);
                WriteCurves(json, result.Curves);
                WriteMeasureCurves(json, result);
            }
        });

    public static Result Load(string path)
    {
        var bytes = TextFile.ReadBytes(path, Limits.ResultFileBytes);
        try
        {
            // The long columns stay as text until they are needed, one at a time.
            var root = MembersOf(bytes.AsMemory(bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0));
            Json.CheckFormatVersion(Parse<JsonElement>(root["formatVersion"]));
            var scenario = Scenario.Paper;
            foreach (var member in Parse<JsonElement>(root["scenario"]).EnumerateObject())
            {
                var key = ScenarioKey.Find(member.Name);
                scenario = key.With(scenario, ScenarioJson.Read(key, member.Value));
            }

            var clusters = ReadClusters(MembersOf(root["clusters"]), scenario);
            var curves = ReadCurves(MembersOf(root["curves"]));
            return new(scenario, clusters, curves, Parse<string>(root["packageVersion"]))
            {
                RunNotes = root.TryGetValue("runNotes", out var notes) ? Parse<string[]>(notes) : [],
                MeasureCurves = root.TryGetValue("measureCurves", out var measures)
                    ? MembersOf(measures).ToDictionary(one => one.Key, one => ReadMeasureCurve(MembersOf(one.Value)))
                    : [],
            };
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException(
                $"""
                {path}: is not a whole result ({error.Message.TrimEnd('.')}).
                Open a file written by Result.Save or 'cbpa run --out'.
                """,
                error
            );
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, Result result)
    {
        (string, Estimate)[] estimates =
        [
            ("lifetime", result.LifetimeSlots),
            ("wastedPercent", result.WastedPercent),
            ("alivePercent", result.AlivePercent),
            ("bitsPerHz", result.BitsPerHz),
            ("lifetimeBound", result.LifetimeBoundSlots),
            ("messages", result.Messages),
            ("deadAtStartPercent", result.DeadAtStartPercent),
            ("lastSendingPercent", result.LastSendingPercent),
        ];
        Array.ForEach(estimates, member => WriteEstimate(json, member.Item1, member.Item2));
        if (result.Scenario.ReportIntervalSeconds is not null)
        {
            WriteEstimate(json, "lifetimeDays", result.LifetimeDays);
        }

        if (result.Scenario.SelectionThresholdDb is not null)
        {
            WriteEstimate(json, "selectionTrials", result.SelectionTrials);
        }

        if (result.Scenario.World is not null)
        {
            WriteEstimate(json, "outagePercent", result.OutagePercent);
        }

        WriteEstimates(json, "energyPercent", result.EnergyPercent.Named);
        WriteEstimates(json, "measures", result.MeasureNames.Select(name => (name, result.Measure(name))));
        json.WriteStartObject("causePercent");
        foreach (var (name, percent) in result.CausePercents())
        {
            json.WriteNumber(name, percent);
        }

        json.WriteEndObject();
        json.WriteList("notes", result.Notes);
    }

    private static void WriteEstimates(Utf8JsonWriter json, string group, IEnumerable<(string, Estimate)> estimates)
    {
        json.WriteStartObject(group);
        foreach (var (name, estimate) in estimates)
        {
            WriteEstimate(json, name, estimate);
        }

        json.WriteEndObject();
    }

    private static void WriteEstimate(Utf8JsonWriter json, string name, Estimate estimate)
    {
        json.WriteStartObject(name);
        json.WriteReal("mean", estimate.Mean);
        json.WriteReal("standardError", estimate.StandardError);
        json.WriteReal("low", estimate.Low);
        json.WriteReal("high", estimate.High);
        if (estimate.StillAlive != default)
        {
            json.WriteString("limit", $"{estimate.StillAlive}");
        }

        json.WriteEndObject();
    }

    private static void WriteClusters(Utf8JsonWriter json, Result result)
    {
        json.WriteStartObject("clusters");
        foreach (var column in SavedColumns(result.Scenario))
        {
            json.WriteList(
                NameInFile(column),
                result
                    .Clusters.Select(column.Cell)
                    .Select(cell =>
                        cell switch
                        {
                            double number => Json.OrNull(number),
                            Enum => ScenarioKey.Text(cell),
                            _ => cell,
                        }
                    )
            );
        }

        json.WriteEndObject();
    }

    private static ClusterOutcome[] ReadClusters(Members lists, Scenario scenario)
    {
        var count = Parse<long[]>(lists["lifetime"], (long)scenario.Runs * scenario.Links).Length;
        var causes = Enum.GetValues<CauseOfDeath>().ToDictionary(cause => ScenarioKey.Text(cause));
        ClusterOutcome[] clusters =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => new ClusterOutcome { Run = i / scenario.Links, Link = i % scenario.Links }),
        ];
        foreach (var column in SavedColumns(scenario))
        {
            var name = NameInFile(column);
            var isOfALaterRelease = !lists.ContainsKey(name) && !InEveryRelease.Contains(name);
            if (isOfALaterRelease && name == "outagePercent" && scenario.World is null)
            {
                continue; // it was 0
            }

            T[] List<T>() => isOfALaterRelease ? new T[count] : Parse<T[]>(lists[name], count);
            var cells = column.Cell(default) switch
            {
                double => List<double?>().Select(number => (object)(number ?? double.NaN)),
                long => List<long>().Cast<object>(),
                null => List<Measures?>().Cast<object>(),
                bool => List<bool>().Cast<object>(),
                _ => List<string?>().Select(cause => (object)causes[cause ?? ""]),
            };
            foreach (var (row, cell) in cells.Index())
            {
                clusters[row] = column.With(clusters[row], cell);
            }
        }

        return clusters;
    }

    private static string NameInFile(OutcomeColumn column) =>
        column.Name.Replace("Slots", "", StringComparison.Ordinal);

    private static void WriteCurves(Utf8JsonWriter json, IReadOnlyList<CurvePoint> curves)
    {
        json.WriteStartObject("curves");
        json.WriteList("slot", curves.Select(point => point.Slot));
        json.WriteList("survivingPercent", curves.Select(point => point.SurvivingPercent));
        WriteColumn(json, "alivePercent", curves.Select(point => point.PlainAlivePercent));
        WriteColumn(json, "snr", curves.Select(point => point.Snr));
        WriteColumn(json, "bitRate", curves.Select(point => point.BitRate));
        json.WriteEndObject();
    }

    private static CurvePoint[] ReadCurves(Members columns)
    {
        var slots = Parse<long[]>(columns["slot"]);
        var surviving = Parse<double[]>(columns["survivingPercent"], slots.Length);
        var alive = ReadColumn(columns, "alivePercent", slots.Length);
        var snr = ReadColumn(columns, "snr", slots.Length);
        var rate = ReadColumn(columns, "bitRate", slots.Length);
        CurvePoint Point(long slot, int i) =>
            new()
            {
                Slot = slot,
                SurvivingPercent = surviving[i],
                PlainAlivePercent = alive[i],
                Snr = snr[i],
                BitRate = rate[i],
            };
        return [.. slots.Select(Point)];
    }

    private static void WriteMeasureCurves(Utf8JsonWriter json, Result result)
    {
        json.WriteStartObject("measureCurves");
        foreach (var (name, curve) in result.MeasureCurves.OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            json.WriteStartObject(name);
            json.WriteList("slot", curve.Select(point => point.Slot));
            WriteColumn(json, "value", curve.Select(point => point.Value));
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static MeasurePoint[] ReadMeasureCurve(Members columns)
    {
        var slots = Parse<double[]>(columns["slot"]);
        var values = ReadColumn(columns, "value", slots.Length);
        return [.. slots.Zip(values, (slot, value) => new MeasurePoint { Slot = slot, Value = value })];
    }

    private static void WriteColumn(Utf8JsonWriter json, string name, IEnumerable<Estimate> estimates)
    {
        json.WriteList(name, estimates.Select(estimate => Json.OrNull(estimate.Mean)));
        json.WriteList(name + "StandardError", estimates.Select(estimate => Json.OrNull(estimate.StandardError)));
        json.WriteList(name + "HalfWidth", estimates.Select(estimate => Json.OrNull(estimate.HalfWidth)));
    }

    private static Estimate[] ReadColumn(Members columns, string name, int length)
    {
        IEnumerable<double> Numbers(string ending) =>
            Parse<double?[]>(columns[name + ending], length).Select(value => value ?? double.NaN);
        var rows = Numbers("").Zip(Numbers("StandardError"), Numbers("HalfWidth"));
        return [.. rows.Select(row => new Estimate(row.First, row.Second, row.Third))];
    }

    private static T Parse<T>(ReadOnlyMemory<byte> json, long? length = null) =>
        JsonSerializer.Deserialize<T>(json.Span) is { } value && (length is null || (value as Array)?.Length == length)
            ? value
            : throw new JsonException("a list is missing or has the wrong length");

    private static Members MembersOf(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span);
        var members = new Members();
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString()!;
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            members[name] = json[start..(int)reader.BytesConsumed];
        }

        return members;
    }
}
