// A cell's status in words, the same on the page and in what is handed in.
import { hasFailed, isSlow, whyLeftOut, type Cell } from "../model/cells";
import type { Reason, OutputStatus } from "../model/output-status";
import type { Workbook } from "../model/workbook";

export function badgeOf({ state, outputs }: OutputStatus) {
  const current = hasFailed(outputs) ? "Error" : "Up to date";
  return { none: "", published: "Saved with the course, not run here", current, outdated: "Out of date" }[state];
}

export function reasonOf({ reason, without }: OutputStatus, workbook: Workbook) {
  const missing = without.map((cell) => `cell ${workbook.numberOf(cell.id)}`).join(" and ");
  const causes: Record<Reason, string> = {
    edited: "the cell has been changed since",
    above: "a cell above it, or the course, has been changed since",
    files: "your files have been changed since",
    incomplete: `it ran without ${missing}`,
    opened: "it came with the file, and has not been run here",
  };
  return reason ? `Out of date: ${causes[reason]}.` : "";
}

export function noteOf(cell: Cell) {
  const leftOut = "It is left out until you change it or press its Run.";
  const passedOver = {
    stopped: `You stopped this cell. ${leftOut}`,
    skipped: `You skipped this cell. ${leftOut}`,
    crashed: `This cell crashed C#, perhaps by endless recursion or for lack of memory. ${leftOut}`,
  };
  const why = whyLeftOut(cell);
  if (why) return passedOver[why];
  if (cell.isSuperseded) return "This is your version of a cell that has since been changed or taken out.";
  return isSlow(cell) ? "This cell takes minutes in a browser." : "";
}
