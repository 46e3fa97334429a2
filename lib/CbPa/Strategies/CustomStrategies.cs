namespace CbPa;

// The doors for users' strategies.
public sealed partial record Strategy
{
    /// <summary>
    /// Your own rule for a node's normalised weight u, from 0 (asleep) to 1. It is quantized and scaled like CB-PA's.
    /// Several threads call it at once, so it should depend on its argument alone.
    /// </summary>
    public static Strategy From(string name, Func<NodeView, double> weight) => Custom(name, Given(weight));

    /// <summary>The same, for a rule that also asks for the node's channel gain a.</summary>
    public static Strategy From(string name, Func<NodeView, double, double> weight) => Custom(name, Given(weight));

    /// <summary>
    /// Your own rule for u from a node's share e/E_max alone, as in <c>share => share * share</c>. It needs no reports,
    /// so it pays for messages as CB-PA does. If it rises with the share, it is about as quick too.
    /// </summary>
    public static Strategy FromOwnEnergy(string name, Func<double, double> weight) =>
        Custom(name, Given(weight), isOwnEnergy: true);

    /// <summary>
    /// Your own rule for a whole cluster, which sets normalised weights u from 0 (asleep) to 1. They are quantized and
    /// scaled like CB-PA's. <paramref name="newRule"/> must make a new rule each time, as in <c>() => new MyRule()</c>.
    /// </summary>
    public static Strategy FromWeights(string name, Func<IClusterRule> newRule) => Custom(name, Given(newRule));

    /// <summary>
    /// The same, for a rule that sets the amplitudes w themselves, in √W. If a node cannot pay for its amplitude,
    /// it retires, and the rule is asked again in the same slot.
    /// </summary>
    public static Strategy FromAmplitudes(string name, Func<IClusterRule> newRule) =>
        Custom(name, Given(newRule), setsAmplitudes: true);

    /// <summary>A saved result remembers one of these without its code.</summary>
    internal static Strategy Custom(
        string name,
        Delegate? code,
        bool setsAmplitudes = false,
        bool isOwnEnergy = false
    ) =>
        new(name)
        {
            IsCustom = true,
            UsersCode = code,
            NewRule = CustomRule.New,
            SetsAmplitudes = setsAmplitudes,
            LetsNodesSleep = true,
            DependsOn = isOwnEnergy ? Dependence.OwnEnergy : Dependence.Anything,
        };

    private static Delegate Given(Delegate code, [CallerArgumentExpression(nameof(code))] string name = "") =>
        code ?? throw new ArgumentNullException(name);
}
