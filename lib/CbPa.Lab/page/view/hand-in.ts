// A notebook as one HTML file to hand in. It has no script, and needs no network.
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { whyLeftOut, type Cell, type Output } from "../model/cells";
import { answersIn, exercisesIn } from "../model/exercises";
import { readNotebook } from "../model/ipynb";
import type { Workbook } from "../model/workbook";
import { load, type Site } from "../site/site";
import { element } from "./dom";
import { CSharpLanguage } from "./editor";
import { imageOf } from "./figures";
import { atLastPosition, captionOf, showOutput } from "./outputs";
import { fitToPage } from "./print-layout";
import { renderMarkdown, type TextContext } from "./markdown";
import { badgeOf, reasonOf, warningsOf } from "./status-text";

const Policy = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'";

const StylesFile = "hand-in.css";

/** Fetches the styles ahead of time, so that work can be handed in after the network has gone. */
export const cacheHandInStyles = (site: Site) => load(site, StylesFile).catch(() => undefined);

export async function handIn(workbook: Workbook, textContext: TextContext, student: string) {
  const published = await publishedTexts(workbook, textContext);
  const isOwn = (cell: Cell) => published !== undefined && !published.includes(cell.source);
  const body = element(
    "main",
    { className: "lab-page" },
    ...(await Promise.all(
      workbook.cells.map((cell) =>
        cell.kind === "code" ? codeOf(cell, workbook, isOwn(cell)) : textOf(cell, textContext, isOwn(cell)),
      ),
    )),
  );
  // The library's own folded asides are left out. All else that is folded is opened, because paper cannot be clicked.
  body.querySelectorAll(".lab-outputs details:has(> summary > small)").forEach((part) => part.remove());
  for (const folded of body.querySelectorAll("details")) folded.open = true;
  const intoTheLab = [...body.querySelectorAll("a")].filter((link) => link.origin === location.origin);
  intoTheLab.forEach((link) => link.replaceWith(...link.childNodes));

  const styles = new TextDecoder().decode(await load(textContext.site, StylesFile));
  const stylesWithoutFonts = styles.replace(/@font-face\{[^}]*\}/g, "");
  await fitToPage(body, stylesWithoutFonts);

  const header = element(
    "header",
    {},
    element("h1", {}, student),
    element("p", {}, `${workbook.book.name}, ${new Date().toLocaleDateString("sv")}`),
    ...exerciseLines(workbook),
    ...warningsOf(workbook).map((warning) => element("p", { className: "lab-reason" }, warning)),
    published
      ? element("p", { className: "lab-own" }, "A line at the side marks what the student wrote or changed.")
      : "",
  );
  const head = [
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("meta", { httpEquiv: "Content-Security-Policy", content: Policy }),
    element("title", {}, `${student}: ${workbook.book.name}`),
    element("style", {}, body.querySelector(".katex") ? styles : stylesWithoutFonts),
  ];
  return (
    `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">${head.map((part) => part.outerHTML).join("")}` +
    `</head>\n<body class="lab-page">${header.outerHTML}${body.outerHTML}</body></html>\n`
  );
}

// A download that was opened again is known by its name, which may have gained a number.
async function publishedTexts({ edition, book }: Workbook, { site }: TextContext) {
  const path = `notebooks/${book.name.replace(/( ?\(\d+\))+(?=\.ipynb$)/, "")}`;
  if (edition) return edition.map(({ source }) => source);
  const bytes = Object.hasOwn(site.files, path) ? await load(site, path).catch(() => undefined) : undefined;
  return bytes && readNotebook(bytes).cells.map(({ source }) => source);
}

function exerciseLines(workbook: Workbook) {
  const all = new Set(workbook.code.flatMap(({ source }) => exercisesIn(source)));
  if (all.size === 0) return [];

  const statuses = workbook.code.map(({ id }) => workbook.statusOf(id));
  const current = statuses.flatMap(({ state, outputs }) => (state === "current" ? outputs : []));
  const right = [...new Set(answersIn(current, "right"))];
  const wrong = [...new Set(answersIn(current, "wrong"))].filter((name) => !right.includes(name));
  const open = [...all].filter((name) => !right.includes(name) && !wrong.includes(name));
  const line = (id: string, title: string, names: string[]) =>
    element("p", { id }, `${title}: ${names.join(", ") || "none"}.`);
  return [
    line("solved", "Exercises answered rightly", right),
    wrong.length > 0 ? line("wrong", "Not right yet", wrong) : "",
    open.length > 0 ? line("open", "Not answered, or not checked since a change", open) : "",
  ];
}

async function textOf(cell: Cell, textContext: TextContext, isOwn: boolean) {
  if (cell.kind === "raw") return element("pre", {}, cell.source);
  const { view, pictures } = renderMarkdown(cell.source, { ...textContext, attachments: cell.extras?.attachments });
  await pictures;
  view.classList.toggle("lab-own", isOwn);
  return view;
}

async function codeOf(cell: Cell, workbook: Workbook, isOwn: boolean) {
  const status = workbook.statusOf(cell.id);
  const code = element("pre", { className: "lab-code" });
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
    element("div", { className: isOwn ? "lab-own" : "" }, element("p", { className: "lab-label" }, label), code),
    isOld ? element("p", { className: "lab-reason" }, reasonOf(status, workbook)) : "",
    element("div", { className: isOld ? "lab-outputs lab-old" : "lab-outputs" }, ...outputs),
  );
}

async function staticOutput(output: Output, workbook: Workbook) {
  if (output.output_type !== "figure") return showOutput(output, workbook);
  const picture = element("img", { src: await imageOf(output, "svg"), alt: output.description });
  return element("div", { className: "lab-figure" }, picture, captionOf(output));
}
