using System.Runtime.Intrinsics;

namespace CbPa;

/// <summary>
/// Tests and choices, lane by lane. Only this file knows that a lane of <see cref="Bools"/> has all its bits set or
/// none. It is an alias, since a struct of its own costs a quarter of the speed.
/// </summary>
internal static class Conditions
{
    extension(Doubles)
    {
        public static Bools operator <(Doubles a, Doubles b) => Vector.LessThan<double>(a, b);

        public static Bools operator >(Doubles a, Doubles b) => Vector.GreaterThan<double>(a, b);

        public static Bools operator !(Bools condition) => ~condition;
    }

    public static Bools InOneLane(int index) => Vector.Equals<double>(Doubles.Indices, new(index % Doubles.Count));

    public static Bools InAllLanes(bool truth) => truth ? Bools.AllBitsSet : default;

    [MethodImpl(AggressiveInlining)]
    public static Bools IsPositive(this Doubles a) => Vector.GreaterThan<double>(a, default);

    /// <summary>The value where the condition holds, and 0 elsewhere.</summary>
    public static Doubles Where(this Doubles value, Bools condition) => value & condition;

    public static Doubles Unless(this Doubles value, Bools condition) => Vector.AndNot(value, condition);

    public static Doubles Choose(Bools condition, Doubles ifSo, Doubles ifNot) =>
        Vector.ConditionalSelect(condition, ifSo, ifNot);

    public static int CountTrue(this Bools condition) => BitOperations.PopCount(condition.Bits());

    [MethodImpl(AggressiveInlining)]
    public static bool IsTrueAt(this Bools condition, int index) =>
        (condition.Bits() >> (index & (Doubles.Count - 1)) & 1) != 0;

    public static bool AnyTrue(this Bools condition) => condition.Bits() != 0;

    /// <summary>A bit for each lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Bits(this Bools condition) =>
        Doubles.Count switch
        {
            2 => condition.AsVector128().ExtractMostSignificantBits(),
            4 => condition.AsVector256().ExtractMostSignificantBits(),
            _ => condition.AsVector512().ExtractMostSignificantBits(),
        };
}
