using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using CbPa.Cli;

namespace CbPa.Tests;

/// <summary>A university's web server, with a built lab under a sub-path. A test can make it misbehave.</summary>
internal sealed class TestHost : IDisposable
{
    private const string SubPath = "our course/lab/";
    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };

    public TestHost(string folder)
    {
        Site = new(
            Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllBytes)
        );
        var root = FormattableString.Invariant($"http://127.0.0.1:{FreePort()}/");
        Address = root + SubPath;
        listener.Prefixes.Add(root);
        listener.Start();
        _ = Task.Run(Serve);
    }

    public string Address { get; }

    public ConcurrentDictionary<string, byte[]> Site { get; }

    /// <summary>The path of every request that reached it.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Changes the reply for a path.</summary>
    public Func<string, Reply, Reply> ChangeReply { get; set; } = (_, reply) => reply;

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <summary>Publishes the lab anew, with this file changed or, for null, left out.</summary>
    public void Publish(string path, byte[]? bytes)
    {
        Site.TryRemove(path, out _);
        if (bytes is not null)
        {
            Site[path] = bytes;
        }

        Site[LabManifest.Name] = LabManifest.Of(new(Site));
    }

    public void Dispose() => listener.Close();

    private static string PathInSite(string asked)
    {
        if (!asked.StartsWith(SubPath, StringComparison.Ordinal))
        {
            return $"/{asked}";
        }

        return asked == SubPath ? "index.html" : asked[SubPath.Length..];
    }

    private async Task Serve()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            var asked = Uri.UnescapeDataString(context.Request.Url!.AbsolutePath)[1..];
            var path = PathInSite(asked);
            Requests.Enqueue(path);
            var reply = ChangeReply(
                path,
                Site.TryGetValue(path, out var bytes) ? new(200, LabServer.TypeOf(path), bytes) : Reply.Missing
            );
            (context.Response.StatusCode, context.Response.ContentType) = (reply.Status, reply.Type);
            Array.ForEach(reply.Headers, context.Response.Headers.Add);
            context.Response.Close(reply.Body, willBlock: false);
        }
    }

    internal sealed record Reply(int Status, string Type, byte[] Body, params string[] Headers)
    {
        public static Reply Missing { get; } = new(404, "text/html", [.. "<html>Not found</html>"u8]);
    }
}
