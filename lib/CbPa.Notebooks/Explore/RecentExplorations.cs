namespace CbPa.Notebooks;

/// <summary>
/// The explorations whose controls still work. Each run of a cell makes a new one, which holds on to its results, and
/// nothing tells us when its output is gone. So only those that were used last are kept.
/// </summary>
internal static class RecentExplorations
{
    public const int MostKept = 50;

    private static readonly List<Exploration> OldestFirst = [];

    public static void Add(Exploration exploration)
    {
        lock (OldestFirst)
        {
            OldestFirst.Remove(exploration);
            OldestFirst.Add(exploration);
            if (OldestFirst.Count > MostKept)
            {
                OldestFirst.RemoveAt(0);
            }
        }
    }

    public static Exploration? Find(string id)
    {
        lock (OldestFirst)
        {
            var found = OldestFirst.Find(exploration => exploration.Id == id);
            if (found is not null)
            {
                Add(found);
            }

            return found;
        }
    }
}
