// Which cells must run before each cell, and a hash of all that code.
import { digestOfTexts } from "./digest";

interface Code {
  source: string;
}

export interface Step<Cell> {
  /** The cells that must have run before it, in order. */
  needs: Cell[];
  /** A hash of the library, those cells and this one. */
  inputHash: string;
  /** It only checks a typed answer, so it needs no simulation, and no other cell needs it. */
  isAnswer: boolean;
}

const PlainAnswer = /^\s*Check\("\w+",(null|Math\.\w+|[\d\s.,+*/()^-])*\);?\s*$/;

/** Whether code could change what a check says, or ask what has been checked. */
export const touchesChecks = (source: string) =>
  /\b(Check|Math)\b(?!\s*\(\s*"|\.)|\b(answerKey|beforeTheEdit|solved)\b|void\s+Say\b/.test(source);

/** A step for each cell that is not blank. */
export function stepsOf<Cell extends Code>(library: string, cells: Cell[]) {
  const checksAreOurs = !cells.some((cell) => touchesChecks(cell.source));
  const steps = new Map<Cell, Step<Cell>>();
  let above = { cells: [] as Cell[], inputHash: library };
  let loaded: typeof above | undefined;
  for (const cell of cells.filter((cell) => cell.source.trim())) {
    const start = checksAreOurs && PlainAnswer.test(cell.source) ? loaded : undefined;
    const before = start ?? above;
    const inputHash = digestOfTexts(before.inputHash, cell.source);
    steps.set(cell, { needs: before.cells, inputHash, isAnswer: start !== undefined });
    if (!start) above = { cells: [...above.cells, cell], inputHash };
    if (/^\s*#!import/m.test(cell.source)) loaded = above;
  }
  return steps;
}
