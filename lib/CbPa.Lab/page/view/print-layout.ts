// Paper cannot scroll sideways, so what is too wide for a page is folded onto it.
import { element } from "./dom";

// In letters of a table's type, on A4.
const [PageLetters, PaddingLetters, LongestUnbroken] = [92, 3, 24];
const LongestFormulaLetters = 60;

export function fitToPage(body: HTMLElement) {
  // Inner tables first, so that the copies of an outer one have them split already.
  [...body.querySelectorAll("table")].reverse().forEach(splitIfWide);
  for (const row of body.querySelectorAll("semantics > mrow")) {
    row.classList.toggle("long", row.childElementCount > 1 && row.textContent.length > LongestFormulaLetters);
  }
}

// The columns that do not fit go on in another table, and numbers tell which rows belong together.
function splitIfWide(table: HTMLTableElement) {
  const count = Math.max(0, ...[...table.rows].map((row) => row.cells.length));
  const fullRows = [...table.rows].filter((row) => row.cells.length === count);
  const widths = Array.from({ length: count }, (_, column) =>
    Math.max(...fullRows.map((row) => widthOf(row.cells[column]!))),
  );
  const blocks: number[][] = [];
  let room = 0;
  widths.forEach((width, column) => {
    if (width > room) {
      blocks.push([]);
      room = PageLetters;
    }
    blocks.at(-1)!.push(column);
    room -= width;
  });
  if (blocks.length > 1) table.replaceWith(...blocks.map((columns) => blockOf(table, columns, count)));
}

// A header or a long text may break between its words.
function widthOf({ tagName, textContent }: HTMLTableCellElement) {
  const parts = tagName === "TH" ? textContent.split(" ") : [textContent];
  return PaddingLetters + Math.min(Math.max(...parts.map((part) => part.length)), LongestUnbroken);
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
