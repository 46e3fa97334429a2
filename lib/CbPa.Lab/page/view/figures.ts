// Live charts, drawn by plotly.js, which is fetched when the first is needed.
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

interface Figure {
  layout?: {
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

/** A live chart as a picture at a data: address. */
export function imageOf(json: string, format: "png" | "svg") {
  const { figure, slider } = withoutSlider(json);
  const step = slider && {
    text: `${slider.currentvalue?.prefix ?? ""}${slider.steps[slider.active ?? 0]!.label}`,
    x: 0.98,
    font: { size: 13 },
  };
  const still = JSON.stringify({ ...figure, layout: { title: step, ...figure.layout } });
  return toImage(still, JSON.stringify({ format, width: WidestPixels, height: figure.layout?.height ?? 450 }));
}

export function showFigure(json: string, description: string) {
  const { figure, slider, plays } = withoutSlider(json);
  const layout = (figure.layout ??= {});
  const chart = element("div", { className: "chart", role: "figure", ariaLabel: description });
  chart.style.height = `${layout.height ?? 450}px`;
  // A chart takes the width of its place, and may be narrower but never wider.
  chart.style.maxWidth = `${layout.width ?? WidestPixels}px`;
  delete layout.width;
  // On a touch screen, a drag must scroll the page. The chart's toolbar still offers zoom.
  if (matchMedia("(pointer: coarse)").matches) layout.dragmode = false;
  const config = { ...figure.config, responsive: true, displaylogo: false };
  plotly()
    .then(async () => {
      if (chart.isConnected) await Plotly.newPlot(chart, { ...figure, config });
    })
    .catch((error: Error) => chart.replaceChildren(`This chart could not be drawn. ${error.message}`));
  return element("div", { className: "figure" }, chart, slider ? controlsOf(chart, slider, plays) : "");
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

function controlsOf(chart: HTMLElement, slider: Slider, plays = false) {
  const textOf = (markup = "") => new DOMParser().parseFromString(markup, "text/html").body.textContent;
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
    label.textContent = title + range.ariaValueText;
  }

  function show(step: number) {
    range.valueAsNumber = step;
    showLabel();
    void plotly().then(() => Plotly.update(chart, ...slider.steps[step]!.args));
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
  const controls = element("div", { className: "steps" }, plays ? play : "", range, label);
  // Tab brings only the control into view, and does so after this event.
  controls.addEventListener("focusin", ({ target }) => {
    const isByKeyboard = (target as Element).matches(":focus-visible");
    if (isByKeyboard) setTimeout(() => controls.parentElement!.scrollIntoView({ block: "nearest" }));
  });
  return controls;
}
