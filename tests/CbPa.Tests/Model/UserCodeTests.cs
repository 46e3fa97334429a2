using System.Diagnostics.CodeAnalysis;

namespace CbPa.Tests;

/// <summary>Slips that compile, and correct programs that look like them.</summary>
[SuppressMessage("Performance", "CA1822", Justification = "The classes are written as a user would.")]
[SuppressMessage("Style", "IDE0051", Justification = "The unused methods are the slips.")]
public class UserCodeTests
{
    private static readonly Scenario Few = Scenario.Paper with { Runs = 3, MaxSlots = 5 };

    [Theory]
    [InlineData(typeof(Misspelt), "Misspelt.Chnage", "IWorld.Change")]
    [InlineData(typeof(LowerCase), "LowerCase.change", "IWorld.Change")]
    [InlineData(typeof(NotPublic), "NotPublic.Change", "IWorld.Change")]
    [InlineData(typeof(IsStatic), "IsStatic.Change", "IWorld.Change")]
    [InlineData(typeof(WrongView), "WrongView.Change", "IWorld.Change")]
    [InlineData(typeof(NoInput), "NoInput.Survives", "IWorld.Survives")]
    [InlineData(typeof(IsProperty), "IsProperty.Survives", "IWorld.Survives")]
    [InlineData(typeof(WrongResult), "WrongResult.Survives", "IWorld.Survives")]
    [InlineData(typeof(Singular), "Singular.Survive", "IWorld.Survives")]
    [InlineData(typeof(AddsSurvives), "AddsSurvives.Survives", "IWorld.Survives")]
    [InlineData(typeof(HidesChange), "HidesChange.Change", "IWorld.Change")]
    public void AMethodThatWouldNeverBeCalledIsRefusedByName(Type world, string method, string wanted)
    {
        var refusal = Assert.Throws<InputException>(() => Run(world)).Message;
        Assert.Contains(method, refusal, StringComparison.Ordinal);
        Assert.Contains(wanted, refusal, StringComparison.Ordinal);
    }

    [Fact]
    public void ARuleThatHidesItsBaseClassesMethodIsRefused()
    {
        var scenario = Few with { Strategy = Strategy.FromWeights("mine", () => new HidesAllocate()) };
        var refusal = Assert.Throws<InputException>(() => Experiment.Run(scenario)).Message;
        Assert.Contains("HidesAllocate.Allocate", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(typeof(Empty))]
    [InlineData(typeof(Sunshine))]
    [InlineData(typeof(Explicit))]
    [InlineData(typeof(WithHelpers))]
    [InlineData(typeof(Reimplements))]
    [InlineData(typeof(Overrides))]
    public void ACorrectWorldRunsWithNoRemark(Type world) => Assert.Empty(Run(world).RunNotes);

    [Theory]
    [InlineData(typeof(OtherName), "OtherName.Update")]
    [InlineData(typeof(StaticCounter), "StaticCounter.slots")]
    public void WhatMayBeASlipGetsANote(Type world, string member) =>
        Assert.Contains(member, Assert.Single(Run(world).RunNotes), StringComparison.Ordinal);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ASharedObjectGetsANoteThatIsSaved(int threads)
    {
        var (world, rule) = (new Counter(), new Steady());
        var shared = Few with
        {
            World = World.From("c", () => world),
            Strategy = Strategy.FromWeights("r", () => rule),
        };
        using var scratch = new Scratch();
        Experiment.Run(shared, new() { Threads = threads }).Save(scratch["r.json"]);
        var notes = string.Concat(Result.Load(scratch["r.json"]).Notes);
        Assert.Matches("shared one object of class Counter.*shared one object of class Steady", notes);
    }

    [Fact]
    public void ASharedObjectWithoutFieldsCannotChange()
    {
        var one = new Sunshine();
        Assert.Empty(Experiment.Run(Few with { World = World.From("sun", () => one) }).RunNotes);
    }

    [Fact]
    public void TheChecksMakeNoObjectOfTheirOwn()
    {
        var made = new List<Counter>();
        IWorld Make()
        {
            made.Add(new());
            return made[^1];
        }

        Experiment.Run(Few with { World = World.From("c", Make) }, new() { Threads = 1 });
        Assert.Equal([5, 5, 5], made.Select(world => world.Slots));
    }

    private static Result Run(Type world) =>
        Experiment.Run(Few with { World = World.From("w", () => (IWorld)Activator.CreateInstance(world)!) });

    private sealed class Empty : IWorld;

    private class Sunshine : IWorld
    {
        public void Change(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class Misspelt : IWorld
    {
        public void Chnage(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class LowerCase : IWorld
    {
        public void change(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class NotPublic : IWorld
    {
        private void Change(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class IsStatic : IWorld
    {
        public static void Change(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class WrongView : IWorld
    {
        public void Change(ClusterView world) => world.IsAlive(0);
    }

    private sealed class NoInput : IWorld
    {
        public bool Survives() => true;
    }

    private sealed class IsProperty : IWorld
    {
        public bool Survives => true;
    }

    private sealed class WrongResult : IWorld
    {
        public int Survives(WorldView world) => world.Size;
    }

    private sealed class Singular : IWorld
    {
        public bool Survive(WorldView world) => world.Slot < 2;
    }

    private sealed class AddsSurvives : Sunshine
    {
        public bool Survives(WorldView world) => world.Slot < 2;
    }

    private sealed class HidesChange : Sunshine
    {
        public new void Change(WorldView world) => base.Change(world);
    }

    private sealed class Reimplements : Sunshine, IWorld
    {
        public new void Change(WorldView world) => world.AddEnergy(1, 1);

        public bool Survives(WorldView world) => world.Slot < 2;
    }

    private sealed class Explicit : IWorld
    {
        bool IWorld.Survives(WorldView world) => world.Slot < 2;
    }

    // Charge is one letter from Change.
    private class WithHelpers : IWorld
    {
        public bool Survives(WorldView world) => Enumerable.Range(0, 2).All(node => Charge(world, node));

        public double Change(double joules) => joules;

        public virtual bool Charge(WorldView world, int node) => world.IsAlive(node);
    }

    private sealed class Overrides : WithHelpers
    {
        public override bool Charge(WorldView world, int node) => true;
    }

    private sealed class OtherName : IWorld
    {
        public void Update(WorldView world) => world.AddEnergy(0, 1);
    }

    private sealed class StaticCounter : IWorld
    {
        private static int slots;

        public bool Survives(WorldView world) => ++slots > 0;
    }

    private sealed class Counter : IWorld
    {
        public int Slots { get; private set; }

        public void Change(WorldView world) => Slots++;
    }

    private class Steady : IClusterRule
    {
        public double Weight { get; } = 1;

        public void Allocate(ClusterView cluster, double[] weights) => Array.Fill(weights, Weight);
    }

    private sealed class HidesAllocate : Steady
    {
        public new void Allocate(ClusterView cluster, double[] weights) => Array.Fill(weights, 1.0 / cluster.Size);
    }
}
