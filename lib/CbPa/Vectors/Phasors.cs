namespace CbPa;

/// <summary>A complex number in each lane of a vector.</summary>
internal struct Phasors(Doubles real, Doubles imaginary)
{
    public Doubles Real = real,
        Imaginary = imaginary;

    /// <summary>e^(jψ).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Phasors Unit(Doubles radians)
    {
        var turns = radians * (1 / Math.Tau);
        return new(FastMath.CosTurns(turns), FastMath.CosTurns(turns - new Doubles(0.25)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Phasors operator *(Phasors a, Phasors b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    [MethodImpl(AggressiveInlining)]
    public static Phasors operator *(Doubles factor, Phasors a) => new(factor * a.Real, factor * a.Imaginary);

    [MethodImpl(AggressiveInlining)]
    public void operator +=(Phasors other)
    {
        Real += other.Real;
        Imaginary += other.Imaginary;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Complex Sum() => new(Real.Sum(), Imaginary.Sum());

    /// <summary>The squared magnitude of the lanes' sum: the power of a field.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly double PowerOfSum()
    {
        var (x, y) = (Real.Sum(), Imaginary.Sum());
        return x * x + y * y;
    }

    public Doubles Radians()
    {
        var radians = Doubles.Zero;
        for (var lane = 0; lane < Doubles.Count; lane++)
        {
            radians.At(lane) = At(lane).Phase;
        }

        return radians;
    }

    [MethodImpl(AggressiveInlining)]
    public Complex At(int index) => new(Real.At(index), Imaginary.At(index));
}
