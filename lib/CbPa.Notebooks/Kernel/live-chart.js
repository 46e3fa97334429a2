// Draws one chart in place of its sketch, however long plotly.js takes to arrive, and tries again if it does not.
// `render` is Plotly.NET.Interactive's script, which asks the require.js that it is given for plotly.js.
export function liveChart(id, url, render) {
  const find = (part) => document.querySelector(`#${id} ${part}`);
  const explain = (why) => find("small")?.replaceChildren(`This is a sketch, because ${why}`);

  // Where a page has require.js, plotly.js can be loaded only through it.
  function byRequire(address, resolve, reject) {
    // VS Code's Mermaid renderer leaves anonymous modules queued, which would be taken for plotly.js.
    try {
      requirejs([]);
    } catch {
      // The call has emptied the queue, which is all that was wanted.
    }
    // By itself require.js gives up after 7 s, and remembers a failure for good.
    const load = requirejs.config({ context: "fsharp-plotly", waitSeconds: 0, paths: { plotly: address } });
    if (window.cbpaPlotlyFailures) load.undef("plotly");
    load(["plotly"], resolve, reject);
  }

  function byTag(address, resolve, onerror) {
    const [src, onload] = [address === url ? `${url}.js` : address, () => resolve(window.Plotly)];
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  }

  // A proxy's block page can come with the status 200, and the browser may then keep it under that address.
  async function fetchPlotly() {
    const address = window.cbpaPlotlyFailures ? `${url}.js?try=${Date.now()}` : url;
    const way = window.requirejs?.config ? byRequire : byTag;
    const Plotly = await new Promise((resolve, reject) => way(address, resolve, reject)).catch(() => null);
    if (Plotly?.newPlot) return Plotly;
    [window.cbpaPlotly, window.cbpaPlotlyFailures] = [null, true];
    return null;
  }

  async function draw(pauseMs) {
    const Plotly = await (window.cbpaPlotly ??= fetchPlotly());
    // A cell that was run again in the meantime has no place for this chart.
    if (!find(".cbpa-sketch")) return;
    if (!Plotly) {
      explain("plotly.js could not be fetched. The full chart will appear once the network is back.");
      return setTimeout(draw, pauseMs, Math.min(2 * pauseMs, 30000));
    }

    try {
      let drawn;
      const give = (_, use) => use({ newPlot: (...figure) => (drawn = Plotly.newPlot(...figure)) });
      render(Object.assign(() => {}, { config: () => give }));
      const chart = await drawn;
      find(".cbpa-sketch")?.remove();
      // A side panel that opens narrows the chart's place and not the window.
      if (chart._context.responsive) {
        new ResizeObserver(() => chart._fullLayout && chart.offsetWidth && Plotly.Plots.resize(chart)).observe(chart);
      }
    } catch (error) {
      explain(`plotly.js could not draw the chart: ${error.message}`);
    }
  }

  explain("plotly.js is still on its way from the network.");
  draw(1000);
}
