namespace CbPa.Tests;

/// <summary>One node of the reference model: what was drawn for it, and its present state.</summary>
internal sealed class PlainNode
{
    public double XMeters { get; set; }
    public double YMeters { get; set; }
    public double InitialJoules { get; set; }
    public double Gain { get; set; }
    public double PhaseRadians { get; set; }

    /// <summary>The phase that a world last set. If the node's differs, the model has moved it since.</summary>
    public double? RadiansSetByWorld { get; set; }

    /// <summary>The shadowing b of the path to each base station.</summary>
    public double[] CrossGains { get; set; } = [];

    /// <summary>The amplitude that it was asked for in each selection trial that it took part in.</summary>
    public List<double> TrialAmplitudes { get; } = [];

    public double Joules { get; set; }
    public bool Retired { get; set; }

    /// <summary>The normalised weight u, or the amplitude w that a centralised strategy planned.</summary>
    public double Weight { get; set; }

    /// <summary>The rounded weight q.</summary>
    public double Level { get; set; }
    public bool RoundedToZero { get; set; }

    /// <summary>Its w_max, which differs among nodes only under consensus.</summary>
    public double Scale { get; set; }

    public double Asked { get; set; }
    public double Sent { get; set; }

    public bool Alive => !Retired && !RoundedToZero;

    /// <summary>What a user's rule sees: a·cos(ψ − ψ₀) when the strategy was last asked, even if retired.</summary>
    public double InPhaseGain { get; set; }

    /// <summary>The gain g that the built-in centralised strategies plan with.</summary>
    public double PlanningGain => Retired ? 0 : Math.Max(InPhaseGain, 0);
}
