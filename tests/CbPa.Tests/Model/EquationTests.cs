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

    // Between them, these use both engines, both kinds of skipping, and a user's rule.
    private static readonly string[] EngineScenarios =
    [
        "paper",
        "paper with { Control = ScaleControl.Feedback, ReallocateEvery = 7 }",
        "paper with { Links = 2, Interference = true }",
        "paper with { Levels = 100 }",
        "paper with { Strategy = Strategy.MinPower }",
        "paper with { Strategy = Strategy.FromOwnEnergy(\"root\", Math.Sqrt) }",
    ];

    private static readonly Lazy<Type> EditedCopy = new(CompileEditedCopy);

    public static TheoryData<string> Functions => [.. Table.SelectMany(row => row.Functions)];

    /// <summary>Each function's result, and each of its inputs that differs from node to node.</summary>
    public static TheoryData<string> Edits =>
        [
            .. Table.SelectMany(row => row.Functions),
            .. from method in typeof(Equations).GetMethods()
            from input in method.GetParameters()
            where input.ParameterType == typeof(System.Numerics.Vector<double>)
            select $"{method.Name}.{input.Name}",
        ];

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
    public void EditingAFunctionChangesTheResultThatItsRowNames(string function)
    {
        var row = Array.FindIndex(Table, row => row.Functions.Contains(function));
        string Outcome(string edit) => Call<string>("Outcome", row, edit);
        Assert.Equal(Outcome(""), Outcome(""));
        Assert.NotEqual(Outcome(""), Outcome(function));
    }

    [Theory]
    [MemberData(nameof(Edits))]
    public void TheEnginesStillAgreeAfterANonLinearEdit(string edit) => Assert.All(EngineScenarios.Index(), scenario =>
        {
            var slotBySlot = Call<double[]>("Clusters", scenario.Index, edit, false);
            var fastest = Call<double[]>("Clusters", scenario.Index, edit, true);
            Assert.All(slotBySlot.Zip(fastest), pair => Close.Relatively(pair.First, pair.Second, 1e-7));
        });

    [Theory]
    [InlineData("")]
    [InlineData("Share")]
    [InlineData("Weight")]
    [InlineData("Received.gain")]
    public void TheLevelSkipperFollowsTheseEditsAndNeedNotStepAside(string edit) =>
        Assert.Equal(nameof(LevelSkipper), Call<string>("PapersEngine", edit));

    private static T Call<T>(string method, params object[] arguments) =>
        (T)EditedCopy.Value.GetMethod(method)!.Invoke(null, arguments)!;

    private static bool IsEquations(SyntaxTree tree) =>
        tree.FilePath.StartsWith("Equations/", StringComparison.Ordinal);

    // A copy of the library in which any one result or input of an equation can be raised to the power 1.05.
    private static Type CompileEditedCopy()
    {
        static string Choices(IEnumerable<string> code) => string.Join(", ", code.Select(one => $"() => {one}"));
        var probe = LibrarySource.Parse(
            $$"""
            namespace CbPa;
            public static class Probe
            {
                static readonly Scenario paper = Scenario.Paper with { Runs = 2, MaxSlots = 900 };
                static string edit;

                static double Factor(double size, string name) => name == edit ? Math.Pow(size, 0.05) : 1;
                static Doubles Factors(Doubles sizes, string name)
                {
                    var factors = Doubles.One;
                    for (var i = 0; name == edit && i < Doubles.Count; i++) factors.At(i) = Factor(sizes[i], name);
                    return factors;
                }

                internal static double Edit(double x, string name) => x * Factor(Math.Abs(x), name);
                internal static Complex Edit(Complex x, string name) => x * Factor(x.Magnitude, name);
                internal static Doubles Edit(Doubles x, string name) => x * Factors(Vector.Abs(x), name);
                internal static Moments Edit(Moments x, string name) => (Edit(x.Mean, name), x.MeanSquare);
                internal static Phasors Edit(Phasors x, string name) =>
                    Factors(Vector.SquareRoot(x.Real * x.Real + x.Imaginary * x.Imaginary), name) * x;

                static double[] Numbers(Result result) =>
                    [.. result.Clusters.SelectMany(c => new[] { c.LifetimeSlots, c.WastedPercent, c.BitsPerHz })];

                public static string Outcome(int row, string name)
                {
                    edit = name;
                    var value = new Func<object>[] { {{Choices(Table.Select(row => row.RunsIn))}} }[row]();
                    return value is Scenario s ? string.Join(" ", Numbers(Experiment.Run(s))) : $"{value}";
                }

                public static double[] Clusters(int index, string name, bool usesShortcuts)
                {
                    edit = name;
                    var scenario = new Func<Scenario>[] { {{Choices(EngineScenarios)}} }[index]();
                    var model = new Model(scenario, usesShortcuts ? Shortcuts.All : Shortcuts.None);
                    return Numbers(new Job([model], null).Run(model));
                }

                public static string PapersEngine(string name)
                {
                    edit = name;
                    return new Runner(new(paper), _ => { }).Loop.Links[0].GetType().Name;
                }
            }
            """
        );
        var trees = LibrarySource.Trees().Select(tree => IsEquations(tree) ? Editable(tree) : tree);
        using var image = new MemoryStream();
        var emitted = LibrarySource.Compile([.. trees, probe]).Emit(image);
        Assert.Empty(emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        return Assembly.Load(image.ToArray()).GetType("CbPa.Probe")!;
    }

    private static SyntaxTree Editable(SyntaxTree tree)
    {
        var root = tree.GetRoot();
        var methods = root.DescendantNodes().OfType<MethodDeclarationSyntax>().ToDictionary(ResultOf);
        var edited = root.ReplaceNodes(methods.Keys, (result, _) =>
        {
            var (method, code) = (methods[result], $"{result}");
            foreach (var input in method.ParameterList.Parameters.Where(input => $"{input.Type}" == "Doubles"))
            {
                code = Regex.Replace(code, $@"\b{input.Identifier}\b", $"Probe.Edit($0, \"{method.Identifier}.$0\")");
            }

            return SyntaxFactory.ParseExpression($"Probe.Edit({code}, \"{method.Identifier}\")");
        });
        return LibrarySource.Parse(edited.ToFullString());
    }

    private static ExpressionSyntax ResultOf(MethodDeclarationSyntax method) =>
        method.ExpressionBody?.Expression ?? ((ReturnStatementSyntax)method.Body!.Statements[^1]).Expression!;

    private sealed record Row(string[] Numbers, string File, string[] Functions, string RunsIn);
}
