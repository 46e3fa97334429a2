// Outputs as elements. Markup in them is cleaned first, and all else is text.
import { connectControls } from "../../../CbPa.Notebooks/Explore/explore-controls";
import type { FigureOutput, Output, Problem } from "../model/cells";
import type { ExploreView } from "../runtime/protocol";
import { sanitize } from "./sanitize";
import { button, element } from "./dom";
import { disposeCharts, isSlowToDraw, showFigure } from "./figures";

export interface OutputContext {
  /** The number of a cell that a problem points to, or 0 if it is gone. */
  numberOf: (id: string) => number;
  explore?: (request: string) => Promise<ExploreView>;
}

export function linesOf(problems: Problem[], { numberOf }: OutputContext) {
  return problems.map(({ message, line, cell }) => {
    const other = cell && (numberOf(cell) ? `Cell ${numberOf(cell)}` : "A removed cell");
    return line ? `${other ? `${other}, line` : "Line"} ${line}: ${message}` : message;
  });
}

/** An exploration as the outputs of its first position. */
export const atFirstPosition = (output: Output) =>
  output.output_type === "explore" ? [...output.parts, output.note] : [output];

const MaxCharacters = 400_000;
const MaxLines = 20_000;

const lastMoves = new WeakMap<Output, NonNullable<ExploreView>>();

/** An exploration as the outputs of the position at which it was left, and the code that says which that is. */
export function atLastPosition(output: Output): Output[] {
  if (output.output_type !== "explore") return [output];
  const { parts, code } = lastMoves.get(output) ?? {
    parts: output.parts,
    code: sanitize(output.panel).querySelector("code")!.textContent,
  };
  return [...parts, { output_type: "stream", name: "stdout", text: code }];
}

export const captionOf = ({ caption }: FigureOutput) => (caption ? sanitize(caption) : "");

export function showOutput(output: Output, context: OutputContext): HTMLElement {
  switch (output.output_type) {
    case "stream":
      return element("pre", { className: "lab-printed", tabIndex: 0 }, output.text);
    case "problems":
      return element("pre", { className: "lab-error" }, linesOf(output.problems, context).join("\n"));
    case "figure":
      return element("div", {}, showFigure(output), captionOf(output));
    case "exercise":
      return sanitize(output.html);
    case "held":
      return element("p", { className: "cbpa-remark" }, "Further outputs are held back until the cell ends.");
    case "explore":
      return showExploration(output, context);
    case "display_data":
      return showData(output.data);
  }
}

// A very large output would freeze the page, and Stop with it, so it is drawn only on request.
function showOrOffer(output: Output, context: OutputContext) {
  if (!isVeryLarge(output)) return showOutput(output, context);
  const show = button("Show it", () => offer.replaceWith(showOutput(output, context)));
  const offer = element(
    "p",
    { className: "lab-large" },
    "This output is very large, and takes a while to draw. ",
    show,
  );
  return offer;
}

function isVeryLarge(output: Output) {
  if (output.output_type === "figure") return isSlowToDraw(output);
  if (output.output_type === "stream") return isVeryLong(output.text);
  return output.output_type === "display_data" && isVeryLong(output.data["text/html"] ?? output.data["text/plain"]);
}

const isVeryLong = (text = "") => text.length > MaxCharacters || text.split("\n").length > MaxLines;

function showData(data: Record<string, string>) {
  const {
    "image/png": png,
    "image/jpeg": jpeg,
    "image/svg+xml": svg,
    "text/html": html,
    "text/plain": plain = "",
  } = data;
  if (png ?? jpeg) {
    return element("img", { src: `data:image/${png ? "png" : "jpeg"};base64,${png ?? jpeg}`, alt: plain });
  }
  if (svg) return element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: plain });
  return html ? sanitize(html) : element("pre", { className: "lab-printed", tabIndex: 0 }, plain);
}

function showExploration(output: Output & { output_type: "explore" }, context: OutputContext) {
  const panel = sanitize(output.panel).firstElementChild as HTMLElement;
  const stage = panel.querySelector(".cbpa-stage")!;
  function draw(parts: Output[]) {
    disposeCharts(stage);
    return parts.map((part) => showOrOffer(part, context));
  }

  async function requestView(position: string) {
    const list = panel.parentElement!;
    const [place, focused] = [[...list.children].indexOf(panel), document.activeElement];
    const moved = (await context.explore?.(`${panel.id} ${position}`)) ?? null;
    if (moved) lastMoves.set(output, moved);
    if (!panel.isConnected) copyControlValues(panel, list.children[place], focused);
    return moved;
  }

  stage.append(...draw(output.parts));
  connectControls(panel, requestView, draw);
  return panel;
}

// The move has made the cell run again, and its new controls go on from where the old ones were.
function copyControlValues(old: Element, fresh: Element | undefined, focused: Element | null) {
  const controlsOf = (panel?: Element) => [
    ...(panel?.querySelectorAll<HTMLInputElement>(":scope > div:not(.cbpa-stage) > :is(input, select)") ?? []),
  ];
  const [before, after] = [controlsOf(old), controlsOf(fresh)];
  if (before.length !== after.length) return;
  after.forEach((control, at) => (control.value = before[at]!.value));
  after.forEach((control) => control.dispatchEvent(new Event("input")));
  if (document.activeElement === document.body) {
    after.find((_, at) => before[at] === focused)?.focus({ preventScroll: true });
  }
}

/** A cell's outputs. Those that are the same as before are left alone, with their charts and sliders. */
export class OutputList {
  readonly view = element("div", { className: "lab-outputs" });
  private shown: Output[] = [];

  constructor(private readonly context: OutputContext) {}

  show(outputs: Output[]) {
    if (outputs === this.shown) return;
    const changed = this.shown.findIndex((output, at) => output !== outputs[at]);
    const same = changed < 0 ? this.shown.length : changed;
    [...this.view.children].slice(same).forEach((old) => {
      disposeCharts(old);
      old.remove();
    });
    this.view.append(...outputs.slice(same).map((output) => showOrOffer(output, this.context)));
    this.shown = outputs;
  }
}
