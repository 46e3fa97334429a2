using System.Runtime.CompilerServices;
using Deedle;

namespace CbPa.Notebooks;

/// <summary>
/// The columns of estimates from which a frame was made. With them, a table can tell that a user has changed the means
/// and left their intervals. A frame has no place for such a note, so it is attached to the frame, and goes with it.
/// </summary>
internal static class OriginalEstimates
{
    private static readonly ConditionalWeakTable<IFrame, Estimate?[][]> OfFrames = [];

    public static void Attach(IFrame frame, Estimate?[][] columns) => OfFrames.AddOrUpdate(frame, columns);

    /// <summary>Empty for a frame that the library did not make.</summary>
    public static Estimate?[][] Of(IFrame frame) => OfFrames.TryGetValue(frame, out var columns) ? columns : [];
}
