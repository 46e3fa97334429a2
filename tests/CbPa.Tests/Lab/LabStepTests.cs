namespace CbPa.Tests;

/// <summary>Notebook 17 in the lab, where a student's functions are interpreted.</summary>
[Slow]
public sealed class LabStepTests : LabTest
{
    [Fact]
    public async Task OwnStepsAreCheckedDrawFigure2AndAreListedInTheHandIn()
    {
        const int ShareCell = 5,
            LevelCell = 6;
        await Lab.Open("17-build-it-yourself.ipynb");
        await Lab.Type(ShareCell, """double Share(double e, double full) => e / full; Check("step 4", Share);""");
        var reply = await Lab.Run(
            LevelCell,
            """double Level(double u, int l) => Math.Min((int)(l * u) + 1, l) / l; Check("step 5", Level);"""
        );
        Assert.Contains("integer division", reply, StringComparison.Ordinal);

        await Lab.Type(LevelCell, """double Level(double u, int l) => Ours.Level(u, l); Check("step 5", Level);""");
        await Lab.Type(
            1,
            """
            double ReceivedPower(double[] a, double[] degrees) => Ours.ReceivedPower(a, degrees);
            Check("step 1", (double[] a, double[] degrees) => a[a.Length]);
            """
        );
        await Lab.Click("Run all");
        await Lab.UntilStatus("Done");
        await Lab.UntilText("An index lies outside its array");
        await Lab.UntilText("CB-PA: your code gives the library's lifetime for 50 of 50 clusters.");

        await Lab.OpenFile(await Lab.HandIn("17-build-it-yourself-Ann.html", "Ann"));
        var lists = (await Lab.Texts("#solved, #wrong, #open")).Select(line => line.Split(": ")[1]);
        Assert.Equal(["step 4.", "step 1.", "step 2, step 3, step 5, step 6, step 7, step 8."], lists);
    }
}
