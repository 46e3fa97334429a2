using System.Net;

namespace CbPa.Cli;

/// <summary>Serves files from memory, on the loopback address only.</summary>
internal sealed class LabServer : IDisposable
{
    private readonly HttpListener listener = new() { IgnoreWriteExceptions = true };

    public LabServer(int port)
    {
        if (port is < 1 or > IPEndPoint.MaxPort)
        {
            throw new InputException($"--port must be from 1 to {IPEndPoint.MaxPort}, not {port}.");
        }

        Address = FormattableString.Invariant($"http://127.0.0.1:{port}/");
        listener.Prefixes.Add(Address);
        try
        {
            listener.Start();
        }
        catch (HttpListenerException error)
        {
            throw new InputException(
                $"Cannot serve on port {port} ({error.Message}). End the lab that runs there, or use --port.",
                error
            );
        }
    }

    public string Address { get; }

    /// <summary>Answers until it is cancelled, with the bytes that <paramref name="find"/> gives for a path.</summary>
    public async Task Serve(Func<string, byte[]?> find, CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                Answer(await listener.GetContextAsync().WaitAsync(cancellation), find);
            }
        }
        catch (OperationCanceledException)
        {
            // This is how serving ends.
        }
    }

    public void Dispose() => listener.Close();

    private static void Answer(HttpListenerContext context, Func<string, byte[]?> find)
    {
        var (request, response) = (context.Request, context.Response);
        var asked = Uri.UnescapeDataString(request.Url!.AbsolutePath);
        var path = (asked.EndsWith('/') ? asked + "index.html" : asked)[1..];
        if (!request.IsLocal || find(path) is not { } bytes)
        {
            response.StatusCode = (int)HttpStatusCode.NotFound;
            response.Close();
            return;
        }

        var version = $"\"{LabManifest.Hash(bytes)}\"";
        var isCached = request.Headers["If-None-Match"] == version;
        response.Headers["ETag"] = version;
        response.ContentType = TypeOf(path);
        response.StatusCode = (int)(isCached ? HttpStatusCode.NotModified : HttpStatusCode.OK);
        response.Close(isCached ? [] : bytes, willBlock: false);
    }

    public static string TypeOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".html" => "text/html",
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".json" => "application/json",
            ".gz" or ".woff2" => "application/octet-stream",
            _ => "text/plain; charset=utf-8",
        };
}
