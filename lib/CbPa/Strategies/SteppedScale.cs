namespace CbPa;

/// <summary>
/// The loop of section IV-A: after each slot the base station says "up" or "down",
/// unless the SNR is within half a step of aim.
/// </summary>
internal sealed class SteppedScale(Shares shares) : ScaleController(shares)
{
    private readonly double stepRatio = Math.Sqrt(LinkBudget.FromDb(shares.Cluster.Model.Scenario.StepDb));
    private double scale;
    private int command;
    private double? trainedAgainstWatts;

    public override bool IsAdjusting => command != 0;

    public override void Allocate()
    {
        base.Allocate();
        if (Cluster.Slot == 0)
        {
            scale = Shares.OpenLoopScale();
            trainedAgainstWatts = null;
        }
    }

    public override void ScaleAndRetire()
    {
        if (Cluster.Slot == 0 && trainedAgainstWatts != Cluster.InterferenceWatts)
        {
            Train();
        }

        Obey();
        Cluster.Retire();
    }

    public override void Hear(double snr)
    {
        // A step scales the amplitude by stepRatio, which is half a step in power.
        var overAim = snr / Model.AverageSnr.Aim;
        var tooLoud = overAim > stepRatio;
        var tooFaint = overAim > 0 && overAim < 1 / stepRatio;
        command = 0;
        if (tooLoud && scale > Model.Transmitter.MinAmplitude)
        {
            command = -1;
        }
        else if (tooFaint && scale < Model.Transmitter.MaxAmplitude / Shares.LeastShare())
        {
            command = 1;
        }
    }

    // Before slot 0 the loop runs on pilots, until it rests or turns round.
    // It runs again whenever the other links' pilots have changed the interference.
    private void Train()
    {
        trainedAgainstWatts = Cluster.InterferenceWatts;
        int previous;
        do
        {
            previous = command;
            Obey();
            Cluster.PayForPilots(1);
            Hear(Cluster.Snr());
        }
        while (command != 0 && command != -previous);
        command = Math.Max(command, 0);
    }

    private void Obey()
    {
        scale *= Math.Pow(stepRatio, command);
        ExtraMessages += Math.Abs(command);
        Cluster.PayForMessages(Math.Abs(command));
        command = 0;
        Shares.Ask(scale);
    }
}
