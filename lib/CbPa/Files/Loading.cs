namespace CbPa;

// The public ways to read and write files. They stand here so that the types themselves know nothing of files.
public sealed partial record Scenario
{
    /// <summary>Reads a scenario file. Files that it names are looked for beside it.</summary>
    public static Scenario Load(string path) => ScenarioFile.Load(path);

    /// <summary>Writes every key, tables included, to one JSON file.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream => ScenarioJson.Save(this, stream));
}

public sealed partial record NodeTable
{
    /// <summary>Reads a text table. A result's notes say which columns were used and which ignored.</summary>
    public static NodeTable Load(string path) => NodeFile.Read(path, []);

    /// <summary>
    /// Reads a text table, given the header of some quantities, as in <c>["energy"] = "remaining (J)"</c>. A unit in
    /// brackets may follow a header that has none, and "" means that no column gives the quantity.
    /// </summary>
    public static NodeTable Load(string path, IReadOnlyDictionary<string, string> nodeColumns) =>
        NodeFile.Read(path, ScenarioFile.Headers(nodeColumns.Select(pair => (pair.Key, pair.Value ?? ""))));
}

public sealed partial record Radio
{
    /// <summary>Reads a text table with columns such as <c>radiated (dBm)</c> and <c>drawn (mW)</c>.</summary>
    public static Radio Load(string path) => RadioFile.Read(path);
}

public sealed partial class Result
{
    /// <summary>Reads a file that <see cref="Save"/> or <c>cbpa run --out</c> wrote.</summary>
    public static Result Load(string path) => ResultFile.Load(path);

    /// <summary>Writes the whole result, with its scenario, as JSON. A failure leaves an earlier file whole.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream => ResultFile.Write(this, stream, whole: true));
}
