// Which cells must run before each cell, and a hash of all that code.
import { digestOfTexts } from "./digest";
import { isPlainAnswer, touchesChecks } from "./exercises";

interface Code {
  source: string;
}

export interface Step<Cell> {
  /** The cells that must have run before it, in order. */
  needs: Cell[];
  /** A hash of the library, of the code above that can affect it, and of its own code. */
  inputHash: string;
  /** It only checks a plain answer, so it needs no simulation, and no other cell needs it. */
  isAnswer: boolean;
}

const hasImport = (source: string) => source.split("\n").some((line) => line.trimStart().startsWith("#!import"));

/** A step for each cell that is not blank. */
export function stepsOf<Cell extends Code>(library: string, cells: Cell[]) {
  const firstToTouchChecks = cells.find((cell) => touchesChecks(cell.source));
  const steps = new Map<Cell, Step<Cell>>();
  const plainAnswers: string[] = [];
  let above = { cells: [] as Cell[], inputHash: library };
  let afterImports: typeof above | undefined;
  let areChecksTouched = false;

  for (const cell of cells.filter((cell) => cell.source.trim())) {
    // From this cell on, the answers are ordinary cells, and those above it count among its inputs.
    if (cell === firstToTouchChecks) {
      areChecksTouched = true;
      above = { ...above, inputHash: digestOfTexts(above.inputHash, ...plainAnswers) };
    }

    if (afterImports && !areChecksTouched && isPlainAnswer(cell.source)) {
      // If a later cell reads what has been checked, the answer must run in its turn. Its own result is the same.
      const isAnswer = firstToTouchChecks === undefined;
      const inputHash = digestOfTexts(afterImports.inputHash, cell.source);
      steps.set(cell, { needs: isAnswer ? afterImports.cells : above.cells, inputHash, isAnswer });
      plainAnswers.push(above.inputHash, cell.source);
      if (!isAnswer) above = { ...above, cells: [...above.cells, cell] };
      continue;
    }

    const inputHash = digestOfTexts(above.inputHash, cell.source);
    steps.set(cell, { needs: above.cells, inputHash, isAnswer: false });
    above = { cells: [...above.cells, cell], inputHash };
    if (hasImport(cell.source)) afterImports = above;
  }
  return steps;
}
