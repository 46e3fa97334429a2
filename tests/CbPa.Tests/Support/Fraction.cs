using System.Numerics;

namespace CbPa.Tests;

/// <summary>An exact rational number.</summary>
internal readonly record struct Fraction : IComparable<Fraction>
{
    private readonly BigInteger top;
    private readonly BigInteger bottom;

    public Fraction(BigInteger top, BigInteger bottom)
    {
        var common = BigInteger.GreatestCommonDivisor(top, bottom);
        (this.top, this.bottom) = (top / common, bottom / common);
    }

    public int Floor => (int)(top / bottom);

    public static implicit operator Fraction(int whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b) =>
        new(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);

    public static Fraction operator -(Fraction a, Fraction b) => a + b * -1;

    public static Fraction operator *(Fraction a, Fraction b) => new(a.top * b.top, a.bottom * b.bottom);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.top * b.bottom, a.bottom * b.top);

    public static bool operator <(Fraction a, Fraction b) => a.CompareTo(b) < 0;

    public static bool operator >(Fraction a, Fraction b) => a.CompareTo(b) > 0;

    /// <summary>The decimal that a person would have typed for this double.</summary>
    public static Fraction Of(double typed) => new((long)Math.Round(typed * 1e9), 1_000_000_000);

    public int CompareTo(Fraction other) => (top * other.bottom).CompareTo(other.top * bottom);
}
