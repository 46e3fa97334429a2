using System.Collections.Concurrent;
using System.Text;
using static CbPa.Tests.TestHost;

namespace CbPa.Tests;

/// <summary>The lab on servers that misbehave. It starts, or says exactly why not.</summary>
[Slow]
public sealed class LabHostTests : LabTest
{
    private const string First = "00-start-here.ipynb",
        Cached = "Cache-Control: max-age=86400";

    [Fact]
    public async Task ItStartsThoughEachFileFirstComesAsAWaitingPageAndThePolicyIsStrict()
    {
        const string Policy =
            "Content-Security-Policy: default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; "
            + "style-src 'self' 'unsafe-inline'; img-src 'self' data:";
        var seen = new ConcurrentDictionary<string, bool>();
        Lab.Host.ChangeReply = (path, reply) =>
            path is not ("index.html" or "boot.js" or "lab.json") && seen.TryAdd(path, true)
                ? new(200, "text/html", "<html>Scanning for viruses. Please wait.</html>"u8.ToArray(), Cached)
                : reply with
                {
                    Headers = path.EndsWith(".gz", StringComparison.Ordinal)
                        ? [Cached, "Content-Encoding: gzip"]
                        : [Cached, Policy],
                };
        Publish(Setup, "");
        await Lab.Open(Own);
        await Lab.Run(1, """new Figure("x", "y").Line("a", [1.0, 2], x => x, x => x)""");
        await Lab.Until("document.querySelector('.js-line')");
    }

    [Fact]
    public async Task AVisitDuringAnUploadSaysSoAndTheNextWorks()
    {
        const string Part = "runtime/CbPa.wasm.gz";
        Lab.Host.ChangeReply = (path, reply) =>
            reply with
            {
                Body = path == Part ? reply.Body[..1000] : reply.Body,
                Headers = [Cached],
            };
        await Lab.Show(First);
        await Lab.UntilText($"{Part} is not the file");
        Lab.Host.ChangeReply = (path, reply) => path == Part ? Reply.Missing with { Headers = [Cached] } : reply;
        await Lab.Click("Try again");
        await Lab.UntilText($"The server has no {Part}");
        Lab.Host.ChangeReply = (_, reply) => reply;
        await Lab.Click("Try again");
        await Lab.UntilStatus("Ready");
        Assert.Equal([""], await Lab.Texts("#warnings"));

        // An edition that comes while the page is open is not mixed with this one.
        Lab.Host.Publish("notebooks/01-beamforming.ipynb", NotebookOf("// new"));
        await Lab.Page.ClickAsync("a[rel=next]");
        await Lab.UntilText("new edition");
    }

    [Fact]
    public async Task EachSettingThatWillNotDoIsNamed()
    {
        const string Fresh = "Cache-Control: no-store",
            Policy = "Content-Security-Policy: default-src 'self'; style-src 'self' 'unsafe-inline'";
        Func<string, Reply, Reply> Refusing(string ending) =>
            (path, reply) =>
                path.EndsWith(ending, StringComparison.Ordinal) ? Reply.Missing : reply with { Headers = [Fresh] };
        Func<string, Reply, Reply> Sending(params string[] headers) =>
            (_, reply) => reply with { Headers = [Fresh, .. headers] };
        (Func<string, Reply, Reply> ChangeReply, string Page, string Message)[] hosts =
        [
            (Refusing(".ipynb"), "", "error 404 for .ipynb files"),
            (Refusing(".md"), "?open=docs/lab.md", "error 404 for .md files"),
            (Refusing(".csx"), "", "error 404 for .csx files"),
            (Refusing(".json"), "", "The server has no lab.json"),
            (Sending(Policy), "", "needs 'wasm-unsafe-eval'"),
            (Sending($"{Policy}; worker-src 'none'"), "", "must allow 'self' for workers"),
            (Sending("Content-Security-Policy: default-src 'self'"), "", "'unsafe-inline' in style-src"),
            (
                (path, reply) =>
                    reply with
                    {
                        Type = path.EndsWith(".js", StringComparison.Ordinal) ? "text/plain" : reply.Type,
                        Headers = [Fresh, "X-Content-Type-Options: nosniff"],
                    },
                "",
                "sends .js files as \"text/plain\""
            ),
        ];
        foreach (var (changeReply, page, message) in hosts)
        {
            Lab.Host.ChangeReply = changeReply;
            await Lab.Go(page);
            await Lab.UntilText(message);
        }

        await Lab.Page.GoToAsync(new Uri(Scratch.Write("index.html", Lab.Host.Site["index.html"])).AbsoluteUri);
        await Lab.UntilText("cannot be opened as a file");
    }

    [Fact]
    public async Task InAFrameItsDialogsWorkAndItSaysWhatTheFrameMustAllow()
    {
        LeaveOutCSharp();
        async Task<PuppeteerSharp.IFrame> Framed(string allowed)
        {
            Lab.Host.Site["course.html"] = Encoding.UTF8.GetBytes(
                $"<iframe src=./ sandbox='{allowed}' width=780 height=580></iframe>"
            );
            await Lab.Go("course.html");
            return Lab.Page.Frames.Single(frame => frame != Lab.Page.MainFrame);
        }

        var frame = await Framed("allow-scripts allow-same-origin");
        Task Until(string condition) =>
            frame.WaitForExpressionAsync($"Boolean({condition})", new() { Timeout = 120_000 });
        Task Click(string words) =>
            Until(
                $$"""
(() => {
    const found = [...document.querySelectorAll('button')].find(b => b.textContent == '{{words}}');
    found?.click();
    return found;
})()
"""
            );
        await Click("New notebook");
        await Click("Start it");
        await Until("document.querySelector('h1').textContent == 'My notebook'");
        await Click("Download");
        await Click("Make the file");
        await Until("document.querySelector('#status').textContent.includes('needs allow-downloads')");

        frame = await Framed("allow-scripts");
        await Until("document.body.innerText.includes('needs allow-same-origin')");
    }
}
