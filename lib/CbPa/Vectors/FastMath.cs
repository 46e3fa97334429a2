namespace CbPa;

/// <summary>
/// The functions that the random draws need, to within about 10⁻¹⁵. The framework's own take up to four times as long,
/// to serve cases that never come here. Terms are summed in pairs, which need not wait for each other.
/// </summary>
internal static class FastMath
{
    private const double Ln2 = MathNet.Numerics.Constants.Ln2;

    // Adding this to a small whole number puts it in the lowest bits of a double.
    private const double Shift = 3L << 51;

    /// <summary>cos 2πt, as the sine of an x within ±π/2.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles CosTurns(Doubles turns)
    {
        var x = Math.Tau * (new Doubles(0.25) - Vector.Abs(turns - Vector.Round(turns)));
        var x2 = x * x;
        var x4 = x2 * x2;
        var sum = Linear(x2, 1 / 355687428096e3, -1 / 121645100408832e3);
        sum = MultiplyAdd(sum, x4, Linear(x2, 1 / 6227020800.0, -1 / 1307674368e3));
        sum = MultiplyAdd(sum, x4, Linear(x2, 1 / 362880.0, -1 / 39916800.0));
        sum = MultiplyAdd(sum, x4, Linear(x2, 1 / 120.0, -1 / 5040.0));
        return x * MultiplyAdd(sum, x4, Linear(x2, 1, -1 / 6.0));
    }

    /// <summary>eʸ = 2ᵏ·eˣ, for a y within ±700.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Exp(Doubles y)
    {
        var k = Linear(y, Shift, 1 / Ln2);
        var x = MultiplyAdd(k - new Doubles(Shift), new(-Ln2), y);
        var x2 = x * x;
        var sum = MultiplyAdd(new(1 / 479001600.0), x2, Linear(x, 1 / 3628800.0, 1 / 39916800.0));
        sum = MultiplyAdd(sum, x2, Linear(x, 1 / 40320.0, 1 / 362880.0));
        sum = MultiplyAdd(sum, x2, Linear(x, 1 / 720.0, 1 / 5040.0));
        sum = MultiplyAdd(sum, x2, Linear(x, 1 / 24.0, 1 / 120.0));
        sum = MultiplyAdd(sum, x2, Linear(x, 1 / 2.0, 1 / 6.0));
        sum = MultiplyAdd(sum, x2, x + Doubles.One);
        return Vector.AsVectorDouble(Vector.AsVectorInt64(sum) + (Vector.AsVectorInt64(k) << 52));
    }

    /// <summary>ln y = k·ln 2 + 2·artanh x, for a finite y above 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Log(Doubles y)
    {
        var bits = Vector.AsVectorInt64(y);
        var k = (bits - Vector.AsVectorInt64(new Doubles(MathNet.Numerics.Constants.Sqrt1Over2))) >> 52;
        var nearOne = Vector.AsVectorDouble(bits - (k << 52));
        var x = (nearOne - Doubles.One) / (nearOne + Doubles.One);
        var x2 = x * x;
        var x4 = x2 * x2;
        var sum = MultiplyAdd(Linear(x2, 2 / 17.0, 2 / 19.0), x4, Linear(x2, 2 / 13.0, 2 / 15.0));
        sum = MultiplyAdd(sum, x4, Linear(x2, 2 / 9.0, 2 / 11.0));
        sum = MultiplyAdd(sum, x4, Linear(x2, 2 / 5.0, 2 / 7.0));
        sum = MultiplyAdd(sum, x4, Linear(x2, 2, 2 / 3.0));
        return MultiplyAdd(sum, x, Vector.ConvertToDouble(k) * Ln2);
    }

    [MethodImpl(AggressiveInlining)]
    private static Doubles Linear(Doubles x, double first, double second) => MultiplyAdd(x, new(second), new(first));
}
