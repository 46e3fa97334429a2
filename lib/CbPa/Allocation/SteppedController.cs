namespace CbPa;

/// <summary>The loop of section IV-A: after each slot the base station says "up" or "down", unless the SNR is within half a step of aim.</summary>
internal sealed class SteppedController(Model model, Cluster cluster) : ScaledController(model, cluster)
{
    private readonly double stepRatio = Math.Sqrt(LinkBudget.FromDb(model.Scenario.StepDb));
    private double scale;
    private int command;

    public override bool IsAdjusting => command != 0;

    public override void Allocate(long slot)
    {
        base.Allocate(slot);
        if (slot == 0)
        {
            Train();
        }
    }

    public override void SetWeights()
    {
        Obey();
        Cluster.Retire();
    }

    public override void Hear(double snr)
    {
        // A step scales the amplitude by stepRatio, which is half a step in power.
        var error = snr / Model.AverageSnr.Aim;
        command = error > stepRatio && scale > Model.Transmitter.MinAmplitude ? -1
            : error > 0 && error < 1 / stepRatio && scale < SaturatingScale() ? 1
            : 0;
    }

    // Before slot 0 the loop runs on pilots, which cost messages but no energy, until it rests or turns round.
    private void Train()
    {
        scale = OpenLoopScale();
        int previous;
        do
        {
            previous = command;
            Obey();
            Hear(Cluster.Snr());
        }
        while (command != 0 && command != -previous);
        command = Math.Max(command, 0);
    }

    private void Obey()
    {
        scale *= Math.Pow(stepRatio, command);
        ExtraMessages += Math.Abs(command);
        command = 0;
        AskAll(scale);
    }
}
