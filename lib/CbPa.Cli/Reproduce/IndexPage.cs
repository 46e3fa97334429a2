using System.Globalization;
using System.Text;
using CbPa.Notebooks;
using CsvHelper;

namespace CbPa.Cli;

/// <summary>
/// One offline page with every figure and the claims table. It is made from the saved files, so a partial run keeps it
/// whole.
/// </summary>
internal static class IndexPage
{
    private const string Title = "<title>CbPa: all figures</title>";
    private const string MainFigure = "fig02-nodes-alive";

    private const string Introduction = """
        <p>A small sensor on a battery is too weak to reach a distant base station. But a <em>cluster</em>, a group of
        such sensor nodes, can send the same signal in step, so that their waves add up at the station. This is
        <em>collaborative beamforming</em> (CB). The cluster lives for as long as its signal is strong enough, and
        its life is counted in <em>slots</em>, each of which is one turn of sending.</p>

        """;

    private const string MainResult = """
        <p>How should the nodes share the work? Under equal power allocation (CB-EPA), all of them send equally loudly.
        Under power allocation (CB-PA), those with fuller batteries send louder. CB-PA leaves much less energy unused
        when the cluster dies. In the figure below it also lives longer, but that depends on details that its authors
        leave open. <a href="#claims">The table at the end</a> tests each of their claims.</p>

        """;

    private const string Styles = """
        body { max-width: 52rem; margin: 0 auto; padding: 1rem; }
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: white; }
        h1 { line-height: 1.2; }
        h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; }
        a { color: #0060a0; }
        nav ul { columns: 18rem; padding: 0; list-style: none; }
        nav li { padding: 0.15rem 0; }
        figure { margin: 1.5rem 0 2.5rem; }
        img { max-width: 100%; height: auto; }
        figcaption a { margin-right: 0.6rem; }
        .interactive { display: none; }
        table { border-collapse: collapse; font-size: 0.9rem; }
        th, td { padding: 0.4rem; border-top: 1px solid #ddd; text-align: left; vertical-align: top; }
        .holds, .fails, .too-close { font-weight: 600; }
        .holds { color: #00694d; }
        .too-close { color: #8a5a00; }
        .fails { color: #b03000; }
        @media (max-width: 40rem) {
          thead { display: none; }
          tr { display: block; padding: 0.6rem 0; border-top: 1px solid #ddd; }
          td { display: block; padding: 0; border: 0; }
          td::before { content: attr(data-label) ": "; color: #666; font-weight: 400; }
        }
        """;

    /// <summary>Whether the project has this page, and not another file of its name.</summary>
    public static bool IsIn(ProjectFolder project) =>
        File.Exists(PathIn(project)) && File.ReadAllText(PathIn(project)).Contains(Title, StringComparison.Ordinal);

    public static void RefuseIfAnotherPageIsInTheWay(ProjectFolder project)
    {
        if (File.Exists(PathIn(project)) && !IsIn(project))
        {
            throw new InputException(
                $"{PathIn(project)} is in the way, and reproduce did not write it. Move that file."
            );
        }
    }

    public static void Write(ProjectFolder project, List<FigureEntry> entries)
    {
        // The interactive pages are not under version control. Their links show only where this file came with them.
        var withPages = entries.Where(entry => File.Exists(Path.Combine(project.Figures, entry.Name + ".html")));
        var rules = withPages.Select(entry =>
            $"[id=\"{Uri.EscapeDataString(entry.Name)}\"] .interactive {{ display: inline; }}\n"
        );
        AtomicFile.Write(Path.Combine(project.Figures, "interactive.css"), string.Concat(rules));
        AtomicFile.Write(PathIn(project), Page(project, entries).ReplaceLineEndings("\n"));
    }

    private static string PathIn(ProjectFolder project) => Path.Combine(project.Figures, "index.html");

    private static string Page(ProjectFolder project, List<FigureEntry> entries)
    {
        string Figures(Predicate<FigureEntry> wanted) =>
            string.Concat(entries.FindAll(wanted).Select(entry => Figure(project, entry)));
        var sections = new List<(string Id, string Title, string Body)>();
        foreach (var notebook in project.ReadableNotebooks())
        {
            var figures = Figures(entry => entry.Notebook == notebook.Name && entry.Name != MainFigure);
            sections.Add(
                (Html.Text(Path.GetFileNameWithoutExtension(notebook.Name)), Html.Text(notebook.Title), figures)
            );
        }

        sections.Add(("claims", "The paper's claims, one by one", Claims(project.ResultPath("claims"))));
        sections.RemoveAll(section => section.Body is "");
        var links = sections.Select(section => $"<li><a href=\"#{section.Id}\">{section.Title}</a></li>");
        var bodies = sections.Select(section => $"<h2 id=\"{section.Id}\">{section.Title}</h2>\n{section.Body}");
        var main = Figures(entry => entry.Name == MainFigure);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            {Title}
            <link rel="icon" href="data:,">
            <style>
            {Styles}
            </style>
            <link rel="stylesheet" href="interactive.css">
            </head>
            <body>
            <h1>Collaborative beamforming with power allocation</h1>
            {Introduction}{(main.Length > 0 ? MainResult + main : "")}<p>These are the figures of CbPa, which reproduces
            a paper by M. F. A. Ahmed and S. A. Vorobyov: “Simple Semi-Distributed Lifetime Maximizing Strategy via
            Power Allocation in Collaborative Beamforming for Wireless Sensor Networks”, arXiv:1401.4147 (2014).
            Figures 1 to 11 have the numbers that they have in the paper, and the others go beyond it. SNR is the
            signal-to-noise ratio at the base station. Bands and whiskers are 95% confidence intervals.</p>
            <nav><ul>
            {string.Join('\n', links)}
            </ul></nav>
            {string.Concat(bodies)}</body>
            </html>

            """;
    }

    private static string Figure(ProjectFolder project, FigureEntry entry)
    {
        var hasPicture = File.Exists(Path.Combine(project.Figures, entry.Name + ".svg"));
        if (
            !(hasPicture || File.Exists(project.SketchPath(entry.Name))) || !File.Exists(project.ResultPath(entry.Name))
        )
        {
            return "";
        }

        var link = Uri.EscapeDataString(entry.Name);
        var picture = hasPicture ? $"{link}.svg" : $"sketches/{link}.svg";
        var caption = Html.Text(entry.Caption);
        return $"""
            <figure id="{link}">
            <a href="{picture}"><img src="{picture}" width="{Look.ScreenPixels}" alt="{caption}"></a>
            <figcaption>{caption}<br>
            <a class="interactive" href="{link}.html">Interactive</a>
            <a href="../data/results/{link}.csv">Data</a>
            <a href="../notebooks/{Uri.EscapeDataString(entry.Notebook)}">Notebook</a></figcaption>
            </figure>

            """;
    }

    private static string Claims(string path)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        string[] labels = ["Where", "Claim", "Paper", "Ours", "Verdict", "Readings"];
        var rows = new StringBuilder();
        while (csv.Read())
        {
            var ours = new Estimate(csv.GetField<double>("ours"), double.NaN, csv.GetField<double?>("oursCi95") ?? 0);
            var measured = $"{ours.ToString().Replace(' ', '\u00A0')} {csv["measure"]}";
            var verdict = csv["verdict"]!;
            var readings = csv.TryGetField<string>("holdsUnder", out var count) ? count : "";
            string?[] cells = [csv["where"], csv["claim"], csv["paper"], measured, verdict, readings];
            string ClassOf(string label) =>
                label == "Verdict" ? $" class=\"{Html.Text(verdict.Replace(' ', '-'))}\"" : "";
            var html = cells.Zip(labels, (cell, label) =>
                $"<td data-label=\"{label}\"{ClassOf(label)}>{Html.Text(cell)}</td>"
            );
            rows.Append("<tr>").AppendJoin("", html).Append("</tr>\n");
        }

        return $"""
            <p>The paper leaves some details of its model open, and we call one way of settling them a <em>reading</em>.
            Each verdict is computed from simulations under the reading that we use by default. The last column counts
            the readings under which the claim holds.
            <a href="../data/results/claims.csv">Data</a>,
            <a href="../notebooks/07-reproduction-report.ipynb">notebook</a>.</p>
            <table>
            <thead><tr>{string.Concat(labels.Select(label => $"<th>{label}</th>"))}</tr></thead>
            <tbody>
            {rows}</tbody>
            </table>

            """;
    }
}
