using System.Text;
using System.Text.Json;

namespace CbPa.Tests;

/// <summary>Formulas in the lab's text.</summary>
[Slow]
public sealed class LabFormulaTests : LabTest
{
    // For each formula: its TeX, the size of the text around it, and the box of every part, from its line's corner.
    private const string Layouts = """
        (async () => {
            document.body.offsetHeight;
            await document.fonts.ready;
            return [...document.querySelectorAll('.katex')].map(formula => ({
                tex: formula.querySelector('annotation').textContent,
                isDisplayed: formula.parentElement.matches('.katex-display'),
                textSize: getComputedStyle(formula.parentElement).fontSize,
                boxes: [...formula.querySelectorAll('.katex-base')].flatMap(stretch => {
                    const corner = stretch.getBoundingClientRect();
                    return [...stretch.querySelectorAll('*')]
                        .map(part => part.getBoundingClientRect())
                        .flatMap(box => [box.x - corner.x, box.y - corner.y, box.width, box.height]);
                }),
            }));
        })()
        """;

    [Fact]
    public async Task EveryFormulaOfTheCourseIsLaidOutAsOnABarePage()
    {
        LeaveOutCSharp();
        await Lab.Page.SetViewportAsync(new() { Width = 1400, Height = 900 });
        var manual = Lab.Host.Site.Keys.Where(path => path.StartsWith("docs/", StringComparison.Ordinal));
        var inLab = new List<Formula>();
        foreach (var path in Repo.Notebooks().Select(name => $"notebooks/{name}").Concat(manual))
        {
            await Lab.Go($"?open={path}");
            await Lab.Until("document.querySelector('.lab-prose')");
            inLab.AddRange(await Lab.Read<Formula[]>(Layouts));
        }

        await ShowOnABarePage(inLab);
        var bare = await Lab.Read<Formula[]>(Layouts);
        Assert.Contains(inLab, formula => formula.Tex.Contains(@"\text", StringComparison.Ordinal));
        Assert.Equal(inLab.Count, bare.Length);
        Assert.Empty(inLab.Where((formula, at) => !formula.IsLaidOutAs(bare[at])).Select(formula => formula.Tex));
    }

    [Theory]
    [InlineData("$$\na\n- b\n+ c\n$$", "a - b + c")]
    [InlineData("Text\n$$\na\n=\nb\n$$", "a = b")]
    [InlineData("\n\\begin{align}\na &= b\n- c\n\\end{align}", @"\begin{align} a &= b - c \end{align}")]
    [InlineData("Text\n\\begin{align}\na &= b\n\\end{align}", @"\begin{align} a &= b \end{align}")]
    [InlineData(@"So \(a_1 * b_2 * c\) holds.", "a_1 * b_2 * c")]
    [InlineData("\\[\na\n- b\n\\]", "a - b")]
    public async Task AFormulaIsFoundBeforeAListOrAHeading(string text, string tex)
    {
        LeaveOutCSharp();
        Publish($"# Title\n{text}", "1");
        await Lab.Show(Own);
        Assert.Equal(tex, Assert.Single(await Lab.Texts("annotation")).Trim().ReplaceLineEndings(" "));
        Assert.Equal(["Title"], await Lab.Texts(".lab-prose :is(h1, h2, li)"));
    }

    // The page has KaTeX as its package publishes it, and nothing of ours.
    private async Task ShowOnABarePage(List<Formula> formulas)
    {
        var package = Repo.PathOf("lib/CbPa.Lab/node_modules/katex/dist");
        foreach (var path in Directory.EnumerateFiles(package, "*", SearchOption.AllDirectories))
        {
            Lab.Host.Site[$"bare/{Path.GetRelativePath(package, path).Replace('\\', '/')}"] = File.ReadAllBytes(path);
        }

        var json = JsonSerializer.Serialize(formulas, JsonSerializerOptions.Web);
        Lab.Host.Site["bare/page.html"] = Encoding.UTF8.GetBytes(
            $$"""
            <!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="katex.css"><body>
            <script src="katex.js"></script>
            <script>
            for (const { tex, isDisplayed, textSize } of {{json}}) {
                const line = document.body.appendChild(document.createElement('div'));
                line.style.fontSize = textSize;
                katex.render(tex, line, { displayMode: isDisplayed });
            }
            </script>
            """
        );
        await Lab.Go("bare/page.html");
    }

    internal sealed record Formula(string Tex, bool IsDisplayed, string TextSize, double[] Boxes)
    {
        // A browser rounds a baseline to a whole pixel.
        public bool IsLaidOutAs(Formula other) =>
            Boxes.Length == other.Boxes.Length
            && Boxes.Zip(other.Boxes).All(pair => Math.Abs(pair.First - pair.Second) <= 1);
    }
}
