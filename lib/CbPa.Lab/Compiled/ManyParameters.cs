using System.Runtime.CompilerServices;

namespace CbPa.Lab;

/// <summary>
/// A delegate to an interpreted method of over 8 parameters crashes the runtime, unless compiled code has a call of the
/// same shape. Roslyn makes one whenever a cell declares a method, so here is such a call. It is never taken.
/// </summary>
internal static class ManyParameters
{
    internal interface IRoslynsLambda
    {
        object Call(object a, object b, Three c, object d, int e, int f, Four g, Four h, bool i, int j, object k);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static object? Show(IRoslynsLambda? never) =>
        never?.Call(0, 0, default, 0, 0, 0, default, default, false, 0, 0);

    internal readonly record struct Three(int A, int B, int C);

    internal readonly record struct Four(int A, int B, int C, int D);
}
