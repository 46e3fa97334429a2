// The usual mistakes in the steps of notebook 17. Check names one only if it explains the result for every input.

record Mistake(string Advice)
{
    public static readonly Mistake DegreesForRadians = new(
        "Degrees are used as radians. Math.Cos and Math.Sin take radians, so multiply by Math.PI / 180 first."
    );
    public static readonly Mistake PiOf3Digits = new("π is rounded to 3.14. Use Math.PI.");
    public static readonly Mistake PiOf5Digits = new("π is rounded to 3.1416. Use Math.PI.");
    public static readonly Mistake AmplitudeForPower = new(
        "The result is an amplitude, and not a power. The power is the square of the length of the sum."
    );
    public static readonly Mistake PowerForAmplitude = new(
        "Each wave is added with its power, and not with its amplitude. Square only the sum."
    );
    public static readonly Mistake PowersAdded = new(
        "The powers of the waves are added. Add the amplitudes with their phases first, and square afterwards."
    );
    public static readonly Mistake NoPhases = new(
        "The phases have no effect. If you wrote 1 / 180, that is an integer division, which gives 0."
    );
    public static readonly Mistake NoImaginaryPart = new(
        "The imaginary part, which is the sum of the sines, is missing."
    );
    public static readonly Mistake FirstLeftOut = new("The first wave is left out. In C# an index starts at 0.");
    public static readonly Mistake LastLeftOut = new("The last wave is left out. Loop while i < amplitudes.Length.");
    public static readonly Mistake OnlyTheLast = new("Only the last wave counts. Use += to add each one to the sum.");
    public static readonly Mistake RadiansForDegrees = new(
        "ReceivedPower gets radians, but it takes degrees. A path of one wavelength is 360 degrees."
    );
    public static readonly Mistake ZeroAmplitudes = new("The amplitudes are 0, as in every new array. Set them to 1.");
    public static readonly Mistake TenLogOfAmplitude = new(
        "10 log is used where 20 log is needed. Decibels are 10 log of a power, and 20 log of an amplitude."
    );
    public static readonly Mistake TwentyLogOfPower = new(
        "20 log is used where 10 log is needed. Decibels are 10 log of a power, such as an SNR."
    );
    public static readonly Mistake NaturalLog = new("Math.Log is the natural logarithm. Decibels need Math.Log10.");
    public static readonly Mistake NotInDb = new("The result is a plain ratio. Convert it to decibels.");
    public static readonly Mistake PeakOfN = new("The power is divided by N. N waves in step have the power N².");
    public static readonly Mistake NoPeak = new(
        "The power is not divided by its peak, N². Note that x / N * N is x. Write x / (N * N)."
    );
    public static readonly Mistake CaretForPower = new(
        "In C#, N ^ 2 is not a power, although it gives no error for an int. Write N * N."
    );
    public static readonly Mistake RateSquared = new("The bit rate is squared. 2 to the power R is Math.Pow(2, R).");
    public static readonly Mistake NoMinusOne = new("The SNR is taken as 2 to the power R. Subtract 1 from that.");
    public static readonly Mistake NoExponent = new(
        "The path loss has 10 log d. It needs the exponent too: in free space, that makes it 20 log d."
    );
    public static readonly Mistake AlwaysFreeSpace = new("The path loss is always 20 log d. Use the exponent.");
    public static readonly Mistake SnrNotInDb = new("The SNR is added as a plain ratio. Convert it to decibels first.");
    public static readonly Mistake LeftInDbw = new("The result is in dBW. Convert it to watts.");
    public static readonly Mistake FromDbOver20 = new(
        "The decibels are made with 20 log or divided by 20, as for an amplitude. For a power, use 10 in place of 20."
    );
    public static readonly Mistake TenthPower = new(
        "The decibels are raised to the power 10. 10 to the power x is Math.Pow(10, x)."
    );
    public static readonly Mistake UpsideDown = new("The fraction is upside down.");
    public static readonly Mistake NoBattery = new("The energy is not divided by what a full battery holds.");
    public static readonly Mistake Squared = new("The result is squared, as a power is. It should be an amplitude.");
    public static readonly Mistake Rooted = new("The result has a square root. Equation (15) has none.");
    public static readonly Mistake IntegerDivision = new(
        "An integer division drops the fraction: 1 / 4 is 0 in C#. Make one of the two numbers a double."
    );
    public static readonly Mistake RoundedDown = new("The share is rounded down. Add 1 after Math.Floor.");
    public static readonly Mistake Ceiling = new(
        "A share that lies exactly on a level stays there, as with Math.Ceiling. Use Math.Floor, and add 1."
    );
    public static readonly Mistake AboveTheTop = new("A full battery gets a level above 1. Limit it with Math.Min.");
    public static readonly Mistake LimitedTooEarly = new(
        "The number of the level is limited to 1. Limit it to L, and then divide by L."
    );
    public static readonly Mistake LevelNumber = new("The result is the number of the level. Divide it by L.");
    public static readonly Mistake NSquared = new(
        "N² is used for N(N − 1). Of the N² products, N pair a node with itself, and those are the first term."
    );
    public static readonly Mistake SquareOfMean = new(
        "The square of a mean is used for a mean square. Square each level first, and then take the mean."
    );
    public static readonly Mistake SumOfLevels = new("The sum of the levels is used for their mean. Divide it by N.");
    public static readonly Mistake SumOfSquares = new(
        "The sum of the squared levels is used for their mean. Divide it by N."
    );
    public static readonly Mistake ZeroMean = new("The mean is 0. 1 / N is an integer division, so write 1.0 / N.");
    public static readonly Mistake ZeroMeanSquare = new(
        "The mean square is 0. 1 / N is an integer division, so write 1.0 / N."
    );
    public static readonly Mistake GainMeanNotSquared = new("The second term needs the square of gainMean.");
    public static readonly Mistake MeanSquareSquared = new("gainMeanSquare is squared, but it is a square already.");
    public static readonly Mistake RuleIgnored = new(
        "The levels are always those of CB-PA. Get each level from the parameter rule."
    );
    public static readonly Mistake SpendsAmplitude = new(
        "A node spends its weight, which is an amplitude. It should spend its power, the square of the weight."
    );
    public static readonly Mistake SpendsReceived = new(
        "A node's gain changes what it spends. Only its weight should."
    );
    public static readonly Mistake SpendsNothing = new("No energy is spent. Subtract it from nodes.Joules[i].");
    public static readonly Mistake NoGains = new("The gains are left out. A wave arrives as weight times gain.");
    public static readonly Mistake RetiredSend = new("Retired nodes still send. Their amplitude should be 0.");
    public static readonly Mistake RetiredReturn = new(
        "A retired node can return. Once Retired[i] is true, keep it so."
    );
    public static readonly Mistake RetiredWithEnergySend = new(
        "A retired node sends again if it could pay for the slot. Test Retired[i] before a node sends."
    );
    public static readonly Mistake RetiredHaveNoLevel = new(
        "Retired nodes get the level 0. In this model they keep the level of their energy, and count in the scale."
    );
    public static readonly Mistake RetiresAtOwnWeight = new(
        "A node retires when it cannot pay for its own weight. In this model it must be able to pay for the scale."
    );
    public static readonly Mistake RetiresWithEnough = new(
        "A node retires although it has exactly enough energy. Use <, and not <=."
    );
    public static readonly Mistake RetiresAtAmplitude = new(
        "The energy is compared with the scale, which is an amplitude. Compare it with the square of the scale."
    );
    public static readonly Mistake CountsTheFailedSlot = new("The slot that fails is counted. Count only good slots.");
    public static readonly Mistake NoMargin = new(
        "The floor is the target itself. If you wrote -3 / 10, that is an integer division, which gives 0."
    );
    public static readonly Mistake MinusThreeWatts = new(
        "3 is subtracted from a power in watts. For 3 dB less, multiply by 10 to the power −0.3."
    );
    public static readonly Mistake HalfFor3Db = new("The floor is half of the target. 3 dB less is 0.501 of it.");
    public static readonly Mistake BothNeeded = new(
        "A slot fails only if both conditions are true. One is enough, so use || and not &&."
    );
    public static readonly Mistake AliveCountedOnce = new(
        "The count of living nodes is right only in the first slot. Count them again from 0 in each slot."
    );
    public static readonly Mistake RetiredAddUp = new(
        "The count of retired nodes adds up over the slots. Count them again from 0 in each slot."
    );
    public static readonly Mistake TenNodes = new(
        "The cluster needs 10 living nodes. It should need 10% of N, and N is not always 100."
    );
    public static readonly Mistake DiesAtTenPercent = new(
        "Exactly 10% alive must be enough. Use <, and avoid 1 - 0.9, which rounds to just below 0.1."
    );
    public static readonly Mistake NoCountOfNodes = new(
        "The cluster lives on with fewer than 10% of its nodes. Count those that are not retired, whatever energy "
            + "they hold. N is not always 100, and N / 10 drops the fraction."
    );
}

/// <summary>The steps as they are when some mistakes are made.</summary>
class StepsWith(Mistake[] mistakes)
{
    bool Has(Mistake mistake) => mistakes.Contains(mistake);

    double Radians(double degrees)
    {
        var pi = Has(Mistake.PiOf3Digits) ? 3.14 : Math.PI;
        if (Has(Mistake.PiOf5Digits))
            pi = 3.1416;
        return Has(Mistake.DegreesForRadians) ? degrees : degrees * pi / 180;
    }

    double Log(double value) => Has(Mistake.NaturalLog) ? Math.Log(value) : Math.Log10(value);

    double ToDb(double power) => (Has(Mistake.TwentyLogOfPower) ? 20 : 10) * Log(power);

    double FromDb(double db) => Math.Pow(10, db / (Has(Mistake.FromDbOver20) ? 20 : 10));

    public double ReceivedPower(double[] amplitudes, double[] phasesDegrees)
    {
        if (Has(Mistake.PowersAdded))
            return amplitudes.Sum(amplitude => amplitude * amplitude);

        Complex sum = 0;
        var end = amplitudes.Length - (Has(Mistake.LastLeftOut) ? 1 : 0);
        for (var i = Has(Mistake.FirstLeftOut) ? 1 : 0; i < end; i++)
        {
            var length = Has(Mistake.PowerForAmplitude) ? amplitudes[i] * amplitudes[i] : amplitudes[i];
            var wave = Complex.FromPolarCoordinates(length, Has(Mistake.NoPhases) ? 0 : Radians(phasesDegrees[i]));
            sum = Has(Mistake.OnlyTheLast) ? wave : sum + wave;
        }

        var magnitude = Has(Mistake.NoImaginaryPart) ? Math.Abs(sum.Real) : sum.Magnitude;
        return Has(Mistake.AmplitudeForPower) ? magnitude : magnitude * magnitude;
    }

    public double BeampatternDb(double[] xWavelengths, double[] yWavelengths, double directionDegrees)
    {
        var (sin, cos) = Math.SinCos(Radians(directionDegrees));
        var turn = Has(Mistake.RadiansForDegrees) ? 2 * Math.PI : 360;
        var phases = xWavelengths.Zip(yWavelengths, (x, y) => turn * (x - x * cos - y * sin)).ToArray();
        var power = Solution.ReceivedPower([.. phases.Select(_ => Has(Mistake.ZeroAmplitudes) ? 0 : 1.0)], phases);
        var n = phases.Length;
        var peak = Has(Mistake.CaretForPower) ? n ^ 2 : n * n;
        if (Has(Mistake.IntegerDivision))
            power *= 1 / (n * n);
        else if (!Has(Mistake.NoPeak))
            power /= Has(Mistake.PeakOfN) ? n : peak;
        if (Has(Mistake.NotInDb))
            return power;
        return ToDb(Has(Mistake.TenLogOfAmplitude) ? Math.Sqrt(power) : power);
    }

    public double NeededWatts(double bitRate, double distanceMeters, double exponent)
    {
        if (Has(Mistake.NoExponent))
            exponent = 1;
        if (Has(Mistake.AlwaysFreeSpace))
            exponent = 2;
        var snr = Has(Mistake.RateSquared) ? bitRate * bitRate : Math.Pow(2, bitRate);
        if (!Has(Mistake.NoMinusOne))
            snr -= 1;
        var neededDbw = (Has(Mistake.SnrNotInDb) ? snr : ToDb(snr)) - 100 + 40 + 10 * exponent * Log(distanceMeters);
        if (Has(Mistake.TenthPower))
            return Math.Pow(neededDbw / 10, 10);
        return Has(Mistake.LeftInDbw) ? neededDbw : FromDb(neededDbw);
    }

    public double Share(double joules, double batteryJoules)
    {
        var share = Has(Mistake.NoBattery) ? joules : joules / batteryJoules;
        if (Has(Mistake.UpsideDown))
            share = 1 / share;
        if (Has(Mistake.IntegerDivision))
            share = Math.Floor(share);
        if (Has(Mistake.Squared))
            share *= share;
        return Has(Mistake.Rooted) ? Math.Sqrt(share) : share;
    }

    public double Level(double share, int levels)
    {
        var number = (int)(levels * share) + (Has(Mistake.RoundedDown) ? 0 : 1);
        if (Has(Mistake.Ceiling))
            number = (int)Math.Ceiling(levels * share);
        if (!Has(Mistake.AboveTheTop))
            number = Math.Min(number, Has(Mistake.LimitedTooEarly) ? 1 : levels);
        if (Has(Mistake.LevelNumber))
            return number;
        return Has(Mistake.IntegerDivision) ? number / levels : (double)number / levels;
    }

    public double Scale(double[] q, double neededWatts, double gainMean, double gainMeanSquare)
    {
        var n = q.Length;
        double PerNode(Mistake forgotten, Mistake zero) => Has(forgotten) ? 1 : (Has(zero) ? 1 / n : 1.0 / n);
        var mean = PerNode(Mistake.SumOfLevels, Mistake.ZeroMean) * q.Sum();
        var meanSquare = PerNode(Mistake.SumOfSquares, Mistake.ZeroMeanSquare) * q.Sum(level => level * level);
        if (Has(Mistake.SquareOfMean))
            meanSquare = mean * mean;
        var ownTerms = n * meanSquare * Math.Pow(gainMeanSquare, Has(Mistake.MeanSquareSquared) ? 2 : 1);
        var pairs = Has(Mistake.NSquared) ? n * n : n * (n - 1);
        var crossTerms = pairs * mean * mean * Math.Pow(gainMean, Has(Mistake.GainMeanNotSquared) ? 1 : 2);
        var power = neededWatts / (ownTerms + crossTerms);
        return Has(Mistake.Squared) ? power : Math.Sqrt(power);
    }

    public double OneSlot(Nodes nodes, Func<double, double> rule, double neededWatts)
    {
        if (Has(Mistake.RuleIgnored))
            rule = joules => Solution.Level(joules, 8);
        double LevelOf(double joules, bool retired) => retired && Has(Mistake.RetiredHaveNoLevel) ? 0 : rule(joules);
        var q = nodes.Joules.Zip(nodes.Retired, LevelOf).ToArray();
        var scale = Solution.Scale(q, neededWatts, nodes.GainMean, nodes.GainMeanSquare);
        var amplitudes = new double[q.Length];
        for (var i = 0; i < q.Length; i++)
        {
            var weight = scale * q[i];
            var tested = Has(Mistake.RetiresAtOwnWeight) ? weight : scale;
            var price = Has(Mistake.RetiresAtAmplitude) ? tested : tested * tested;
            var cannotPay = Has(Mistake.RetiresWithEnough) ? nodes.Joules[i] <= price : nodes.Joules[i] < price;
            nodes.Retired[i] = cannotPay || (nodes.Retired[i] && !Has(Mistake.RetiredReturn));
            var isSilent = Has(Mistake.RetiredWithEnergySend) ? cannotPay : nodes.Retired[i];
            if (isSilent && !Has(Mistake.RetiredSend))
                continue;

            var sent = Has(Mistake.PowerForAmplitude) ? weight * weight : weight;
            amplitudes[i] = Has(Mistake.NoGains) ? sent : sent * nodes.Gains[i];
            var paid = Has(Mistake.SpendsReceived) ? amplitudes[i] : weight;
            if (!Has(Mistake.SpendsNothing))
                nodes.Joules[i] -= Has(Mistake.SpendsAmplitude) ? paid : paid * paid;
        }

        var phases = nodes.PhasesDegrees;
        return Solution.ReceivedPower(
            amplitudes,
            Has(Mistake.RadiansForDegrees) ? [.. phases.Select(Radians)] : phases
        );
    }

    public int Lifetime(Nodes nodes, Func<double, double> rule, double neededWatts)
    {
        var margin = Has(Mistake.HalfFor3Db) ? 0.5 : FromDb(Has(Mistake.NoMargin) ? 0 : -3);
        var floorWatts = Has(Mistake.MinusThreeWatts) ? neededWatts - 3 : margin * neededWatts;
        var (n, retired) = (nodes.Retired.Length, 0);
        for (var slot = 0; ; slot++)
        {
            var isTooWeak = Solution.OneSlot(nodes, rule, neededWatts) < floorWatts;
            if (slot == 0 || !Has(Mistake.AliveCountedOnce))
                retired = nodes.Retired.Count(one => one) + (Has(Mistake.RetiredAddUp) ? retired : 0);
            var shareAlive = Has(Mistake.IntegerDivision) ? (n - retired) / n : (double)(n - retired) / n;
            var hasTooFew = Has(Mistake.DiesAtTenPercent) ? shareAlive <= 0.1 : shareAlive < 0.1;
            if (Has(Mistake.TenNodes))
                hasTooFew = n - retired < 10;
            if (Has(Mistake.NoCountOfNodes))
                hasTooFew = false;
            if (Has(Mistake.BothNeeded) ? isTooWeak && hasTooFew : isTooWeak || hasTooFew)
                return Has(Mistake.CountsTheFailedSlot) ? slot + 1 : slot;
        }
    }
}
