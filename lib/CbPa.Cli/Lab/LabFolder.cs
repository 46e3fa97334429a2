namespace CbPa.Cli;

/// <summary>The folder of <c>lab --out</c>. Only what an earlier lab wrote there is ever replaced or deleted.</summary>
internal sealed class LabFolder
{
    public LabFolder(string path)
    {
        if (path.Length == 0 || File.Exists(path) || new ProjectFolder(path).IsCheckout)
        {
            throw new InputException(
                $"'{path}' is not a folder, or is a clone itself. Name another with --out DIR; it need not exist yet."
            );
        }

        Root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }

    public string Root { get; }

    public void Write(Dictionary<string, byte[]> site)
    {
        var earlier = LabManifest.Read(PathOf(LabManifest.Name));
        bool IsOurs(string name) =>
            name == LabManifest.Name
                ? earlier is not null
                : earlier is not null && earlier.Files.TryGetValue(name, out var hash) && Holds(name, hash);
        bool IsInTheWay(string name) =>
            Path.Exists(PathOf(name)) && !IsOurs(name) && !Holds(name, LabManifest.Hash(site[name]));
        if (site.Keys.FirstOrDefault(IsInTheWay) is { } foreign)
        {
            throw new InputException(
                $"{PathOf(foreign)} is not as the lab wrote it, and would be lost. Move it, or choose another --out."
            );
        }

        // A file that the same lab no longer has must go, above all the solutions.
        var leftOver = (earlier?.Files.Keys.Except(site.Keys) ?? []).Where(IsInside).Where(IsOurs).ToList();
        var manifestLast = site.OrderBy(file => file.Key == LabManifest.Name);
        AtomicFile.WriteChanged(manifestLast.Select(file => KeyValuePair.Create(PathOf(file.Key), file.Value)));
        leftOver.ForEach(name => File.Delete(PathOf(name)));
    }

    private string PathOf(string name) => Path.GetFullPath(name, Root);

    private bool IsInside(string name) =>
        PathOf(name).StartsWith(Root + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    private bool Holds(string name, string hash) =>
        File.Exists(PathOf(name)) && LabManifest.Hash(File.ReadAllBytes(PathOf(name))) == hash;
}
