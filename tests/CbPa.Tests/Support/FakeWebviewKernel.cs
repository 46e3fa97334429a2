namespace CbPa.Tests;

/// <summary>Stands in for the object through which an output reaches the kernel in VS Code.</summary>
internal static class FakeWebviewKernel
{
    /// <summary>
    /// As in the extension, a command that is sent before the last one has been forgotten gets no events. A command is
    /// forgotten just after its last event. <c>answer(reply)</c> finishes the running command.
    /// </summary>
    public const string Script = """
        <script>
        var asked = [], dropped = [], running = null, listeners = new Set();
        var kernel = { root: {
            send: async (command) => {
                (running ? dropped : asked).push(command.command.code);
                running ??= command;
            },
            subscribeToKernelEvents: (listener) => {
                listeners.add(listener);
                return { dispose: () => listeners.delete(listener) };
            },
        } };
        const pause = () => new Promise(resolve => setTimeout(resolve, 20));
        function tell(eventType, value) {
            const envelope = { eventType, event: { formattedValues: [{ value }] }, command: running };
            [...listeners].forEach(listener => listener(envelope));
        }
        async function answer(reply) {
            if (reply) tell('ReturnValueProduced', reply);
            await pause();
            tell('CommandSucceeded');
            for (let turn = 0; turn < 100; turn++) await null;
            running = null;
            await pause();
        }
        </script>
        """;
}
