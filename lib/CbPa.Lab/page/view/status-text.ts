// A cell's status in words, the same on the page and in what is handed in.
import { hasFailed, isSlow, whyLeftOut, type Cell } from "../model/cells";
import type { Reason, OutputStatus } from "../model/output-status";
import type { Workbook } from "../model/workbook";

export const hasCurrentError = ({ state, outputs }: OutputStatus) => state === "current" && hasFailed(outputs);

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
  const asks = "The lab will ask before it runs a cell below.";
  const passedOver = {
    stopped: `You stopped this cell. ${asks}`,
    skipped: "You skipped this cell. It is left out until you change it or press its Run.",
    crashed: `This cell crashed C#, perhaps by endless recursion or for lack of memory. ${asks}`,
  };
  const why = whyLeftOut(cell);
  if (why) return passedOver[why];
  if (cell.isSuperseded) return "This is your version of a cell that has since been changed or taken out.";
  return isSlow(cell) ? "This cell takes minutes in a browser." : "";
}

/** A sentence for each kind of cell that a reader of the hand-in must be warned of, with the cells' numbers. */
export function warningsOf(workbook: Workbook) {
  const kinds: Record<string, (status: OutputStatus, cell: Cell) => boolean> = {
    "Out of date": ({ state }) => state === "outdated",
    "With an error": hasCurrentError,
    "Never run": ({ state }, { source }) => state === "none" && source.trim() !== "",
    "Stopped or skipped": (_, cell) => whyLeftOut(cell) !== undefined,
  };
  return Object.entries(kinds).flatMap(([title, applies]) => {
    const cells = workbook.code.filter((cell) => applies(workbook.statusOf(cell.id), cell));
    const numbers = cells.map(({ id }) => workbook.numberOf(id)).join(", ");
    return cells.length > 0 ? [`${title}: ${cells.length === 1 ? "cell" : "cells"} ${numbers}.`] : [];
  });
}
