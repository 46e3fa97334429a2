// Paper cannot scroll sideways, so what is too wide for a page is wrapped, split or made smaller.
import { element } from "./dom";

const PagePixels = 658; // A4, less its margins
const RowNumberPixels = 50;

/** Lays the page out unseen at the width of paper, with these styles, and changes what does not fit. */
export async function fitToPage(page: HTMLElement, styles: string) {
  const host = element("div");
  host.style.cssText = `all: initial; position: fixed; left: -200vw; visibility: hidden; width: ${PagePixels}px`;
  host.attachShadow({ mode: "open" }).append(element("style", {}, styles), page);
  document.body.append(host);
  try {
    page.getBoundingClientRect(); // which makes the browser load the fonts that it needs
    await document.fonts.ready;
    page.querySelectorAll<HTMLElement>(".katex").forEach(fitFormula);
    // Inner tables come first, so that they are already split in the copies of an outer one.
    [...page.querySelectorAll<HTMLTableElement>(".lab-outputs table")].reverse().forEach(splitIfWide);
    page.querySelectorAll("table").forEach(fitTable);
  } finally {
    host.remove();
  }
}

const widthOf = (part: Element) => part.getBoundingClientRect().width;

/** The width from the left edge of the block that holds it to the right edge of the page. */
function roomFor(part: Element) {
  const block = part.parentElement!.closest("p, li, div, section, main")!;
  return part.closest("main")!.getBoundingClientRect().right - block.getBoundingClientRect().left;
}

// KaTeX makes one element of each stretch between two places at which a formula may break.
function fitFormula(formula: HTMLElement) {
  const widths = [...formula.querySelectorAll(".katex-html > .katex-base")].map(widthOf);
  const room = roomFor(formula);
  if (widths.reduce((sum, width) => sum + width, 0) <= room) return;
  formula.style.whiteSpace = "normal";
  const widest = Math.max(...widths);
  if (widest <= room) return;
  const pixels = parseFloat(getComputedStyle(formula).fontSize);
  formula.style.fontSize = `${(0.97 * pixels * room) / widest}px`;
}

function fitTable(table: HTMLTableElement) {
  const share = roomFor(table) / widthOf(table);
  if (share < 0.999) table.style.zoom = `${0.98 * share}`;
}

// The columns that do not fit continue in another table, and row numbers tell which rows belong together.
function splitIfWide(table: HTMLTableElement) {
  const room = roomFor(table);
  if (widthOf(table) <= room + 1) return;
  const [fullRow] = [...table.rows].sort((first, second) => second.cells.length - first.cells.length);
  const blocks: number[][] = [];
  let left = 0;
  [...(fullRow?.cells ?? [])].map(widthOf).forEach((width, column) => {
    if (width > left || blocks.length === 0) {
      blocks.push([]);
      left = room - RowNumberPixels;
    }
    blocks.at(-1)!.push(column);
    left -= width;
  });
  if (blocks.length > 1) table.replaceWith(...blocks.map((columns) => blockOf(table, columns, fullRow!.cells.length)));
}

function blockOf(table: HTMLTableElement, columns: number[], count: number) {
  const block = table.cloneNode(true) as HTMLTableElement;
  for (const row of [...block.rows].filter((row) => row.cells.length === count)) {
    const isHeader = row.parentElement === block.tHead;
    const number = element("th", {}, isHeader ? "Row" : `${row.sectionRowIndex + 1}`);
    row.replaceChildren(number, ...columns.map((column) => row.cells[column]!));
  }
  return block;
}
