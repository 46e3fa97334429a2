using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace CbPa.Tests;

internal static class Script
{
    /// <summary>The value of a C# script that can use .NET, and not CbPa.</summary>
    public static T Evaluate<T>(string code)
    {
        var options = ScriptOptions
            .Default.AddReferences(typeof(Enumerable).Assembly)
            .AddImports("System", "System.Linq");
        return CSharpScript.EvaluateAsync<T>(code, options).GetAwaiter().GetResult();
    }
}
