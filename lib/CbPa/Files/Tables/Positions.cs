using MathNet.Numerics.Statistics;

namespace CbPa;

/// <summary>One way to read a table's positions, as x + iy, and the content of nodeColumns that asks for it.</summary>
internal sealed record Positions(List<Complex> Nodes, string NodeColumnsEntries)
{
    public const double WidestMeters = 200_000;

    public List<double> X => Nodes.ConvertAll(node => node.Real);

    public List<double> Y => Nodes.ConvertAll(node => node.Imaginary);

    public int DistinctPlaces => Nodes.Distinct().Count();

    public bool IsOnePlace => Nodes.Count > 1 && DistinctPlaces == 1;

    public bool IsTooWide => X.Max() - X.Min() > WidestMeters;

    /// <summary>A typical distance between nodes. No shift, turn or stray row changes it.</summary>
    public double AcrossMeters =>
        Nodes.Zip(Nodes.Skip(Nodes.Count / 2), (one, other) => (one - other).Magnitude).Median();

    /// <summary>Whether the site is tiny beside its distance from the origin, and lies where angles do.</summary>
    public bool LooksLikeDegrees()
    {
        // Medians ignore stray rows. A position of 0, 0 means that the GPS receiver had no fix.
        var fixes = this with { Nodes = Nodes.FindAll(node => node != 0) };
        var middle = new Complex(fixes.X.Median(), fixes.Y.Median());
        var spread = fixes.Nodes.Select(node => (node - middle).Magnitude).Median();
        double[] angles = [Math.Abs(middle.Real), Math.Abs(middle.Imaginary)];
        var hasMillimeters = X.Exists(value => Math.Round(value, 2) != value);
        var isTiny = spread < (hasMillimeters ? 2 : 0.5) && angles.Max() > Math.Max(1, 10 * spread);
        return isTiny && angles.Min() <= 90 && angles.Max() <= 360 && fixes.DistinctPlaces > 1;
    }
}
