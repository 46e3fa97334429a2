namespace CbPa;

// The factory methods for users' strategies.
public sealed partial record Strategy
{
    // A user's strategy has exactly one of these four.
    internal Func<NodeView, double>? WeightOfNode { get; private init; }

    internal Func<NodeView, double, double>? WeightOfNodeAndGain { get; private init; }

    internal Func<double, double>? WeightOfShare { get; private init; }

    internal Func<IClusterRule>? NewClusterRule { get; private init; }

    /// <summary>
    /// Your own rule for a node's normalised weight u, from 0 (asleep) to 1. It is quantized and scaled like CB-PA's.
    /// Several threads call it at once, so it should depend on its argument alone.
    /// </summary>
    public static Strategy From(string name, Func<NodeView, double> weight) =>
        Custom(name) with
        {
            WeightOfNode = NotNull(weight),
        };

    /// <summary>The same, for a rule that also asks for the node's channel gain a.</summary>
    public static Strategy From(string name, Func<NodeView, double, double> weight) =>
        Custom(name) with
        {
            WeightOfNodeAndGain = NotNull(weight),
        };

    /// <summary>
    /// Your own rule for u from a node's share e/E_max alone, as in <c>share => share * share</c>. It needs no reports,
    /// so it pays for messages as CB-PA does. If it rises with the share, it is about as quick too.
    /// </summary>
    public static Strategy FromOwnEnergy(string name, Func<double, double> weight) =>
        Custom(name, isOwnEnergy: true) with
        {
            WeightOfShare = NotNull(weight),
            WeightOfEnergy = CustomRule.WeightOfEnergy,
        };

    /// <summary>
    /// Your own rule for a whole cluster, which sets normalised weights u from 0 (asleep) to 1. They are quantized and
    /// scaled like CB-PA's. <paramref name="newRule"/> must make a new rule each time, as in <c>() => new MyRule()</c>.
    /// </summary>
    public static Strategy FromWeights(string name, Func<IClusterRule> newRule) =>
        Custom(name) with
        {
            NewClusterRule = NotNull(newRule),
        };

    /// <summary>
    /// The same, for a rule that sets the amplitudes w themselves, in √W. If a node cannot pay for its amplitude,
    /// it retires, and the rule is asked again in the same slot.
    /// </summary>
    public static Strategy FromAmplitudes(string name, Func<IClusterRule> newRule) =>
        Custom(name, setsAmplitudes: true) with
        {
            NewClusterRule = NotNull(newRule),
        };

    /// <summary>A user's strategy, still without its code.</summary>
    internal static Strategy Custom(string name, bool setsAmplitudes = false, bool isOwnEnergy = false) =>
        new(name)
        {
            IsCustom = true,

            NewRule = CustomRule.New,
            SetsAmplitudes = setsAmplitudes,
            LetsNodesSleep = true,
            DependsOn = isOwnEnergy ? Dependence.OwnEnergy : Dependence.Anything,
        };

    private static T NotNull<T>(T code, [CallerArgumentExpression(nameof(code))] string name = "") =>
        code ?? throw new ArgumentNullException(name);
}
