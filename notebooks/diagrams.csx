// Draws Figure 1 for notebook 01. A place in the plane is a complex number, x + jy, in metres.

Figure GeometryOf(RunTrace cluster)
{
    var radius = cluster.Scenario.RadiusWavelengths * cluster.Scenario.WavelengthMeters;
    var places = cluster.XMeters.Zip(cluster.YMeters, (x, y) => new Complex(x, y)).ToList();

    // A node near the rim, and away from both axes, leaves room for its labels.
    var node = places.MaxBy(place => place.Real * place.Imaginary + 5 * place.Real);
    var station = 2.4 * radius;

    double X(Complex place) => place.Real;
    double Y(Complex place) => place.Imaginary;
    IEnumerable<Complex> Arc(double size, double radians) =>
        Generate.LinearSpaced(91, 0, radians).Select(phi => Complex.FromPolarCoordinates(size, phi));

    var figure = new Figure("x (m)", "y (m)")
    {
        EqualScales = true,
        IsDiagram = true,
        XRange = (-37, 101),
    }
        .Points("sensor nodes", places, X, Y)
        .Arrows("one node", [0, node], X, Y)
        .Line("its head start", [new Complex(0, node.Imaginary), node], X, Y)
        .Arrows("to the base station", [0, new Complex(station, 0)], X, Y)
        .Line("its angle", Arc(0.25 * radius, node.Phase), X, Y)
        .Line("the disk", Arc(radius, 2 * Math.PI), X, Y)
        .Styled("sensor nodes", "#999999", marker: MarkerShape.Circle)
        .Styled("one node", "#222222")
        .Styled("its head start", "#D55E00", LineDash.Solid)
        .Styled("to the base station", "#0072B2")
        .Styled("its angle", "#222222", LineDash.Solid)
        .Styled("the disk", "#999999", LineDash.Dashed);

    var axes = figure
        .Outline([(-1.15 * radius, 0), (0, 0)])
        .Outline([(station, 0), (station + 21, 0)], isArrow: true)
        .Outline([(0, -1.15 * radius), (0, 1.25 * radius)], isArrow: true)
        .Label(Tex("x"), station + 21, -3)
        .Label(Tex("y"), -3, 1.23 * radius);

    var mast = station + 7;
    var withStation = axes.Outline([(mast - 3, 0), (mast, 14), (mast + 3, 0)])
        .Outline([(mast - 3, 0), (mast + 2.1, 4), (mast - 1.3, 8), (mast + 0.6, 11)])
        .Outline([(mast - 2.5, 18), (mast, 14), (mast + 2.5, 18)])
        .Outline([(mast, 14), (mast, 18)])
        .Label("base station", mast, 21.5)
        .Label("direction " + Tex(@"\varphi_D = 0"), 1.72 * radius, 3)
        .Label("1 km away (not to scale)", 1.72 * radius, -3);

    return withStation
        .Outline([(0.6 * node.Real, node.Imaginary), (0.8 * radius, 1.02 * radius)])
        .Label(
            "node " + Tex("i") + " is nearer to the station by " + Tex(@"\rho_i \cos(\varphi_D - \phi_i)"),
            1.75 * radius,
            1.11 * radius
        )
        .Outline(Arc(1.6, 2 * Math.PI).Select(rim => (X(node + rim), Y(node + rim))))
        .Label("node " + Tex("i"), node.Real + 8, node.Imaginary + 1)
        .Label(Tex(@"\rho_i"), 0.62 * node.Real - 3, 0.62 * node.Imaginary + 1.8)
        .Label(Tex(@"\phi_i"), 0.33 * radius + 3.5, 2.6)
        .Label(
            $"{places.Count} sensor nodes in a disk\nof radius {radius:F0} m (250 wavelengths)",
            1.6 * radius,
            -0.8 * radius
        );
}
