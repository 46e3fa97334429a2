namespace CbPa.Tests;

internal static class Close
{
    /// <summary>Within four standard errors, which a correct model misses about once in 16,000 seeds.</summary>
    public static void Statistically(double expected, Estimate actual, double expectedError = 0, double rounding = 0) =>
        Assert.Equal(expected, actual.Mean, 4 * double.Hypot(actual.StandardError, expectedError) + rounding);

    public static void Relatively(double expected, double actual, double tolerance = 1e-9) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(Math.Abs(expected), 1e-3));
}
