using Xunit.v3;

namespace CbPa.Tests;

/// <summary>
/// Marks tests that start a program, a kernel or a browser. <c>--filter Speed!=Slow</c> leaves them out.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Speed", "Slow")];

    /// <summary>Keeps the quick tests quick.</summary>
    internal static void Require() =>
        Assert.True(
            TestContext.Current.Test?.Traits.ContainsKey("Speed") != false,
            "This test starts another program, so mark it [Slow]."
        );
}
