// What each cell runs after, and one digest that stands for all of that.
import { digestOfTexts } from "./digest";

interface Code {
  source: string;
}

export interface Step<Cell> {
  /** The cells that must have run before it, in order. */
  needs: Cell[];
  /** Stands for the library, those cells and this one. */
  basis: string;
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
  let above = { cells: [] as Cell[], basis: library };
  let loaded: typeof above | undefined;
  for (const cell of cells.filter((cell) => cell.source.trim())) {
    const start = checksAreOurs && PlainAnswer.test(cell.source) ? loaded : undefined;
    const before = start ?? above;
    const basis = digestOfTexts(before.basis, cell.source);
    steps.set(cell, { needs: before.cells, basis, isAnswer: start !== undefined });
    if (!start) above = { cells: [...above.cells, cell], basis };
    if (/^\s*#!import/m.test(cell.source)) loaded = above;
  }
  return steps;
}
