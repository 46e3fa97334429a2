using System.Diagnostics;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace CbPa.Lab;

/// <summary>Finds the line of a cell at which an exception arose. Stack traces in a browser name no lines.</summary>
internal static class ErrorLines
{
    public static int? Of(Exception error, Assembly cell, byte[] symbols)
    {
        var frame = Array.Find(new StackTrace(error).GetFrames(), frame => frame.GetMethod()?.Module.Assembly == cell);
        if (frame is null)
        {
            return null;
        }

        using var provider = MetadataReaderProvider.FromPortablePdbImage([.. symbols]);
        var method = MetadataTokens.MethodDefinitionHandle(frame.GetMethod()!.MetadataToken);
        return provider.GetMetadataReader().GetMethodDebugInformation(method).GetSequencePoints()
            .Where(point => !point.IsHidden && point.Offset <= frame.GetILOffset())
            .Select(point => (int?)point.StartLine)
            .LastOrDefault();
    }
}
