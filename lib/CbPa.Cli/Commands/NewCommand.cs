using System.CommandLine;
using System.Text.Json.Nodes;

namespace CbPa.Cli;

internal static class NewCommand
{
    private const string FirstCell = "#!import build.csx\n#!import setup.csx";

    private const string Example = """
        var paper = Scenario.Paper with { Runs = 100 };
        var results = Experiment.Compare(
            ("100 nodes", paper),
            ("200 nodes", paper with { Nodes = 200 }));
        results.PlotNodesAlive()
        """;

    // VS Code and Jupyter choose the kernel by these.
    private const string NotebookMetadata = """
        {
          "kernelspec": { "display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp" },
          "language_info": { "name": "polyglot-notebook" },
          "polyglot_notebook": {
            "kernelInfo": { "defaultKernelName": "csharp", "items": [{ "aliases": [], "name": "csharp" }] }
          }
        }
        """;

    private const string CodeMetadata = """
        { "language_info": { "name": "polyglot-notebook" }, "polyglot_notebook": { "kernelName": "csharp" } }
        """;

    public static Command Create()
    {
        var name = new Argument<string>("NAME") { Description = "The notebook's name, as in my-study." };
        var command = new Command("new", "Start a notebook of your own in the folder 'notebooks'.") { name };
        command.SetAction(parsed => Write(parsed.GetRequiredValue(name)));
        return command;
    }

    private static void Write(string given)
    {
        var name = given.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) ? given[..^".ipynb".Length] : given;
        if (name is "" || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or ' '))
        {
            throw new InputException(
                $"'{given}' cannot name a notebook. Use letters, digits, - and _, with no folder."
            );
        }

        var project = ProjectFolder.FindOwn()
            ?? throw new InputException(
                $"This is no project folder. Make one with 'cbpa reproduce --out DIR', and run this command in it."
            );
        var path = project.NotebookPath(name + ".ipynb");
        if (File.Exists(path))
        {
            throw new InputException($"{path} exists already. Choose another name.");
        }

        var title = new JsonObject
        {
            ["cell_type"] = "markdown",
            ["id"] = "title",
            ["metadata"] = new JsonObject(),
            ["source"] = NotebookFile.Split($"# {name}\n\nKeep the next cell first. It loads the library."),
        };
        var notebook = new JsonObject
        {
            ["cells"] = new JsonArray(title, CodeCell("load", FirstCell), CodeCell("example", Example)),
            ["metadata"] = JsonNode.Parse(NotebookMetadata),
            ["nbformat"] = 4,
            ["nbformat_minor"] = 5,
        };
        AtomicFile.Write(path, new NotebookFile(path, notebook.ToJsonString()).ToJson());
        Console.WriteLine(path);
    }

    private static JsonObject CodeCell(string id, string source) =>
        new()
        {
            ["cell_type"] = "code",
            ["execution_count"] = null,
            ["id"] = id,
            ["metadata"] = JsonNode.Parse(CodeMetadata),
            ["outputs"] = new JsonArray(),
            ["source"] = NotebookFile.Split(source),
        };
}
