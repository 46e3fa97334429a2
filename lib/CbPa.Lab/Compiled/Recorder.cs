using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.InteropServices.JavaScript;

namespace CbPa.Lab;

/// <summary>What <c>record.js</c> and the runtime's profiler call.</summary>
internal static partial class Recorder
{
    private static byte[]? profile;

    [JSExport]
    public static byte[] Record()
    {
        Training.Run();
        ManyParameters.Show(null);
        Stop();
        return profile ?? throw new InvalidOperationException("The runtime's profiler wrote nothing.");
    }

    // The profiler writes when this is first called, and hands the bytes to Receive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Stop() { }

    public static void Receive(ref byte first, int length, string name) =>
        profile = MemoryMarshal.CreateReadOnlySpan(ref first, length).ToArray();
}
