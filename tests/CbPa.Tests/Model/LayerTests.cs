using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace CbPa.Tests;

/// <summary>Holds the library to its shape, by asking the compiler what each name in it refers to.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Scenarios",
        "Vectors",
        "Equations",
        "Beamforming",
        "Energy",
        "Lifetime",
        "Strategies",
        "Speed",
        "Results",
        "Files",
        "Experiments",
    ];

    private static readonly Lazy<List<(string File, ISymbol Symbol)>> Uses = new(FindUses);

    [Fact]
    public void EachFolderUsesOnlyThoseAboveIt()
    {
        Assert.Equal(Layers.Order(), Uses.Value.Select(use => FolderOf(use.File)).Except(["Usings.cs"]).Order());

        // A partial type belongs to the first layer that declares it, and each member to the layer of its own file.
        var upward = Uses.Value.Where(use =>
            FilesOf(use.Symbol).Min(LayerOf) > LayerOf(use.File) && use.File != "Usings.cs"
        );

        // The one exception is a scenario's default strategy.
        Assert.Equal(
            ["Scenarios/Scenario.cs uses CbPa.Strategy.PowerAllocation"],
            upward.Select(use => $"{use.File} uses {use.Symbol}").Distinct()
        );
    }

    [Fact]
    public void ABuiltInStrategyIsOneFileAndItsLineInTheList()
    {
        foreach (var strategy in BuiltIn.ValuesOf(typeof(Strategy)).Cast<Strategy>())
        {
            var name = strategy.NewRule!().GetType().Name;
            var users = Uses.Value.Where(use =>
                use.Symbol.Name == name
                && use.Symbol is ITypeSymbol or IPropertySymbol
                && use.File != "Scenarios/Scenario.cs"
            );
            Assert.Equal(
                ["Strategies/BuiltInStrategies.cs"],
                users.Select(use => use.File).Except([$"Strategies/{name}.cs"])
            );
        }
    }

    [Fact]
    public void TheModelHandlesNoMasks() =>
        Assert.All(
            Uses.Value.Select(use => use.File).Distinct().Where(file => FolderOf(file) is not ("Vectors" or "Speed")),
            file => Assert.DoesNotMatch(@"AndNot|ConditionalSelect|AllBitsSet|\.Bits\(", Repo.Text($"lib/CbPa/{file}"))
        );

    [Fact]
    public void TheContributingPageListsTheLayersInOrder() =>
        Assert.Equal(
            Layers,
            Repo.Text("docs/contributing.md")
                .Split("## Layers")[1]
                .Split("\n## ")[0]
                .Split("\n| `")
                .Skip(1)
                .Select(row => row.Split('`')[0])
        );

    private static string FolderOf(string file) => file.Split('/')[0];

    private static int LayerOf(string file) => Array.IndexOf(Layers, FolderOf(file));

    private static IEnumerable<string> FilesOf(ISymbol symbol) =>
        symbol.Locations.Where(place => place.IsInSource).Select(place => place.SourceTree!.FilePath);

    private static List<(string, ISymbol)> FindUses()
    {
        var trees = LibrarySource.Trees();
        var compilation = LibrarySource.Compile(trees);
        return
        [
            .. from tree in trees
            let meanings = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes()
            where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
            let symbol = meanings.GetSymbolInfo(node).Symbol
            where symbol is not (null or INamespaceSymbol) && FilesOf(symbol).Any()
            select (tree.FilePath, symbol),
        ];
    }
}
