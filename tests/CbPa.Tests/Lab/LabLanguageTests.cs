namespace CbPa.Tests;

/// <summary>What a student may write runs in the lab, whether its runtime is the compiled one or the plain.</summary>
[Slow]
public sealed class LabLanguageTests : LabTest
{
    private static readonly (string Code, string Shows)[] Ordinary =
    [
        (
            """
int Twice(int n) => 2 * n;
double Half(double x, bool up = false) => up ? Math.Ceiling(x / 2) : x / 2;
Twice(3) + Half(3)
""",
            "7.5"
        ),
        (
            """
abstract class Shape { public abstract double Area { get; } }
class Square(double side) : Shape { public override double Area => side * side; }
new Square(3).Area
""",
            "9"
        ),
        (
            """
record Mote(int Id, double Joules);
(new Mote(1, 2) with { Id = 3 }).ToString()
""",
            "Mote { Id = 3, Joules = 2 }"
        ),
        (
            """
record struct Place(double X, float Y, long Z, decimal W, byte B);
new[] { new Place(2, 1, 1, 1, 1), new Place(1, 1, 1, 1, 1) }
    .OrderBy(p => p.X).Distinct().ToDictionary(p => p, p => (p.W, p.Y)).First().Key.X
""",
            "1"
        ),
        (
            """
T Larger<T>(T a, T b) where T : IComparable<T> => a.CompareTo(b) > 0 ? a : b;
class Box<T> { public T Held; }
new Box<(int, string)> { Held = Larger((1, "a"), (2, "b")) }.Held.Item2
""",
            "b"
        ),
        (
            """
(from a in Enumerable.Range(1, 4) join b in new[] { 2.0, 4 } on a equals (int)b
 let c = a * b group c by a % 2 into g select g.Sum()).Single()
""",
            "20"
        ),
        (
            """
async Task<double> Later(double x) { await Task.Delay(1); await Task.Yield(); return x; }
(await Task.WhenAll(Later(1), Later(2))).Sum()
""",
            "3"
        ),
        (
            """
IEnumerable<long> Powers() { long n = 1; long Next() => n *= 2; while (true) yield return Next(); }
Powers().Take(5).Last()
""",
            "32"
        ),
        (
            """
Func<int, double, float, long, string, bool, Complex, double> seven =
    (a, b, c, d, e, f, g) => a + b + c + d + g.Real;
seven(1, 2, 3, 4, "", true, 5)
""",
            "15"
        ),
        (
            """
string Caught()
{
    try { return new List<int>()[1].ToString(); }
    catch (ArgumentException) when (true) { return "caught"; }
}
Caught()
""",
            "caught"
        ),
        (
            """
enum Mood { Low, High }
object mood = Mood.High;
dynamic any = 2;
mood switch { Mood.High => $"{any + 1} {mood}", _ => "" }
""",
            "3 High"
        ),
        ("Enumerable.Range(0, 10).AsParallel().Sum() + new[] { 1, 2 }.AsQueryable().Max()", "47"),
        ("MathNet.Numerics.RootFinding.Brent.FindRoot(x => x * x - 4, 0, 9).ToString(\"F3\")", "2.000"),
    ];

    [Fact]
    public async Task OrdinaryCodeRunsAtFullSpeedAndALambdaOfManyParametersRunsToo()
    {
        Publish(Setup, "var kept = 5;", "");
        await Lab.Open(Own);
        foreach (var (code, shows) in Ordinary)
        {
            Assert.Equal(
                (code, shows, ""),
                (code, await Lab.Run(2, code), string.Concat(await Lab.Texts("#warnings")))
            );
        }

        Assert.Equal(
            "16",
            await Lab.Run(
                2,
                """
                var many = (int a, double b, float c, long d, Complex e,
                    int f, double g, float h, long i, double j, int k)
                    => a + b + c + d + e.Real + f + g + h + i + j + k;
                kept + many(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
                """
            )
        );

        await Lab.Click("Stop");
        Assert.Equal("5", await Lab.Run(2, "kept"));
        Assert.Empty(await Lab.Texts("#warnings p"));
    }
}
