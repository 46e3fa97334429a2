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
  /** It was stopped or skipped when it had this text, and is not run again unasked. */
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
  | { output_type: "figure"; figure: string; description: string }
  | { output_type: "explore"; panel: string; parts: Output[]; note: Output };

/** What a cell gave, and what it saw. */
export interface Run {
  source: string;
  /** Stands for the library, the code above and its own. Outputs that came in a file have none. */
  basis?: string;
  /** The digest of each of the student's files that it or a cell above looked for. */
  saw: Record<string, string>;
  outputs: Output[];
  /** The files that it wrote. */
  wrote: Record<string, Bytes>;
}

export const isSlow = (cell: Cell) => cell.extras?.metadata?.tags?.includes("slow") ?? false;

export const whyPassedOver = ({ passedOver, source }: Cell) =>
  passedOver?.source === source ? passedOver.why : undefined;

export const isStudents = (cell: Cell) => cell.source !== cell.original?.source;

export const hasFailed = (outputs: Output[]) => outputs.some((output) => output.output_type === "problems");

/** The console hands over its text in pieces, which belong together. */
export function withOutput(outputs: Output[], next: Output): Output[] {
  const last = outputs.at(-1);
  const goesOn = last?.output_type === "stream" && next.output_type === "stream" && last.name === next.name;
  return goesOn ? [...outputs.slice(0, -1), { ...last, text: last.text + next.text }] : [...outputs, next];
}

/** Gives the cells rising positions, and changes as few as it easily can. */
export function inThisOrder(cells: Cell[]) {
  const isRising = cells.every((cell, at) => cell.position > (cells[at - 1]?.position ?? -Infinity));
  return isRising ? cells : cells.map((cell, position) => ({ ...cell, position }));
}

export function withCellAt(cells: Cell[], at: number, cell: Omit<Cell, "position">) {
  const [before, after] = [cells[at - 1]?.position, cells[at]?.position];
  const position = before === undefined ? (after ?? 1) - 1 : after === undefined ? before + 1 : (before + after) / 2;
  return inThisOrder(cells.toSpliced(at, 0, { ...cell, position }));
}
