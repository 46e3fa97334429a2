namespace CbPa.Tests;

/// <summary>Worlds as a user would write them. What they read, they record, so that a wrong view shows too.</summary>
internal abstract class UserWorld
{
    /// <summary>The worlds that the generator draws from.</summary>
    public static IReadOnlyList<string> Names { get; } =
    ["watcher", "sun", "leaks", "fading", "wind", "referee", "everything"];

    public static UserWorld Named(string name) =>
        name switch
        {
            "watcher" => new Watcher(),
            "sun" => new Sun(),
            "leaks" => new Leaks(),
            "fading" => new Fading(),
            "wind" => new Wind(),
            "referee" => new Referee(),
            "everything" => new Everything(),
            "diary" => new Diary(),
            _ => throw new NotSupportedException(name),
        };

    public static bool SetsPhases(string? name) => name is "wind" or "referee" or "everything";

    public virtual void Change(ISurroundings world) { }

    public virtual bool Survives(ISurroundings world) => world.MeetsRule;

    private static bool Chance(ISurroundings world, double share) => world.Random.NextDouble() < share;

    private static double Between(ISurroundings world, double low, double high) =>
        low + (high - low) * world.Random.NextDouble();

    private static int AnyNode(ISurroundings world) => world.Random.Next(world.Size);

    /// <summary>A sum in which each node counts differently, so that two nodes cannot swap unseen.</summary>
    private static double Digest(ISurroundings world, Func<int, double> quantity) =>
        Enumerable.Range(0, world.Size).Sum(node => (1 + 0.37 * node) * quantity(node));

    /// <summary>Only a phase that the model has moved must be within ±π. For others, turns do not count.</summary>
    private static double PhaseDigest(ISurroundings world)
    {
        var mayBeUnmoved = SetsPhases(world.Scenario.World?.Name) && world.Scenario.PhaseDriftDegrees == 0;
        return mayBeUnmoved
            ? Digest(world, node => Math.IEEERemainder(world.PhaseRadians(node), Math.Tau))
            : Digest(world, world.PhaseRadians);
    }

    /// <summary>Changes nothing, and reads everything.</summary>
    private sealed class Watcher : UserWorld
    {
        public override void Change(ISurroundings world)
        {
            Look(world, "before");
            if (world.Slot > 0)
                return;

            world.Record("run", world.Run);
            world.Record("link", world.Link);
            world.Record("first node", world.FirstNode);
            world.Record("interval in slots", world.IntervalSeconds / world.Scenario.SlotSeconds);
        }

        public override bool Survives(ISurroundings world)
        {
            Look(world, "after");
            world.Record("snr", world.Snr);
            world.Record("amplitudes", Digest(world, world.Amplitude));
            if (!world.MeetsRule)
                world.Record("slot of outage", world.Slot);
            return world.MeetsRule;
        }

        private static void Look(ISurroundings world, string when)
        {
            world.Record($"gains {when}", Digest(world, world.Gain));
            world.Record($"phases {when}", PhaseDigest(world));
            world.Record($"charge {when}", Digest(world, world.Joules) / world.Scenario.BatteryJoules);
            world.Record($"alive {when}", Digest(world, node => world.IsAlive(node) ? 1 : 0));
        }
    }

    /// <summary>Charges by day, until batteries overflow, and bears an outage for about a night.</summary>
    private sealed class Sun : UserWorld
    {
        private int slotsOut;

        public override void Change(ISurroundings world)
        {
            if (world.Slot % 37 >= 9)
                return;

            for (var i = 0; i < world.Size; i++)
            {
                var light = world.Meters(i).X > world.Meters(i).Y ? 0.071 : 0.013;
                world.AddEnergy(i, world.Scenario.BatteryJoules * Between(world, 0, light));
            }
        }

        public override bool Survives(ISurroundings world)
        {
            slotsOut = world.MeetsRule ? 0 : slotsOut + 1;
            world.Record("outage", world.MeetsRule ? 0 : 1);
            return slotsOut < 25;
        }
    }

    /// <summary>Empties batteries and fills a few, and keeps even a cluster without nodes going for a while.</summary>
    private sealed class Leaks : UserWorld
    {
        public override void Change(ISurroundings world)
        {
            // One node often gains and loses in the same slot, in either order.
            var node = AnyNode(world);
            while (Chance(world, 0.6))
            {
                world.AddEnergy(node, world.Scenario.BatteryJoules * Between(world, -0.9, 0.4));
                world.Record("charge at once", world.Joules(node) / world.Scenario.BatteryJoules);
                world.Record("alive at once", world.IsAlive(node) ? 1 : 0);
            }
        }

        public override bool Survives(ISurroundings world) => world.MeetsRule || world.Slot < 60;
    }

    /// <summary>Moves the gains on from where they are, blocks some paths, and may end a healthy cluster.</summary>
    private sealed class Fading : UserWorld
    {
        public override void Change(ISurroundings world)
        {
            for (var i = 0; i < world.Size; i++)
            {
                if (Chance(world, 0.3))
                    world.SetGain(i, 0.8 * world.Gain(i) + Between(world, 0.05, 0.4));
            }

            if (Chance(world, 0.1))
                world.SetGain(AnyNode(world), 0);
        }

        public override bool Survives(ISurroundings world)
        {
            if (world.Slot % 7 == 6)
                world.Record("weekly snr", world.Snr);
            return Chance(world, world.MeetsRule ? 0.985 : 0.7);
        }
    }

    /// <summary>Turns the phases, some beyond ±π, so that a model must bring them back once it moves them.</summary>
    private sealed class Wind : UserWorld
    {
        public override void Change(ISurroundings world)
        {
            world.Record("phases", PhaseDigest(world));
            for (var i = 0; i < world.Size; i++)
            {
                if (Chance(world, 0.2))
                    world.SetPhase(i, world.PhaseRadians(i) + 0.1 * Math.Sin(world.Meters(i).X + world.Slot));
            }

            world.SetPhase(AnyNode(world), Between(world, -0.6, 0.6) + Math.Tau * world.Random.Next(-1, 2));
        }
    }

    /// <summary>Acts only while it judges, so that every change must wait for the next slot.</summary>
    private sealed class Referee : UserWorld
    {
        public override bool Survives(ISurroundings world)
        {
            world.SetGain(AnyNode(world), Between(world, 0.4, 1.9));
            world.SetPhase(AnyNode(world), Between(world, -0.7, 0.7));
            for (var i = 0; i < world.Size; i++)
            {
                if (world.Amplitude(i) == 0 && Chance(world, 0.1))
                    world.AddEnergy(i, world.Scenario.BatteryJoules * Between(world, 0, 0.2));
            }

            // Limits apply to each of these in turn, which differs from applying them to the sum.
            var node = AnyNode(world);
            while (Chance(world, 0.3))
                world.AddEnergy(node, world.Scenario.BatteryJoules * Between(world, -0.7, 0.7));

            world.Record("charge when judged", world.Joules(node) / world.Scenario.BatteryJoules);
            world.Record("snr when judged", world.Snr);
            return Chance(world, world.MeetsRule ? 0.99 : 0.8);
        }
    }

    /// <summary>All those above at once. It takes most of them to end a cluster.</summary>
    private sealed class Everything : UserWorld
    {
        private readonly UserWorld[] parts =
        [
            new Watcher(),
            new Sun(),
            new Leaks(),
            new Fading(),
            new Wind(),
            new Referee(),
        ];

        public override void Change(ISurroundings world) => Array.ForEach(parts, part => part.Change(world));

        public override bool Survives(ISurroundings world) => parts.Count(part => !part.Survives(world)) < 4;
    }

    /// <summary>Records unevenly over long lives of different lengths, so that a curve's bins must widen.</summary>
    private sealed class Diary : UserWorld
    {
        public override bool Survives(ISurroundings world)
        {
            world.Record("always", Between(world, 1, 2));
            while (Chance(world, 0.3))
                world.Record("now and then", Between(world, 1, 2));
            if (world.Slot < 200 && world.Slot % 37 < 9)
                world.Record("early days", Between(world, 1, 2));
            return world.Slot < 301 + 400 * world.Run + 170 * world.Link;
        }
    }
}
