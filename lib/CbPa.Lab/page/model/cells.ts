// Cells, their outputs, and the record of a run.
import type { Bytes } from "./digest";

export type Kind = "code" | "markdown" | "raw";

/** What a cell has in an .ipynb file beside its text, such as its tags. It is written back as it came. */
export interface Extras {
  metadata?: { tags?: string[] };
  attachments?: Record<string, Record<string, string | string[]>>;
}

/** A cell as a file has it. */
export interface FileCell {
  id?: string;
  kind: Kind;
  source: string;
  extras: Extras;
  outputs: Output[];
}

export interface Cell {
  id: string;
  kind: Kind;
  source: string;
  /** Cells are sorted by this. A new one goes half way between two, so no other record changes. */
  position: number;
  extras?: Extras;
  /** The published cell that it was made from. A student's own has none. */
  original?: { id?: string; source: string };
  /** The student has put it here, so it does not follow the teacher's order. */
  isMoved?: boolean;
  /** It is an edit of a cell that the published notebook no longer has. */
  isSuperseded?: boolean;
  removedAt?: number;
  /** It was stopped or skipped when it had this text. It is left out of runs until the student asks for it. */
  passedOver?: { why: "stopped" | "crashed" | "skipped"; source: string };
}

/** As in Worker/Problem.cs. Lines count from 1, and columns from 0. */
export interface Problem {
  message: string;
  line?: number | null;
  column?: number | null;
  length?: number | null;
  /** The cell that holds the line, if that is not the one that ran. */
  cell?: string | null;
}

/** The first two are as in an .ipynb file, and the others are the lab's own. */
export type Output =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data"; data: Record<string, string>; metadata: object }
  | { output_type: "problems"; problems: Problem[] }
  | FigureOutput
  | { output_type: "exercise"; name: string; verdict: "unanswered" | "wrong" | "right"; html: string }
  // The running cell has shown so much that its further outputs are held until it ends. This is never stored.
  | { output_type: "held" }
  | { output_type: "explore"; panel: string; parts: Output[]; note: Output };

export interface FigureOutput {
  output_type: "figure";
  /** The JSON that plotly.js draws. */
  figure: string;
  description: string;
  /** As HTML. The second version of the lab stored none. */
  caption?: string;
}

/** The outputs of one run of a cell, and the inputs from which they were made. */
export interface Run {
  source: string;
  /** A hash of the library, the code above and its own code. Outputs that came in a file have none. */
  inputHash?: string;
  /** The digest of each of the student's files that it or a cell above looked for. */
  filesRead: Record<string, string>;
  outputs: Output[];
  /** The files that it wrote. */
  wrote: Record<string, Bytes>;
}

export const isSlow = (cell: Cell) => cell.extras?.metadata?.tags?.includes("slow") ?? false;

/** Undefined for a cell that takes part in runs. */
export const whyLeftOut = ({ passedOver, source }: Cell) =>
  passedOver?.source === source ? passedOver.why : undefined;

/** Whether the student wrote or changed the cell. */
export const isStudentsWork = (cell: Cell) => cell.source !== cell.original?.source;

/** Whether the student did anything to the cell: wrote, changed, moved or removed it. */
export const isTouched = (cell: Cell) => isStudentsWork(cell) || cell.isMoved === true || cell.removedAt !== undefined;

export const hasFailed = (outputs: Output[]) => outputs.some((output) => output.output_type === "problems");

/** Appends an output. Printed text arrives in pieces, which are joined. */
export function withOutput(outputs: Output[], next: Output): Output[] {
  const last = outputs.at(-1);
  const goesOn = last?.output_type === "stream" && next.output_type === "stream" && last.name === next.name;
  return goesOn ? [...outputs.slice(0, -1), { ...last, text: last.text + next.text }] : [...outputs, next];
}

/** Renumbers the positions if they do not rise in this order. */
export function withRisingPositions(cells: Cell[]) {
  const isRising = cells.every((cell, at) => cell.position > (cells[at - 1]?.position ?? -Infinity));
  return isRising ? cells : cells.map((cell, position) => ({ ...cell, position }));
}

export function withCellAt(cells: Cell[], at: number, cell: Omit<Cell, "position">) {
  const [before, after] = [cells[at - 1]?.position, cells[at]?.position];
  let position = (after ?? 1) - 1;
  if (before !== undefined) position = after === undefined ? before + 1 : (before + after) / 2;
  return withRisingPositions(cells.toSpliced(at, 0, { ...cell, position }));
}
