using System.Net;
using CbPa.Cli;

namespace CbPa.Tests;

/// <summary>The checks of notebook 17, tried under the kernel with code that a student might write.</summary>
[Slow]
public class StepTests
{
    private const string Named = "usual mistake";

    private static readonly string[] Files =
    [
        "step-solutions",
        "step-mistakes",
        "steps",
        "step-checks",
        "step-figures",
    ];

    // These are written in another way than the course's own, so that rounding differs too.
    private static readonly string[] Right =
    [
        """
            double ReceivedPower(double[] a, double[] p)
            {
                Complex sum = 0;
                for (var i = 0; i < a.Length; i++) sum += Complex.FromPolarCoordinates(a[i], p[i] / 180 * Math.PI);
                return Math.Pow(sum.Magnitude, 2);
            }
            Check("step 1", ReceivedPower);
            """,
        """
            double BeampatternDb(double[] x, double[] y, double degrees)
            {
                var phi = degrees / 180 * Math.PI;
                var p = x.Select((_, i) => 360 * (x[i] * (1 - Math.Cos(phi)) - y[i] * Math.Sin(phi))).ToArray();
                return 20 * Math.Log10(Math.Sqrt(ReceivedPower([.. x.Select(_ => 1.0)], p)) / x.Length);
            }
            Check("step 2", BeampatternDb);
            """,
        """
            double NeededWatts(double r, double d, double alpha) =>
                (Math.Pow(2, r) - 1) * Math.Pow(10, (10 * alpha * Math.Log10(d) - 60) / 10);
            Check("step 3", NeededWatts);
            """,
        """double Share(double e, double full) => e * (1 / full); Check("step 4", Share);""",
        """double Level(double u, int l) => Math.Min((int)(u * l) + 1, l) / (double)l; Check("step 5", Level);""",
        """
            double Scale(double[] q, double p, double m, double m2)
            {
                var n = q.Length;
                var mean = 1.0 / n * q.Sum();
                return Math.Sqrt(p / (q.Sum(x => x * x) * m2 + n * (n - 1) * Math.Pow(mean * m, 2)));
            }
            Check("step 6", Scale);
            """,
        """
            double OneSlot(Nodes c, Func<double, double> rule, double p)
            {
                var q = c.Joules.Select(rule).ToArray();
                var s = Scale(q, p, c.GainMean, c.GainMeanSquare);
                var w = new double[q.Length];
                for (var i = 0; i < q.Length; i++)
                {
                    c.Retired[i] |= c.Joules[i] < Math.Pow(s, 2);
                    w[i] = c.Retired[i] ? 0 : q[i] * s;
                    c.Joules[i] -= Math.Pow(w[i], 2);
                }
                return ReceivedPower([.. w.Zip(c.Gains, (weight, gain) => weight * gain)], c.PhasesDegrees);
            }
            Check("step 7", OneSlot);
            """,
        """
            int Lifetime(Nodes c, Func<double, double> rule, double p)
            {
                for (var slot = 0; ; slot++)
                {
                    if (OneSlot(c, rule, p) / p < Math.Pow(10, -3.0 / 10)) return slot;
                    if (c.Retired.Count(dead => dead) * 10 > 9 * c.Retired.Length) return slot;
                }
            }
            Check("step 8", Lifetime);
            """,
    ];

    [Fact]
    public void RightStepsPassAndGiveTheLibrarysLifetimesAndCurves()
    {
        var replies = Run(
            [
                .. Right,
                """
                var yours = new Simulator(OneSlot, Lifetime, NeededWatts(4, 1000, 2));
                var scenario = Scenario.Paper with { Runs = 5, InitialEnergy = InitialEnergy.Gaussian };
                DrawFigure2(yours, e => 1, e => Level(Share(e, 1), 8), scenario).SaveAs("curves", "Curves.")
                """,
            ],
            out var curves
        );

        Assert.All(replies[..Right.Length], reply =>
            Assert.Contains("is right on all", reply, StringComparison.Ordinal)
        );
        Assert.Matches("(?s)CB-EPA: .* 5 of 5 .*CB-PA: .* 5 of 5 ", replies[^1]);
        Assert.DoesNotContain("our version", replies[^1], StringComparison.Ordinal);
        var points = curves.Where(line => line.Contains("your code", StringComparison.Ordinal)).ToList();
        Assert.InRange(points.Count, 30, 100);
        Assert.All(points, line => Assert.Contains(line.Replace("your code", "the library"), curves));
    }

    [Fact]
    public void NoInputIsSoNearATieThatRoundingDecidesIt()
    {
        // One input has a tie on purpose, at the scale 0.5, which no rounding changes.
        string[] factors = ["(1 + 1e-10)", "(1 - 1e-10)"];
        var cells = factors.SelectMany(factor =>
            new[] { With(7, "Math.Pow(s, 2)", $"s * s * (s == 0.5 ? 1 : {factor})"), Right[7] }
        );
        var replies = Run([Right[0], Right[5], .. cells], out _);
        Assert.All(replies, reply => Assert.Contains("is right on all", reply, StringComparison.Ordinal));
    }

    [Fact]
    public void EachUsualMistakeIsNamedAndNoOther()
    {
        (int Step, string From, string To, string[] Words)[] slips =
        [
            (1, " / 180 * Math.PI", "", ["Degrees are used as radians", "[1, 1], phasesDegrees = [0, 180]"]),
            (1, "Math.Pow(sum.Magnitude, 2)", "sum.Magnitude", ["is an amplitude", "should be 9. Yours is 3."]),
            (1, "(a[i],", "(a[i] * a[i],", ["added with its power"]),
            (1, "/ 180", "* (1 / 180)", ["integer division"]),
            (1, "i = 0", "i = 1", ["starts at 0"]),
            (1, "i < a.Length", "i < a.Length - 1", ["last wave is left out"]),
            (2, "_ => 1.0", "_ => 0.0", ["amplitudes are 0"]),
            (2, "/ x.Length", "* (1 / x.Length)", ["integer division"]),
            (5, ", l) /", ", 1) /", ["limited to 1"]),
            (6, "1.0 / n", "1 / n", ["The mean is 0"]),
            (6, "x * x) * m2", "x * x) * (1 / n) * n * m2", ["mean square is 0"]),
            (7, "Select(rule)", "Select(e => Level(e, 8))", ["the parameter rule"]),
            (7, "c.PhasesDegrees", "[.. c.PhasesDegrees.Select(double.DegreesToRadians)]", ["gets radians"]),
            (8, "> 9 *", ">= 9 *", ["Exactly 10%"]),
            (8, "c.Retired.Count(dead => dead)", "c.Joules.Count(e => e <= 0)", ["not retired"]),
            (8, "* 10 > 9 * c.Retired.Length", "> c.Retired.Length - 10", ["needs 10 living"]),
            (1, "sum +=", "sum =", ["Only the last"]),
            (1, "sum.Magnitude", "sum.Real", ["imaginary part"]),
            (1, "Math.PI", "3.14", ["3.14."]),
            (1, "Math.PI", "3.1416", ["3.1416"]),
            (2, "/ x.Length", "/ Math.Sqrt(x.Length ^ 2)", ["is not a power"]),
            (3, "Math.Pow(2, r)", "Math.Pow(r, 2)", ["rate is squared"]),
            (
                3,
                "(Math.Pow(2, r) - 1) * Math.Pow(10, (10 * alpha * Math.Log10(d) - 60) / 10)",
                "Math.Pow(Math.Log10(Ours.NeededWatts(r, d, alpha)), 10)",
                ["to the power 10"]
            ),
            (6, "x * x) * m2", "x * x) * n * m2", ["sum of the squared levels"]),
            (7, "] < Math", "] <= Math", ["exactly enough"]),
            (7, "c.Retired[i] ? 0", "c.Joules[i] < s * s ? 0", ["sends again"]),
            (8, "/ p < Math.Pow(10, -3.0 / 10)", "< p - 3", ["3 is subtracted"]),
            (8, "10)) return slot;", "10))", ["both conditions"]),
            (8, "if (c.Retired", "if (slot == 0 && c.Retired", ["only in the first slot"]),
            (2, "20 *", "10 *", ["10 log is used where 20 log"]),
            (2, "20 *", "40 *", ["20 log is used where 10 log"]),
            (2, "Log10", "Log", ["natural logarithm"]),
            (2, " / 180 * Math.PI", "", ["Degrees are used as radians"]),
            (2, "360", "2 * Math.PI", ["gets radians"]),
            (2, "/ x.Length", "/ Math.Sqrt(x.Length)", ["divided by N."]),
            (3, " - 1)", ")", ["Subtract 1"]),
            (3, "10 * alpha", "10", ["has 10 log d"]),
            (3, "10 * alpha", "20", ["Use the exponent"]),
            (4, "e * (1 / full)", "full / e", ["upside down"]),
            (4, "e * (1 / full)", "Math.Pow(e / full, 2)", ["is squared"]),
            (5, "(double)", "", ["integer division"]),
            (5, "(int)(u * l) + 1", "Math.Ceiling(u * l)", ["Math.Ceiling"]),
            (5, ", l) /", ", 99) /", ["above 1"]),
            (6, "(n - 1)", "n", ["N² is used for N(N − 1)"]),
            (6, "Math.Sqrt", "", ["is squared"]),
            (6, "q.Sum(x => x * x)", "n * mean * mean", ["square of a mean"]),
            (7, "Math.Pow(w[i], 2)", "w[i]", ["spends its weight", "nodes.Joules should be [0.75]. Yours is [0.5]"]),
            (7, "|=", "=", ["can return"]),
            (7, "Math.Pow(s, 2)", "Math.Pow(s * q[i], 2)", ["its own weight"]),
            (7, "weight * gain", "weight", ["gains are left out"]),
            (8, "-3.0", "-3", ["integer division"]),
            (8, "3.0 / 10", "3.0 / 20", ["divided by 20"]),
            (8, "slot = 0", "slot = 1", ["slot that fails is counted"]),
            (8, "> 9 *", "> 99 *", ["fewer than 10%"]),
            (8, "Math.Pow(10, -3.0 / 10)", "0.5", ["0.501"]),
        ];

        // Going backwards, each wrong step calls only right ones.
        slips = [.. slips.OrderByDescending(slip => slip.Step)];
        var replies = Run([.. Right, .. slips.Select(slip => With(slip.Step, slip.From, slip.To))], out _);
        Assert.All(slips.Zip(replies[Right.Length..]), pair =>
        {
            var (slip, reply) = pair;
            Assert.All(slip.Words, words => Assert.Contains(words, reply, StringComparison.Ordinal));
            Assert.Equal(1, reply.Split(Named).Length - 1);
        });
    }

    [Fact]
    public void OtherTroubleGetsAPlainMessageAndNoGuess()
    {
        (string Cell, string Pattern)[] attempts =
        [
            (With(8, "OneSlot(c, rule, p) / p", "rule(1)"), "has not ended"),
            (With(8, "if (OneSlot", "if (slot == 1000 || OneSlot"), "should be 3333. Yours is 1000"),
            ("""Check("step 8", Share);""", "other parameters"),
            (With(6, "Math.Sqrt(p", "Math.Sqrt(-p"), "Yours is NaN.*not a number"),
            (With(4, "e * (1 / full)", "Ours.Share(e, full)"), "still uses our version"),
            (With(4, "e * (1 / full)", "e is > 1.9 and < 2 ? 0 : e / full"), @"joules = 1\.9\d"),
            (With(3, "- 60", "- 61"), "should be 1. Yours is 0.794"),
            (With(7, "i = 0", "i = 0 * 1"), "Step 6 did not pass"),
            (With(8, "slot++", "slot += 1"), "Step 7 did not pass"),
            (With(1, "i < a.Length", "i <= a.Length"), "should be 1, but your code stops. An index lies outside"),
            (
                With(1, "p[i] / 180 * Math.PI", "p[i] *= Math.PI / 180"),
                @"After the call, phasesDegrees should be \[0, 180.*Use a copy"
            ),
            (With(8, "slot++", "slot += 1"), "Step 7 still calls the old step 1"),
            ("""Check("step 9", Share);""", "There is no 'step 9'"),
        ];
        var twoAtOnce = With(6, "(n - 1)", "n").Replace("Math.Sqrt", "", StringComparison.Ordinal);
        var replies = Run([.. Right, twoAtOnce, Right[5], .. attempts.Select(attempt => attempt.Cell)], out _);

        Assert.Matches("(?s)N² is used.*is squared", replies[Right.Length]);
        Assert.All(attempts.Zip(replies[^attempts.Length..]), pair =>
        {
            Assert.Matches("(?s)" + pair.First.Pattern, pair.Second);
            Assert.DoesNotContain(Named, pair.Second, StringComparison.Ordinal);
        });
    }

    private static string With(int step, string from, string to)
    {
        Assert.Contains(from, Right[step - 1], StringComparison.Ordinal);
        return Right[step - 1].Replace(from, to, StringComparison.Ordinal);
    }

    /// <summary>What each cell shows, and the lines of the file that a cell saved as "curves".</summary>
    private static string[] Run(string[] cells, out string[] curves)
    {
        using var scratch = new Scratch();
        Array.ForEach(Files, name => scratch.Write($"notebooks/{name}.csx", Repo.Text($"notebooks/{name}.csx")));
        scratch.WriteNotebook([string.Join('\n', Files.Select(name => $"#!import {name}.csx")), .. cells]);
        Repo.Cbpa(scratch.Root, ["reproduce"], ("CBPA_BROWSER", "none")).Succeeded();

        var saved = scratch["data/results/curves.csv"];
        curves = File.Exists(saved) ? File.ReadAllLines(saved) : [];
        return
        [
            .. from cell in new NotebookFile(scratch["notebooks/01-test.ipynb"]).Cells.Skip(2)
            let parts = cell["outputs"]!.AsArray().Select(output => NotebookFile.Join(output!["data"]?["text/html"]))
            select WebUtility.HtmlDecode(string.Concat(parts)),
        ];
    }
}
