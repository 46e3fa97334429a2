using System.Text.Json;

namespace CbPa;

/// <summary>The JSON form of a result: a summary, and in a saved file also every cluster and the curves, column by column.</summary>
internal static class ResultFile
{
    public static void Write(Result result, Stream stream, bool whole) => Json.WriteFile(stream, json =>
    {
        json.WriteString("packageVersion", result.PackageVersion);
        WriteSummary(json, result);
        json.WriteStartObject("scenario");
        ScenarioJson.WriteKeys(json, result.Scenario);
        json.WriteEndObject();
        if (whole)
        {
            WriteClusters(json, result.Clusters);
            WriteCurves(json, result.Curves);
        }
    });

    public static Result Load(string path)
    {
        var bytes = TextFile.ReadBytes(path, Limits.ResultFileBytes);
        try
        {
            // The long columns stay as text until they are needed, one at a time.
            var root = Members(bytes.AsMemory(bytes.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0));
            Json.CheckFormatVersion(Parse<JsonElement>(root["formatVersion"]));
            var scenario = Scenario.Paper;
            foreach (var member in Parse<JsonElement>(root["scenario"]).EnumerateObject())
            {
                var key = ScenarioKey.Find(member.Name);
                scenario = key.With(scenario, ScenarioJson.Read(key, member.Value));
            }

            return new(scenario, ReadClusters(Members(root["clusters"]), scenario), ReadCurves(Members(root["curves"])), Parse<string>(root["packageVersion"]));
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException($"{path}: is not a whole result ({error.Message.TrimEnd('.')}). Open a file written by Result.Save or 'cbpa run --out'.", error);
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, Result result)
    {
        (string, Estimate)[] estimates =
        [
            ("lifetime", result.LifetimeSlots), ("wastedPercent", result.WastedPercent), ("alivePercent", result.AlivePercent),
            ("bitsPerHz", result.BitsPerHz), ("lifetimeBound", result.LifetimeBoundSlots), ("messages", result.Messages),
            ("deadAtStartPercent", result.DeadAtStartPercent), ("lastSendingPercent", result.LastSendingPercent),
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

        json.WriteStartObject("energyPercent");
        foreach (var (name, share) in result.EnergyPercent.Named)
        {
            WriteEstimate(json, name, share);
        }

        json.WriteEndObject();
        json.WriteStartObject("causePercent");
        foreach (var (name, percent) in result.CausePercents())
        {
            json.WriteNumber(name, percent);
        }

        json.WriteEndObject();
        json.WriteList("notes", result.Notes);
    }

    private static void WriteEstimate(Utf8JsonWriter json, string name, Estimate estimate)
    {
        json.WriteStartObject(name);
        json.WriteReal("mean", estimate.Mean);
        json.WriteReal("standardError", estimate.StandardError);
        json.WriteReal("low", estimate.Low);
        json.WriteReal("high", estimate.High);
        json.WriteEndObject();
    }

    private static void WriteClusters(Utf8JsonWriter json, IReadOnlyList<ClusterOutcome> clusters)
    {
        json.WriteStartObject("clusters");
        json.WriteList("lifetime", clusters.Select(c => c.LifetimeSlots));
        json.WriteList("cause", clusters.Select(c => ScenarioKey.Text(c.Cause)));
        json.WriteList("disconnected", clusters.Select(c => c.Disconnected));
        json.WriteList("wastedPercent", clusters.Select(c => c.WastedPercent));
        json.WriteList("spentJoules", clusters.Select(c => c.SpentJoules));
        json.WriteList("alivePercent", clusters.Select(c => c.AlivePercent));
        json.WriteList("lastSendingPercent", clusters.Select(c => Json.OrNull(c.LastSendingPercent)));
        json.WriteList("firstSnr", clusters.Select(c => Json.OrNull(c.FirstSnr)));
        json.WriteList("bitsPerHz", clusters.Select(c => c.BitsPerHz));
        json.WriteList("messages", clusters.Select(c => c.Messages));
        json.WriteList("lifetimeBound", clusters.Select(c => Json.OrNull(c.LifetimeBoundSlots)));
        json.WriteList("selectionTrials", clusters.Select(c => c.SelectionTrials));
        foreach (var (index, name) in EnergyShares.Names.Index())
        {
            json.WriteList(name + "Percent", clusters.Select(c => Json.OrNull(c.EnergyPercent[index])));
        }

        json.WriteEndObject();
    }

    private static ClusterOutcome[] ReadClusters(Dictionary<string, ReadOnlyMemory<byte>> columns, Scenario scenario)
    {
        T[] Column<T>(string name) => Parse<T[]>(columns[name], (long)scenario.Runs * scenario.Links);

        // Release 1.0 did not write these columns.
        Func<int, double> Newer(string name) => columns.ContainsKey(name) && Column<double?>(name) is var values
            ? row => values[row] ?? double.NaN
            : _ => double.NaN;
        var (lastSending, firstSnr) = (Newer("lastSendingPercent"), Newer("firstSnr"));
        var energy = Array.ConvertAll(EnergyShares.Names, name => Newer(name + "Percent"));
        var trials = columns.ContainsKey("selectionTrials") ? Column<long>("selectionTrials") : null;
        var causes = Enum.GetValues<CauseOfDeath>().ToDictionary(cause => ScenarioKey.Text(cause));
        var (lifetime, cause, disconnected) = (Column<long>("lifetime"), Column<string?>("cause"), Column<bool>("disconnected"));
        var (wasted, spent, alive) = (Column<double>("wastedPercent"), Column<double>("spentJoules"), Column<double>("alivePercent"));
        var (bits, messages, bound) = (Column<double>("bitsPerHz"), Column<double>("messages"), Column<double?>("lifetimeBound"));
        return [.. lifetime.Select((slots, i) => new ClusterOutcome
        {
            Run = i / scenario.Links,
            Link = i % scenario.Links,
            LifetimeSlots = slots,
            Cause = causes[cause[i] ?? ""],
            Disconnected = disconnected[i],
            WastedPercent = wasted[i],
            SpentJoules = spent[i],
            AlivePercent = alive[i],
            LastSendingPercent = lastSending(i),
            FirstSnr = firstSnr(i),
            EnergyPercent = new(index => energy[index](i)),
            SelectionTrials = trials?[i] ?? 0,
            BitsPerHz = bits[i],
            Messages = messages[i],
            LifetimeBoundSlots = bound[i] ?? double.NaN,
        })];
    }

    private static void WriteCurves(Utf8JsonWriter json, IReadOnlyList<CurvePoint> curves)
    {
        void WriteEstimates(string name, Func<CurvePoint, Estimate> pick)
        {
            json.WriteList(name, curves.Select(point => pick(point).Mean));
            json.WriteList(name + "StandardError", curves.Select(point => Json.OrNull(pick(point).StandardError)));
            json.WriteList(name + "HalfWidth", curves.Select(point => Json.OrNull(pick(point).HalfWidth)));
        }

        json.WriteStartObject("curves");
        json.WriteList("slot", curves.Select(point => point.Slot));
        json.WriteList("survivingPercent", curves.Select(point => point.SurvivingPercent));
        WriteEstimates("alivePercent", point => point.PlainAlivePercent);
        WriteEstimates("snr", point => point.Snr);
        WriteEstimates("bitRate", point => point.BitRate);
        json.WriteEndObject();
    }

    private static CurvePoint[] ReadCurves(Dictionary<string, ReadOnlyMemory<byte>> columns)
    {
        var slots = Parse<long[]>(columns["slot"]);
        double[] Column(string name) => [.. Parse<double?[]>(columns[name], slots.Length).Select(value => value ?? double.NaN)];
        Estimate[] Estimates(string name) =>
            [.. Column(name).Zip(Column(name + "StandardError"), Column(name + "HalfWidth")).Select(row => new Estimate(row.First, row.Second, row.Third))];
        var (surviving, alive, snr, rate) = (Column("survivingPercent"), Estimates("alivePercent"), Estimates("snr"), Estimates("bitRate"));
        return [.. slots.Select((slot, i) => new CurvePoint
        {
            Slot = slot,
            SurvivingPercent = surviving[i],
            PlainAlivePercent = alive[i],
            Snr = snr[i],
            BitRate = rate[i],
        })];
    }

    private static T Parse<T>(ReadOnlyMemory<byte> json, long? length = null) =>
        JsonSerializer.Deserialize<T>(json.Span) is { } value && (length is null || (value as Array)?.Length == length) ? value
            : throw new JsonException("a list is missing or has the wrong length");

    private static Dictionary<string, ReadOnlyMemory<byte>> Members(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span);
        var members = new Dictionary<string, ReadOnlyMemory<byte>>();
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
