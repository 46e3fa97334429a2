using System.Runtime.InteropServices;

namespace CbPa;

/// <summary>
/// An array of structs of vectors. A vector that straddles two cache lines is slow, and the runtime aligns to 8 bytes
/// only.
/// </summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int CacheLineBytes = 64;
    private readonly byte[] storage;
    private readonly int offset;
    private readonly int length;

    public AlignedArray(int length)
    {
        this.length = length;
        storage = GC.AllocateArray<byte>(length * Unsafe.SizeOf<T>() + CacheLineBytes, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLineBytes - 1));
    }

    public Span<T> Span
    {
        [MethodImpl(AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref storage[offset]), length);
    }
}
