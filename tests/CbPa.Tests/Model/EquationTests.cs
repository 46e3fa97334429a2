using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CbPa.Tests;

/// <summary>Holds the manual's table of equations to the code that runs.</summary>
public class EquationTests
{
    private static readonly Row[] Table =
    [
        .. from line in Repo.Text("docs/model.md").Split("## Equations")[1].Split("\n## ")[0].Split('\n')
        where line.Contains("../lib/", StringComparison.Ordinal)
        let cells = line.Split('|', StringSplitOptions.TrimEntries)
        select new Row(
            Numbers: cells[1].Split(", "),
            File: Regex.Match(cells[3], @"Equations/\w+\.cs").Value,
            Functions: [.. Regex.Matches(cells[3], @"`(\w+)`").Select(match => match.Groups[1].Value)],
            RunsIn: cells[4].Trim('`')
        ),
    ];

    private static readonly Lazy<MethodInfo> BentCopy = new(CompileBentCopy);

    public static TheoryData<string> Functions => [.. Table.SelectMany(row => row.Functions)];

    [Fact]
    public void TheTableHasEachEquationOnce() =>
        Assert.Equal(
            Enumerable.Range(1, 35),
            Table.SelectMany(row => row.Numbers).Select(number => int.Parse(number, null)).Order()
        );

    [Fact]
    public void TheFolderHoldsTheTablesFunctionsUnderTheirNumbersAndNothingElse()
    {
        var members =
            from tree in LibrarySource.Trees().Where(IsEquations)
            from type in tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>()
            from member in Assert.IsType<ClassDeclarationSyntax>(type).Members
            let numbers = Regex.Match(member.GetLeadingTrivia().ToString(), @"(\(\d+\)(, )?)+(?=:)").Value
            select $"{tree.FilePath} {Assert.IsType<MethodDeclarationSyntax>(member).Identifier} {numbers}";
        var listed =
            from row in Table
            from function in row.Functions
            select $"{row.File} {function} ({string.Join("), (", row.Numbers)})";
        Assert.Equal(listed.Order(), members.Order());
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void BendingAFunctionChangesTheResultThatItsRowNames(string function)
    {
        var row = Array.FindIndex(Table, row => row.Functions.Contains(function));
        string Outcome(string bent) => (string)BentCopy.Value.Invoke(null, [row, bent])!;
        Assert.Equal(Outcome(""), Outcome(""));
        Assert.NotEqual(Outcome(""), Outcome(function));
    }

    private static bool IsEquations(SyntaxTree tree) =>
        tree.FilePath.StartsWith("Equations/", StringComparison.Ordinal);

    // A copy of the library in which any one equation can be made to give 10% too much.
    private static MethodInfo CompileBentCopy()
    {
        var probe = LibrarySource.Parse(
            $$"""
            namespace CbPa;
            public static class Probe
            {
                static string bent;
                static double By(string name) => name == bent ? 1.1 : 1;
                internal static double Bend(double x, string name) => x * By(name);
                internal static Complex Bend(Complex x, string name) => x * By(name);
                internal static Doubles Bend(Doubles x, string name) => x * By(name);
                internal static Moments Bend(Moments x, string name) => (x.Mean * By(name), x.MeanSquare);
                internal static (Doubles, Phasors) Bend((Doubles, Phasors) x, string name) => (x.Item1 * By(name), x.Item2);
                public static string Outcome(int row, string name)
                {
                    bent = name;
                    var paper = Scenario.Paper with { Runs = 2 };
                    var value = new Func<object>[] { {{string.Join(
                ", ",
                Table.Select(row => $"() => {row.RunsIn}")
            )}} }[row]();
                    return value is Scenario scenario
                        ? string.Concat(Experiment.Run(scenario).Clusters.Select(c => (c.LifetimeSlots, c.WastedPercent, c.BitsPerHz)))
                        : $"{value}";
                }
            }
            """
        );
        var trees = LibrarySource.Trees().Select(tree => IsEquations(tree) ? Bendable(tree) : tree);
        using var image = new MemoryStream();
        var emitted = LibrarySource.Compile([.. trees, probe]).Emit(image);
        Assert.Empty(emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        return Assembly.Load(image.ToArray()).GetType("CbPa.Probe")!.GetMethod("Outcome")!;
    }

    private static SyntaxTree Bendable(SyntaxTree tree)
    {
        var root = tree.GetRoot();
        var results = root.DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .ToDictionary(
                method =>
                    method.ExpressionBody?.Expression
                    ?? ((ReturnStatementSyntax)method.Body!.Statements[^1]).Expression!,
                method => method.Identifier.Text
            );
        var bent = root.ReplaceNodes(results.Keys, (result, _) =>
            SyntaxFactory.ParseExpression($"Probe.Bend({result}, \"{results[result]}\")")
        );
        return LibrarySource.Parse(bent.ToFullString());
    }

    private sealed record Row(string[] Numbers, string File, string[] Functions, string RunsIn);
}
