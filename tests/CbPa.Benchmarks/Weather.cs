namespace CbPa.Benchmarks;

/// <summary>
/// A world that sets every gain and adds energy in every slot. Its draws are cheap, so the library's own cost shows.
/// </summary>
internal sealed class Weather : IWorld
{
    private const double HarvestJoules = 0.0005;
    private const int MostOutages = 5,
        MostSlots = 5000;
    private int outages;

    public static Scenario Scenario { get; } =
        Scenario.Paper with
        {
            World = World.From("weather", () => new Weather()),
            MaxSlots = MostSlots,
            ShadowingDb = 0,
            Runs = 50,
        };

    public void Change(WorldView world)
    {
        for (var i = 0; i < world.Size; i++)
        {
            world.Gains[i] = 0.5 + world.Random.NextDouble();
            world.AddEnergy(i, HarvestJoules * world.Random.NextDouble());
        }
    }

    public bool Survives(WorldView world)
    {
        outages = world.MeetsRule ? 0 : outages + 1;
        return outages < MostOutages;
    }

    /// <summary>The same model by hand, with nothing but the lifetime.</summary>
    public static int PlainLife(int seed)
    {
        const int N = 100;
        var random = new SplitMix((ulong)seed);
        double[] joules = new double[N],
            gains = new double[N],
            q = new double[N],
            cos = new double[N],
            sin = new double[N];
        for (var i = 0; i < N; i++)
        {
            joules[i] = random.NextDouble();
            (sin[i], cos[i]) = Math.SinCos(double.DegreesToRadians(10 * random.NextDouble() - 5));
        }

        var floorSnr = 15 * Math.Pow(10, -0.3);
        var outages = 0;
        for (var slot = 0; slot < MostSlots; slot++)
        {
            double sum = 0,
                squares = 0;
            for (var i = 0; i < N; i++)
            {
                gains[i] = 0.5 + random.NextDouble();
                joules[i] = Math.Min(joules[i] + HarvestJoules * random.NextDouble(), 1);
                q[i] = Math.Min(Math.Floor(8 * joules[i]) + 1, 8) / 8;
                sum += q[i];
                squares += q[i] * q[i];
            }

            var scale = Math.Sqrt(15 / (squares + (N - 1.0) / N * sum * sum));
            double real = 0,
                imaginary = 0,
                alive = 0;
            for (var i = 0; i < N; i++)
            {
                if (joules[i] >= scale * scale)
                {
                    var w = scale * q[i];
                    real += w * gains[i] * cos[i];
                    imaginary += w * gains[i] * sin[i];
                    joules[i] -= w * w;
                    alive++;
                }
            }

            outages = real * real + imaginary * imaginary >= floorSnr && alive >= 10 ? 0 : outages + 1;
            if (outages == MostOutages)
            {
                return slot;
            }
        }

        return MostSlots;
    }

    // A seeded System.Random is slower than a world's generator, which would flatter the library.
    private struct SplitMix(ulong state)
    {
        public double NextDouble()
        {
            var bits = state += 0x9E3779B97F4A7C15;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return (long)((bits ^ (bits >> 31)) >> 11) / (double)(1L << 53);
        }
    }
}
