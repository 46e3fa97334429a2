using System.Runtime.Intrinsics.X86;

namespace CbPa;

/// <summary>
/// What <see cref="Vector"/> lacks, or does slowly in a browser's interpreter. A lane is one node's place in a vector.
/// </summary>
internal static class Lanes
{
    /// <summary>The number of vectors that hold so many values.</summary>
    public static int VectorsFor(int values) => (values + Doubles.Count - 1) / Doubles.Count;

    /// <summary>The lane that holds one of many values, in the vector that does.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ref double At(this ref Doubles lanes, int index) =>
        ref Unsafe.Add(ref Unsafe.As<Doubles, double>(ref lanes), index & (Doubles.Count - 1));

    /// <summary>One of the vectors that hold an array. Lanes past its end are 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Load(ReadOnlySpan<double> values, int vector)
    {
        var rest = values[(vector * Doubles.Count)..];
        return rest.Length >= Doubles.Count ? new(rest) : Padded(rest);
    }

    /// <summary>The reverse of <see cref="Load"/>. Lanes past the array's end are dropped.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Store(this Doubles lanes, Span<double> values, int vector)
    {
        var rest = values[(vector * Doubles.Count)..];
        if (lanes.TryCopyTo(rest))
        {
            return;
        }

        for (var i = 0; i < rest.Length; i++)
        {
            rest[i] = lanes[i];
        }
    }

    /// <summary>The place of the first value that is NaN or out of a range, which must hold 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int? FirstOutside(ReadOnlySpan<double> values, double least, double most)
    {
        for (var vector = 0; vector < VectorsFor(values.Length); vector++)
        {
            var lanes = Load(values, vector);
            if (Max(Min(lanes, new(most)), new(least)) != lanes)
            {
                return values.IndexOfAnyExceptInRange(least, most);
            }
        }

        return null;
    }

    /// <summary>Looks up each lane in a table. Past its end, that is the last entry.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Lookup(double[] table, Doubles indices)
    {
        var values = Doubles.Zero;
        for (var lane = 0; lane < Doubles.Count; lane++)
        {
            var index = Math.Min(double.ConvertToIntegerNative<int>(indices[lane]), table.Length - 1);
            values = Choose(InOneLane(lane), new(table[index]), values);
        }

        return values;
    }

    /// <summary>An array whose length is rounded up to whole vectors.</summary>
    public static double[] PaddedArray(int values) => new double[VectorsFor(values) * Doubles.Count];

    /// <summary>The smaller in each lane, or the second if the first is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Doubles Min(Doubles a, Doubles b) => Sse2.IsSupported ? Vector.MinNative(a, b) : Choose(a < b, a, b);

    [MethodImpl(AggressiveInlining)]
    public static Doubles Max(Doubles a, Doubles b) =>
        OperatingSystem.IsBrowser() ? Choose(a > b, a, b) : Vector.MaxNative(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Doubles MultiplyAdd(Doubles a, Doubles b, Doubles c) =>
        OperatingSystem.IsBrowser() ? a * b + c : Vector.MultiplyAddEstimate(a, b, c);

    [MethodImpl(AggressiveInlining)]
    public static double Sum(this Doubles lanes) => Doubles.Count == 2 ? lanes[0] + lanes[1] : Vector.Sum(lanes);

    [MethodImpl(AggressiveInlining)]
    public static double Smallest(this Doubles lanes)
    {
        var least = double.MinNative(lanes[0], lanes[1]);
        for (var i = 2; i < Doubles.Count; i += 2)
        {
            least = double.MinNative(least, double.MinNative(lanes[i], lanes[i + 1]));
        }

        return least;
    }

    public static double Largest(this Doubles lanes) => -Smallest(-lanes);

    private static Doubles Padded(ReadOnlySpan<double> few)
    {
        var lanes = Doubles.Zero;
        for (var i = 0; i < few.Length; i++)
        {
            lanes.At(i) = few[i];
        }

        return lanes;
    }
}
