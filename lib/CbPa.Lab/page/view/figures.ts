// Live charts, drawn by plotly.js, which is fetched when the first is needed.
import type { FigureOutput } from "../model/cells";
import { include } from "../site/scripts";
import type { Site } from "../site/site";
import { button, element } from "./dom";

interface Step {
  label: string;
  method?: string;
  args: unknown[];
}

interface Slider {
  active?: number;
  currentvalue?: { prefix?: string };
  steps: Step[];
}

interface Trace {
  visible?: boolean | "legendonly";
  mode?: string;
  x?: unknown[];
  y?: unknown[];
}

interface Figure {
  data?: Trace[];
  layout?: {
    annotations?: unknown[];
    shapes?: unknown[];
    width?: number;
    height?: number;
    dragmode?: false;
    sliders?: Slider[];
    updatemenus?: { buttons?: Step[] }[];
  };
  config?: object;
}

type Draw = (chart: HTMLElement, ...args: unknown[]) => Promise<unknown>;
declare const Plotly: Record<"newPlot" | "update" | "purge", Draw> & {
  toImage(figure: unknown, options: unknown): Promise<string>;
};

export const PlotlyFile = "plotly.min.js";
const WidestPixels = 760;
const SliderPixels = 90;
const ButtonPixels = 40;
const StepMilliseconds = 200;
const MaxMarkers = 4000;
const liveCharts = new WeakMap<FigureOutput, { chart: HTMLElement & Figure; stepLabel?: HTMLElement }>();
let lastDrawing: Promise<unknown> = Promise.resolve();
let site: Site;
let loaded: Promise<unknown> | undefined;

export const loadPlotlyFrom = (from: Site) => (site = from);

function plotly() {
  loaded ??= include(site, PlotlyFile);
  loaded.catch(() => (loaded = undefined));
  return loaded;
}

export async function toImage(figure: string, options: string) {
  await plotly();
  return Plotly.toImage(JSON.parse(figure), JSON.parse(options));
}

/** A figure as a picture at a data: address. It is as the student left it: its slider, its zoom and its legend. */
export function imageOf(output: FigureOutput, format: "png" | "svg") {
  const { figure, slider } = withoutSlider(output.figure);
  const live = liveCharts.get(output);
  const { data, layout } = live?.chart.data ? live.chart : figure;
  const stepLabel = live?.stepLabel?.textContent ?? (slider && labelOf(slider, slider.active ?? 0));
  const title = stepLabel && { text: stepLabel.replaceAll("<", "&lt;"), x: 0.98, font: { size: 13 } };
  const options = { format, width: WidestPixels, height: figure.layout?.height ?? 450 };
  return toImage(JSON.stringify({ data, layout: { ...layout, ...(title && { title }) } }), JSON.stringify(options));
}

/** Whether plotly.js would take so long over it that the page could not answer meanwhile. */
export function isSlowToDraw(output: FigureOutput) {
  const { data = [], layout } = JSON.parse(output.figure) as Figure;
  const traces = data.filter((trace) => trace.visible !== false);
  const parts = traces.length + (layout?.annotations?.length ?? 0) + (layout?.shapes?.length ?? 0);

  // The cost is counted in markers. A point on a line is much cheaper, and a trace or a label is much dearer.
  const markersOf = ({ x, y, mode }: Trace) => ((x ?? y)?.length ?? 0) * (mode === "lines" ? 0.1 : 1);
  return 30 * parts + traces.reduce((sum, trace) => sum + markersOf(trace), 0) > MaxMarkers;
}

// Charts are drawn one at a time, with a pause between them in which the page can answer a click.
function drawInTurn(chart: HTMLElement, figure: Figure) {
  const drawing = lastDrawing.then(plotly).then(async () => {
    await new Promise((resume) => setTimeout(resume));
    if (chart.isConnected) await Plotly.newPlot(chart, figure);
  });
  lastDrawing = drawing.catch((error: Error) =>
    chart.replaceChildren(`This chart could not be drawn. ${error.message}`),
  );
  return lastDrawing;
}

export function showFigure(output: FigureOutput) {
  const { figure, slider, plays } = withoutSlider(output.figure);
  const layout = (figure.layout ??= {});
  const chart = element("div", { className: "lab-chart", role: "figure", ariaLabel: output.description });
  chart.style.height = `${layout.height ?? 450}px`;
  // A chart takes the width of its place, and may be narrower but never wider.
  chart.style.maxWidth = `${layout.width ?? WidestPixels}px`;
  delete layout.width;
  // On a touch screen, a drag must scroll the page. The chart's toolbar still offers zoom.
  if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  const config = { ...figure.config, responsive: true, displaylogo: false };
  const drawn = drawInTurn(chart, { ...figure, config });
  const controls = slider && controlsOf(chart, drawn, slider, plays);
  liveCharts.set(output, { chart, stepLabel: controls?.querySelector("span") ?? undefined });
  return element("div", { className: "lab-figure" }, chart, controls ?? "");
}

/** A chart listens to the window until it is told that it is gone. */
export function disposeCharts(place: Element) {
  place.querySelectorAll<HTMLElement>(".js-plotly-plot").forEach((chart) => void Plotly.purge(chart));
}

// Plotly's own slider answers only to a pointer, and its Play cannot go on from a pause. So ours take their place.
function withoutSlider(json: string) {
  const figure = JSON.parse(json) as Figure;
  const { layout } = figure;
  const [slider, ...others] = layout?.sliders ?? [];
  if (!layout || !slider?.steps.every((step) => step.method === "update") || others.length > 0) return { figure };
  const plays = layout.updatemenus?.[0]?.buttons?.[0]?.label === "Play";
  delete layout.sliders;
  if (plays) delete layout.updatemenus;
  if (layout.height) layout.height -= SliderPixels + (plays ? ButtonPixels : 0);
  return { figure, slider, plays };
}

const textOf = (markup = "") => new DOMParser().parseFromString(markup, "text/html").body.textContent;

const labelOf = (slider: Slider, step: number) =>
  textOf(slider.currentvalue?.prefix) + textOf(slider.steps[step]!.label);

function controlsOf(chart: HTMLElement, drawn: Promise<unknown>, slider: Slider, plays = false) {
  const [title, last] = [textOf(slider.currentvalue?.prefix), slider.steps.length - 1];
  const range = element("input", {
    type: "range",
    max: `${last}`,
    value: `${slider.active ?? 0}`,
    ariaLabel: title || "Step",
  });
  const label = element("span");
  let timer: number | undefined;

  function showLabel() {
    range.ariaValueText = textOf(slider.steps[range.valueAsNumber]!.label);
    label.textContent = labelOf(slider, range.valueAsNumber);
  }

  function show(step: number) {
    range.valueAsNumber = step;
    showLabel();
    void drawn.then(() => Plotly.update(chart, ...slider.steps[step]!.args));
  }

  function pause() {
    clearInterval(timer);
    timer = undefined;
    play.textContent = "Play";
  }

  const play = button("Play", () => {
    if (timer) return pause();
    if (range.valueAsNumber === last) show(0);
    play.textContent = "Pause";
    timer = window.setInterval(() => {
      if (range.valueAsNumber < last && chart.isConnected) show(range.valueAsNumber + 1);
      else pause();
    }, StepMilliseconds);
  });
  range.oninput = () => {
    pause();
    show(range.valueAsNumber);
  };
  showLabel();
  const controls = element("div", { className: "lab-steps" }, plays ? play : "", range, label);
  // Tab brings only the control into view, and does so after this event.
  controls.addEventListener("focusin", ({ target }) => {
    const isByKeyboard = (target as Element).matches(":focus-visible");
    if (isByKeyboard) setTimeout(() => controls.parentElement!.scrollIntoView({ block: "nearest" }));
  });
  return controls;
}
