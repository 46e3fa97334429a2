// Draws one chart in place of its sketch, however long plotly.js takes to arrive, and tries again if it does not.
function (id, url, figure) {
  const find = (part) => document.querySelector(`#${id} ${part}`);
  const explain = (why) => find("small")?.replaceChildren(`This is a sketch, because ${why}`);

  // Where a page has require.js, plotly.js can be loaded only through it.
  function byRequire(resolve, reject) {
    // VS Code's Mermaid renderer leaves anonymous modules queued, which would be taken for plotly.js.
    try { requirejs([]); } catch {}
    // By itself require.js gives up after 7 s, and remembers a failure for good.
    const context = "fsharp-plotly";
    const load = requirejs.config({ context, waitSeconds: 0, paths: { plotly: url } });
    if (requirejs.s.contexts[context].registry.plotly?.error) load.undef("plotly");
    load(["plotly"], resolve, reject);
  }

  function byTag(resolve, onerror) {
    const onload = () => resolve(window.Plotly);
    document.head.append(Object.assign(document.createElement("script"), { src: `${url}.js`, onload, onerror }));
  }

  async function draw(pauseMs) {
    let Plotly;
    try {
      Plotly = await (window.cbpaPlotly ??= new Promise(window.requirejs?.config ? byRequire : byTag));
    } catch {
      window.cbpaPlotly = null;
      explain("plotly.js could not be fetched. The full chart will appear once the network is back.");
      if (find("small")) setTimeout(draw, pauseMs, Math.min(2 * pauseMs, 30000));
      return;
    }

    // A cell that was run again in the meantime has no place for this chart.
    const chart = find(".cbpa-chart");
    if (!chart) return;
    try {
      await Plotly.newPlot(chart, figure);
      find(".cbpa-sketch")?.remove();
    } catch (error) {
      explain(`plotly.js could not draw the chart: ${error.message}`);
    }
  }

  explain("plotly.js is still on its way from the network.");
  draw(1000);
}
