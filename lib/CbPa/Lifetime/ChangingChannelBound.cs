namespace CbPa;

/// <summary>
/// The lifetime bound on a channel that changes. Put a price λᵢ = 1/√eᵢ on each node's joules. Every slot then has a least
/// cost, and no schedule, even one that knows the future, can send more slots than the batteries' worth Σλᵢeᵢ pays for.
/// </summary>
internal sealed class ChangingChannelBound(Model model, Transmitter transmitter, double needed, double[] energyJoules)
{
    // 1/λ, which is 0 for an empty node.
    private readonly double[] roots = Array.ConvertAll(energyJoules, Math.Sqrt);

    /// <summary>Pays for slot after slot until the worth is gone.</summary>
    /// <param name="gains">Those of slot 0, in a padded array that is reused for the later ones.</param>
    /// <param name="drawGains">Puts the gains of a slot into that array.</param>
    /// <param name="mostSlots">A bound that is known already.</param>
    public double Slots(double[] gains, Action<long> drawGains, double mostSlots)
    {
        var period = model.Scenario.RedrawChannelEvery;
        var worth = roots.Sum();
        var signalPrice = transmitter.IsIdeal ? 0 : BestSignalPrice(gains);
        for (long slot = 0; slot < mostSlots; slot += period)
        {
            if (slot > 0)
            {
                drawGains(slot);
            }

            var slotCost = LeastCostWatts(gains, signalPrice) * model.Scenario.SlotSeconds;
            if (slotCost * period > worth)
            {
                return Math.Min(slot + worth / slotCost, mostSlots);
            }

            worth -= slotCost * period;
        }

        return mostSlots;
    }

    // By Cauchy–Schwarz for the ideal amplifier, which no real one beats. Infinite if the floor is out of reach.
    private double LeastCostWatts(double[] gains, double signalPrice)
    {
        double strength = 0, gainSum = 0;
        for (var i = 0; i < roots.Length; i++)
        {
            strength += gains[i] * gains[i] * roots[i];
            gainSum += roots[i] > 0 ? gains[i] : 0;
        }

        var ideal = needed * needed / (model.Scenario.AmplifierEfficiency * strength);
        if (signalPrice == 0)
        {
            return ideal;
        }

        return gainSum * transmitter.MaxAmplitude < needed ? double.PositiveInfinity : Math.Max(ideal, DualWatts(gains, signalPrice));
    }

    // Lagrange's lower bound on the cost: pay the nodes for their signal, and take off the most that they could profit.
    // It holds at any price, and is nearly tight at the first slot's best.
    private double DualWatts(double[] gains, double signalPrice)
    {
        var watts = signalPrice * needed;
        for (var i = 0; i < roots.Length; i++)
        {
            watts -= roots[i] > 0 ? transmitter.BestProfitWatts(signalPrice * gains[i] * roots[i]) / roots[i] : 0;
        }

        return watts;
    }

    // The dual is concave and starts from 0, so climb from the ideal amplifier's price until it falls.
    private double BestSignalPrice(double[] gains)
    {
        const double Step = 1.1;
        var price = Math.Min(LeastCostWatts(gains, 0) / needed, double.MaxValue);
        for (var i = 0; i < 500 && DualWatts(gains, price * Step) > DualWatts(gains, price); i++)
        {
            price *= Step;
        }

        return price;
    }
}
