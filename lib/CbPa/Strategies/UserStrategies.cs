namespace CbPa;

// The doors for users' strategies.
public sealed partial record Strategy
{
    /// <summary>
    /// Your own rule for a node's normalised weight u, from 0 (asleep) to 1. It is quantized and scaled like CB-PA's.
    /// Several threads call it at once, so it should depend on its argument alone.
    /// </summary>
    public static Strategy From(string name, Func<NodeView, double> weight) => OfUser(name, Given(weight), false);

    /// <summary>The same, for a rule that also asks for the node's channel gain a.</summary>
    public static Strategy From(string name, Func<NodeView, double, double> weight) =>
        OfUser(name, Given(weight), false);

    /// <summary>
    /// Your own rule for a whole cluster, which sets normalised weights u from 0 (asleep) to 1. They are quantized and
    /// scaled like CB-PA's. <paramref name="newRule"/> must make a new rule each time, as in <c>() => new MyRule()</c>.
    /// </summary>
    public static Strategy FromWeights(string name, Func<IClusterRule> newRule) => OfUser(name, Given(newRule), false);

    /// <summary>
    /// The same, for a rule that sets the amplitudes w themselves, in √W. If a node cannot pay for its amplitude,
    /// it retires, and the rule is asked again in the same slot.
    /// </summary>
    public static Strategy FromAmplitudes(string name, Func<IClusterRule> newRule) =>
        OfUser(name, Given(newRule), true);

    /// <summary>A saved result remembers one of these without its code.</summary>
    internal static Strategy OfUser(string name, Delegate? code, bool setsAmplitudes) => new(name)
    {
        IsUsers = true,
        UsersCode = code,
        NewRule = UsersRule.New,
        SetsAmplitudes = setsAmplitudes,
        LetsNodesSleep = true,
    };

    private static Delegate Given(Delegate code, [CallerArgumentExpression(nameof(code))] string name = "") =>
        code ?? throw new ArgumentNullException(name);
}
