// Outputs as elements. Markup in them is cleaned first, and all else is text.
import DOMPurify from "dompurify";
import { connectControls } from "../../CbPa.Notebooks/Explore/explore-controls";
import { element } from "./dom";
import { showFigure } from "./figures";
import { join, type Output } from "./ipynb";

export function clean(html: string) {
  const options = { FORBID_TAGS: ["style", "form"], ADD_TAGS: ["semantics", "annotation"] };
  const view = element("div", {}, DOMPurify.sanitize(html, { ...options, RETURN_DOM_FRAGMENT: true })!);
  // What may scroll sideways must be within the keyboard's reach.
  view.querySelectorAll<HTMLElement>("table, pre, .katex-display").forEach((wide) => (wide.tabIndex = 0));
  view.querySelectorAll("th:empty").forEach((corner) => corner.replaceWith(element("td")));
  return view;
}

export type Moved = { parts: Output[]; code: string } | null;

export function showOutput(output: Output, move: (request: string) => Promise<Moved>): HTMLElement {
  if (output.output_type === "explore") {
    const panel = clean(output.panel).firstElementChild as HTMLElement;
    const draw = (parts: Output[]) => parts.map((part) => showOutput(part, move));
    panel.querySelector(".cbpa-stage")!.append(...draw(output.parts));
    connectControls(panel, (position) => move(`${panel.id} ${position}`), draw);
    return panel;
  }
  if (output.output_type === "stream") return element("pre", {}, join(output.text));
  if (output.output_type === "error") return element("pre", { className: "error", role: "alert" }, output.evalue);
  if (output.output_type === "figure") return showFigure(output.figure, output.description);
  const { "image/png": png, "image/svg+xml": svg, "text/html": html, "text/plain": plain } = output.data;
  if (png) return element("img", { src: `data:image/png;base64,${join(png)}`, alt: join(plain) });
  if (svg) return element("img", { src: `data:image/svg+xml,${encodeURIComponent(join(svg))}`, alt: join(plain) });
  return html ? clean(join(html)) : element("pre", {}, join(plain));
}
