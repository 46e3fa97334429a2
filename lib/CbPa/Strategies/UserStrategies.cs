namespace CbPa;

// The doors for users' strategies.
public sealed partial record Strategy
{
    /// <summary>Whether it is a user's C# code, which a file can hold only by name.</summary>
    internal bool IsUsers => Behaviour is UserWeights or UserAmplitudes;

    /// <summary>
    /// Your own rule for a node's normalised weight u, from 0 (asleep) to 1. It is quantized and scaled like CB-PA's.
    /// Several threads call it at once, so it should depend on its argument alone.
    /// </summary>
    public static Strategy From(string name, Func<NodeView, double> weight) => ForEachNode(name, weight);

    /// <summary>The same, for a rule that also asks for the node's channel gain a.</summary>
    public static Strategy From(string name, Func<NodeView, double, double> weight) => ForEachNode(name, weight);

    /// <summary>
    /// Your own rule for a whole cluster, which sets normalised weights u from 0 (asleep) to 1. They are quantized and
    /// scaled like CB-PA's. <paramref name="newRule"/> must make a new rule each time, as in <c>() => new MyRule()</c>.
    /// </summary>
    public static Strategy FromWeights(string name, Func<IClusterRule> newRule)
    {
        ArgumentNullException.ThrowIfNull(newRule);
        return new(name, new UserWeights(newRule));
    }

    /// <summary>
    /// The same, for a rule that sets the amplitudes w themselves, in √W. If a node cannot pay for its amplitude,
    /// it retires, and the rule is asked again in the same slot.
    /// </summary>
    public static Strategy FromAmplitudes(string name, Func<IClusterRule> newRule)
    {
        ArgumentNullException.ThrowIfNull(newRule);
        return new(name, new UserAmplitudes(newRule));
    }

    /// <summary>A user's strategy as a saved result remembers it: by name only.</summary>
    internal static Strategy Remembered(string name) => new(name, new UserWeights(null));

    private static Strategy ForEachNode(string name, Delegate weight)
    {
        ArgumentNullException.ThrowIfNull(weight);
        return new(name, new UserWeights(weight));
    }

    // The code is a function for each node, or a maker of cluster rules, or lost.
    private sealed class UserWeights(Delegate? code) : WeightStrategy
    {
        public override bool LetsNodesSleep => true;

        private Delegate? Code => code;

        public override IClusterRule NewRule(Cluster cluster) =>
            new GuardedRule(code as Func<IClusterRule> ?? (() => new NodeRule(cluster, code!)), setsAmplitudes: false);

        public override void Check(Scenario scenario) => ScenarioRules.Refuse(code is null, "strategy",
            $"'{scenario.Strategy}' was a C# function, which a file cannot hold. Supply it again with Strategy.From.");

        public override bool Equals(object? obj) => obj is UserWeights other && Equals(code, other.Code);

        public override int GetHashCode() => code?.GetHashCode() ?? 0;
    }

    private sealed class UserAmplitudes(Func<IClusterRule> newRule) : AmplitudeStrategy
    {
        public override bool LetsNodesSleep => true;

        public override IClusterRule NewRule(Cluster cluster) => new GuardedRule(newRule, setsAmplitudes: true);
    }
}
