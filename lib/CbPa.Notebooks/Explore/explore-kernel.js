// Joins an exploration's controls to the kernel, in VS Code or in Jupyter. KernelExplore.cs answers.
export function exploreUnderKernel(id, request, processId, connectControls) {
  const panel = document.getElementById(id);
  let connection;

  async function connect() {
    const root = window.kernel?.root;
    if (root?.subscribeToKernelEvents) {
      const send = (code) => root.send({ commandType: "SubmitCode", command: { code, targetKernelName: "csharp" } });
      return { events: root, send };
    }

    // In JupyterLab several kernels share the page, and the global one is only the last to start.
    const own = window.requirejs.s.contexts[`${processId}.Microsoft.DotNet.Interactive.Http.HttpPort`]?.require;
    const address = (own ?? window.dotnetInteractiveRequire).toUrl("dotnet-interactive").replace(/resources.*/, "");
    const client = await window.createDotnetInteractiveClient(address);
    return { events: client, send: (code) => client.submitCode(code, "csharp") };
  }

  // Resolves only when the kernel has finished the command, and has had a turn to forget it.
  async function exchange(code) {
    const { events, send } = (connection ??= await connect());
    let reply = null;
    let subscription;
    return new Promise((resolve, reject) => {
      subscription = events.subscribeToKernelEvents(({ eventType, event, command }) => {
        if (command?.command?.code !== code) return;
        if (eventType === "ReturnValueProduced") reply = JSON.parse(event.formattedValues[0].value);
        if (eventType === "CommandSucceeded" || eventType === "CommandFailed") setTimeout(() => resolve(reply));
      });
      send(code).catch(reject);
    }).finally(() => subscription.dispose());
  }

  // VS Code drops the answer to a command that is sent while another is running. So all panels that talk to one
  // kernel share a queue. In VS Code that is every panel of the page.
  function ask(position) {
    const queues = (window.cbpaExploreQueues ??= new Map());
    const kernel = window.kernel?.root ?? processId;
    const previous = queues.get(kernel) ?? Promise.resolve();
    const answer = previous.then(() => exchange(`${request}${id} ${position}`));
    queues.set(
      kernel,
      answer.catch(() => null),
    );
    return answer;
  }

  // Scripts run in a fragment that is made in this way.
  function draw(html) {
    const old = [...panel.querySelectorAll(".js-plotly-plot")];
    window.cbpaPlotly?.then((Plotly) => old.forEach((chart) => Plotly?.purge(chart)));
    return [document.createRange().createContextualFragment(html)];
  }

  connectControls(panel, ask, draw);
}
