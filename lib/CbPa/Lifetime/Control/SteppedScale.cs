namespace CbPa;

/// <summary>
/// The loop of section IV-A: after each slot the base station says "up" or "down", unless the SNR is within half a step
/// of aim.
/// </summary>
internal sealed class SteppedScale(Cluster cluster) : WeightController(cluster)
{
    private readonly double stepRatio = Math.Sqrt(LinkBudget.FromDb(cluster.Scenario.StepDb));
    private double scale;

    // 1 is a step up, −1 a step down, and 0 none.
    private int command;
    private double? trainedAgainstWatts;

    protected override double Scale => scale;

    public override void Allocate()
    {
        base.Allocate();
        if (Cluster.Slot == 0)
        {
            scale = OpenLoopScale();
            trainedAgainstWatts = null;
        }
    }

    public override void ScaleAndRetire()
    {
        if (Cluster.Slot == 0 && trainedAgainstWatts != Cluster.InterferenceWatts)
        {
            Train();
        }

        ApplyCommand();
        base.ScaleAndRetire();
    }

    public override bool UpdateCommand(double snr)
    {
        // A step scales the amplitude by stepRatio, which is half a step in power.
        var overAim = snr / Model.AverageSnr.AimSnr;
        var isTooHigh = Tolerance.Exceeds(overAim, stepRatio);
        var isTooLow = overAim > 0 && Tolerance.Exceeds(1 / stepRatio, overAim);
        command = 0;
        if (isTooHigh && Tolerance.Exceeds(scale, Model.Transmitter.MinAmplitude))
        {
            command = -1;
        }
        else if (isTooLow && Tolerance.Exceeds(Model.Transmitter.MaxAmplitude / SmallestQuantizedWeight(), scale))
        {
            command = 1;
        }

        return command != 0;
    }

    // Before slot 0 the loop runs on pilots, until it commands no step or reverses its last one. It runs again whenever
    // the other links' pilots have changed the interference.
    private void Train()
    {
        trainedAgainstWatts = Cluster.InterferenceWatts;
        int previous;
        do
        {
            previous = command;
            ApplyCommand();
            Cluster.ApplyScale(scale);
            Cluster.PayForPilots(1);
        } while (UpdateCommand(Cluster.SnrOf(Cluster.SignalWatts)) && command != -previous);
        command = Math.Max(command, 0);
    }

    private void ApplyCommand()
    {
        if (command != 0)
        {
            scale *= Math.Pow(stepRatio, command);
            Cluster.PayFor(new(Broadcasts: 1));
            command = 0;
        }
    }
}
