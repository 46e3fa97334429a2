namespace CbPa;

/// <summary>A complex number in each lane of a vector.</summary>
internal struct Phasors(Doubles real, Doubles imaginary)
{
    public Doubles Real = real, Imaginary = imaginary;

    /// <summary>e^(jψ).</summary>
    [MethodImpl(AggressiveInlining)]
    public static Phasors Unit(Doubles radians)
    {
        var (sin, cos) = Vector.SinCos(radians);
        return new(cos, sin);
    }

    [MethodImpl(AggressiveInlining)]
    public static Phasors operator +(Phasors a, Phasors b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(AggressiveInlining)]
    public static Phasors operator *(Doubles length, Phasors a) => new(length * a.Real, length * a.Imaginary);

    [MethodImpl(AggressiveInlining)]
    public static Phasors operator *(Phasors a, Phasors b) =>
        new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Real * b.Imaginary + a.Imaginary * b.Real);

    /// <summary>The squared magnitude of the lanes' sum: the power of a field.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly double PowerOfSum()
    {
        var (x, y) = (Real.Sum(), Imaginary.Sum());
        return x * x + y * y;
    }

    [MethodImpl(AggressiveInlining)]
    public Complex At(int index) => new(Real.At(index), Imaginary.At(index));
}
