// Live charts, drawn by plotly.js.
import { element } from "./dom";
import type { Bytes } from "./site";

interface Action {
  label: string;
  method?: "update" | "restyle" | "relayout" | "animate";
  args: unknown[];
}

interface Slider {
  active?: number;
  currentvalue?: { prefix?: string };
  steps: Action[];
}

interface Figure {
  layout?: { width?: number; height?: number; sliders?: Slider[]; updatemenus?: { buttons?: Action[] }[] };
  config?: object;
}

type Draw = (chart: HTMLElement, ...args: unknown[]) => Promise<unknown>;
declare const Plotly: Record<"newPlot" | "update" | "restyle" | "relayout" | "animate", Draw> & {
  toImage(figure: unknown, options: unknown): Promise<string>;
};

export let plotlyScript: Blob | undefined;
let loaded: Promise<unknown> | undefined;

export function usePlotly(script: Bytes) {
  plotlyScript ??= new Blob([script], { type: "text/javascript" });
  const src = URL.createObjectURL(plotlyScript);
  loaded ??= new Promise((onload) => document.head.append(element("script", { src, onload })));
}

export async function toImage(figure: string, options: string) {
  await loaded;
  return Plotly.toImage(JSON.parse(figure), JSON.parse(options));
}

export function showFigure(json: string, description: string) {
  const figure = JSON.parse(json) as Figure;
  const chart = element("div", { className: "chart", role: "figure", ariaLabel: description });
  chart.style.height = `${figure.layout?.height ?? 450}px`;
  // A chart takes the width of its place, and may be narrower but never wider.
  chart.style.maxWidth = `${figure.layout?.width ?? 760}px`;
  delete figure.layout?.width;
  const config = { ...figure.config, responsive: true, displaylogo: false };
  loaded!
    .then(() => chart.isConnected && Plotly.newPlot(chart, { ...figure, config }))
    .catch((error: Error) => chart.replaceChildren(`plotly.js could not draw this chart: ${error.message}`));
  // Plotly's own controls answer only to a pointer. These appear when the keyboard reaches them.
  const sliders = (figure.layout?.sliders ?? []).map((slider, index) => keysFor(chart, slider, index));
  const buttons = (figure.layout?.updatemenus ?? []).flatMap((menu) => menu.buttons ?? []).map((action) =>
    element("button", { className: "keys", onclick: () => perform(chart, action) }, action.label));
  return element("div", {}, chart, ...sliders, ...buttons);
}

// Plotly rejects the promise of an animation that is paused.
function perform(chart: HTMLElement, { method = "restyle", args }: Action) {
  Plotly[method](chart, ...args).catch(() => {});
}

function keysFor(chart: HTMLElement, slider: Slider, index: number) {
  const range = element("input", { type: "range", className: "keys", max: `${slider.steps.length - 1}` });
  range.ariaLabel = slider.currentvalue?.prefix ?? "Slider";
  range.onfocus = () => (range.valueAsNumber = slider.active ?? 0);
  range.oninput = () => {
    const step = slider.steps[range.valueAsNumber]!;
    range.ariaValueText = step.label;
    perform(chart, step);
    void Plotly.relayout(chart, `sliders[${index}].active`, range.valueAsNumber);
  };
  return range;
}
