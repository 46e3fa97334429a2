// A notebook as one HTML file to hand in. It has no script, and needs no network.
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { whyLeftOut, type Cell, type Output } from "../model/cells";
import { readNotebook } from "../model/ipynb";
import type { Workbook } from "../model/workbook";
import { load } from "../site/site";
import { element, plural } from "./dom";
import { CSharpLanguage } from "./editor";
import { imageOf } from "./figures";
import { atLastPosition, showOutput } from "./outputs";
import { fitToPage } from "./print-layout";
import { renderMarkdown, type TextContext } from "./markdown";
import { badgeOf, reasonOf } from "./status-text";

const Style = `
  body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; font: 11pt/1.5 system-ui, sans-serif;
    color: #1e2126; background: #fff }
  body > header { border-bottom: 2px solid; margin-bottom: 2rem }
  body > header h1 { margin: 0 }
  main > * { contain: paint }
  h1, h2, h3, .label { line-height: 1.25; break-after: avoid }
  pre, code { font: 9pt/1.4 ui-monospace, Menlo, Consolas, "Liberation Mono", monospace }
  pre { white-space: pre-wrap; overflow-wrap: anywhere }
  .code { margin: 0.2rem 0 0.5rem; padding: 0.5rem; border: 1px solid #c9ced6; border-radius: 4px; background: #f6f7f9 }
  .label { margin: 1rem 0 0; font-size: 9pt; color: #596069 }
  .reason, .error { color: #9a3b00; font-weight: 600 }
  .old { opacity: 0.6; padding-left: 0.6rem; border-left: 3px dashed #9a3b00 }
  .own { padding-left: 0.6rem; border-left: 3px solid #005a9e }
  img { max-width: 100% }
  img, tr, math { break-inside: avoid }
  math[display="block"] { margin: 0.6rem 0 }
  mrow.long { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0.3em 0.2em }
  mtable[columnalign^="right left"] > mtr > :nth-child(odd of :not(.mtr-glue)) {
    text-align: -webkit-right; padding-right: 0 }
  mtable[columnalign^="right left"] > mtr > :nth-child(even of :not(.mtr-glue)),
  mtable[columnalign^="left"] mtd {
    text-align: -webkit-left; padding-left: 0 }
  .prose { counter-reset: equation }
  .mml-eqn-num::before { counter-increment: equation; content: "(" counter(equation) ")" }
  table { border-collapse: collapse; font-size: 9pt; margin: 0.5rem 0 }
  th, td { padding: 0.2rem 0.5rem; border-bottom: 1px solid #c9ced6; text-align: left; white-space: normal !important }
  .tok-keyword, .tok-typeName { color: #005a9e }
  .tok-string { color: #9a3b00 }
  .tok-number { color: #00694d }
  .tok-comment {
    color: #596069 }
  @page { margin: 18mm } @media print { body { margin: 0; padding: 0; max-width: none } }`;

const Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

export async function handIn(workbook: Workbook, textContext: TextContext, student: string) {
  const published = await publishedTexts(workbook, textContext);
  const isOwn = (cell: Cell) => published !== undefined && !published.includes(cell.source);
  const body = element(
    "main",
    {},
    ...(await Promise.all(
      workbook.cells.map((cell) =>
        cell.kind === "code" ? codeOf(cell, workbook, isOwn(cell)) : textOf(cell, textContext, isOwn(cell)),
      ),
    )),
  );
  // A browser sets MathML by itself, where KaTeX's own markup would need its fonts.
  body.querySelectorAll(".katex-html").forEach((part) => part.remove());
  // Our own asides go. An object's value is folded too, and stays.
  body.querySelectorAll("details:has(> summary > small), .cbpa-remark").forEach((part) => part.remove());
  const intoTheLab = [...body.querySelectorAll("a")].filter((link) => link.origin === location.origin);
  intoTheLab.forEach((link) => link.replaceWith(...link.childNodes));
  fitToPage(body);

  const hasExercises = workbook.code.some(({ source }) => source.includes('Check("'));
  const solved = rightlyAnswered(workbook);
  const old = workbook.code
    .filter(({ id }) => workbook.statusOf(id).state === "outdated")
    .map(({ id }) => workbook.numberOf(id));
  const header = element(
    "header",
    {},
    element("h1", {}, student),
    element("p", {}, `${workbook.book.name}, ${new Date().toLocaleDateString("sv")}`),
    hasExercises ? element("p", { id: "solved" }, `Exercises answered rightly: ${solved.join(", ") || "none"}.`) : "",
    old.length
      ? element("p", { className: "reason" }, `Out of date: ${plural(old.length, "cell")} (${old.join(", ")}).`)
      : "",
    published ? element("p", { className: "own" }, "A line at the side marks what the student wrote or changed.") : "",
  );
  const head = [
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("meta", { httpEquiv: "Content-Security-Policy", content: Policy }),
    element("title", {}, `${student}: ${workbook.book.name}`),
  ];
  return (
    `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">${head.map((part) => part.outerHTML).join("")}` +
    `<style>${Style}</style></head>\n<body>${header.outerHTML}${body.outerHTML}</body></html>\n`
  );
}

// A download that was opened again is known by its name, which may have gained a number.
async function publishedTexts({ edition, book }: Workbook, { site }: TextContext) {
  const path = `notebooks/${book.name.replace(/( ?\(\d+\))+(?=\.ipynb$)/, "")}`;
  const cells =
    edition ??
    (Object.hasOwn(site.files, path) ? await load(site, path).then(readNotebook, () => undefined) : undefined);
  return cells?.map(({ source }) => source);
}

function rightlyAnswered(workbook: Workbook) {
  const names = workbook.code.flatMap(({ id, source }) => {
    const { state, outputs } = workbook.statusOf(id);
    const said = outputs
      .map((output) => (output.output_type === "display_data" ? output.data["text/html"] : ""))
      .join("\n");
    const right = [...said.matchAll(/^<p>Exercise (\w+): \S+ is right\.<\/p>$/gm)].map((match) => match[1]!);
    return state === "current" ? right.filter((name) => source.includes(`Check("${name}"`)) : [];
  });
  return [...new Set(names)];
}

async function textOf(cell: Cell, textContext: TextContext, isOwn: boolean) {
  if (cell.kind === "raw") return element("pre", {}, cell.source);
  const { view, pictures } = renderMarkdown(cell.source, { ...textContext, attachments: cell.extras?.attachments });
  await pictures;
  view.classList.toggle("own", isOwn);
  return view;
}

async function codeOf(cell: Cell, workbook: Workbook, isOwn: boolean) {
  const status = workbook.statusOf(cell.id);
  const code = element("pre", { className: "code" });
  highlightCode(
    cell.source,
    CSharpLanguage.parser.parse(cell.source),
    classHighlighter,
    (text, className) => code.append(className ? element("span", { className }, text) : text),
    () => code.append("\n"),
  );
  const label = [`Cell ${workbook.numberOf(cell.id)}`, badgeOf(status) || "Not run", whyLeftOut(cell) ?? ""]
    .filter(Boolean)
    .join(" · ");
  const outputs = await Promise.all(
    status.outputs.flatMap(atLastPosition).map((output) => staticOutput(output, workbook)),
  );
  const isOld = status.state === "outdated" && outputs.length > 0;
  return element(
    "section",
    {},
    element("div", { className: isOwn ? "own" : "" }, element("p", { className: "label" }, label), code),
    isOld ? element("p", { className: "reason" }, reasonOf(status, workbook)) : "",
    element("div", { className: isOld ? "old" : "" }, ...outputs),
  );
}

async function staticOutput(output: Output, workbook: Workbook) {
  if (output.output_type !== "figure") return showOutput(output, workbook);
  return element("img", { src: await imageOf(output.figure, "svg"), alt: output.description });
}
