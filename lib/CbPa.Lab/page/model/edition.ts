// Carries a student's cells over to the edition of the notebook that is now published.
import { withRisingPositions, isStudentsWork, type Cell, type FileCell } from "./cells";
import { digestOfTexts } from "./digest";

/**
 * The published cells in the teacher's order. Each cell that the student added or moved stays behind the one that it
 * followed. If both have changed a cell, the student's version follows the teacher's.
 */
export function merge(edition: FileCell[], stored: Cell[]): Cell[] {
  const matches = match(edition, stored);
  const takenIds = new Set(stored.map((cell) => cell.id));
  const groups = new Map(edition.map((published) => [published, [] as Cell[]]));
  const opening: Cell[] = [];

  function newCellFor(published: FileCell): Cell {
    // Two tabs must come to the same id.
    let id = digestOfTexts(published.id ?? "", published.source);
    while (takenIds.has(id)) id = digestOfTexts(id);
    takenIds.add(id);
    return basedOn({ id, kind: published.kind, source: published.source, position: NaN }, published);
  }

  let group = opening;
  for (const cell of stored) {
    const counterpart = matches.get(cell);
    const isEdited = isStudentsWork(cell);
    if (!counterpart) {
      if (isEdited) group.push(cell.original ? superseded(cell) : cell);
      continue;
    }

    if (!cell.isMoved) group = groups.get(counterpart)!;
    const bothChanged = isEdited && counterpart.source !== cell.original!.source && counterpart.source !== cell.source;
    if (bothChanged) {
      group.push(newCellFor(counterpart), superseded(cell));
      continue;
    }

    // The student removed the old text, and has not seen the new one.
    const removedAt = counterpart.source === cell.original!.source ? cell.removedAt : undefined;
    group.push(basedOn({ ...cell, source: isEdited ? cell.source : counterpart.source, removedAt }, counterpart));
  }

  const matched = new Set(matches.values());
  const cells = edition.flatMap((published) =>
    matched.has(published) ? groups.get(published)! : newCellFor(published),
  );
  return withRisingPositions([...opening, ...cells]);
}

/** The share of the stored notebook's published cells that this edition has too, much as they were. */
export function matchingShare(edition: FileCell[], stored: Cell[]) {
  const originals = stored.flatMap((cell) => cell.original?.source ?? []);
  const found = originals.filter((source) => edition.some((published) => similarity(published.source, source) > 0.8));
  return found.length / Math.max(originals.length, 1);
}

const basedOn = (cell: Cell, { id, kind, source, extras }: FileCell): Cell => ({
  ...cell,
  kind,
  extras,
  original: { id, source },
});

/** Makes an edited cell the student's own, because the published cell that it came from has changed or gone. */
const superseded = (cell: Cell): Cell => ({ ...cell, original: undefined, isSuperseded: true });

// Pairs stored cells with published ones, by the surest test first. An edition usually keeps a cell's id, but some
// editors give new ids, and the first version of the lab stored none.
function match(edition: FileCell[], stored: Cell[]) {
  type Test = (cell: Cell, published: FileCell) => boolean;
  const sameId: Test = (cell, { id, kind }) => id !== undefined && cell.original!.id === id && cell.kind === kind;
  const sameText: Test = (cell, { source }) => cell.original!.source === source;
  const alike =
    (least: number): Test =>
    (cell, { source, kind }) =>
      (cell.kind === kind || !isStudentsWork(cell)) && similarity(cell.original!.source, source) >= least;
  const both =
    (first: Test, second: Test): Test =>
    (cell, published) =>
      first(cell, published) && second(cell, published);

  const matches = new Map<Cell, FileCell>();
  const free = new Set(edition);
  for (const test of [both(sameId, sameText), sameText, both(sameId, alike(0.5)), alike(0.8), sameId, alike(0.5)]) {
    for (const cell of stored.filter((cell) => cell.original && !matches.has(cell))) {
      const counterpart = [...free].find((published) => test(cell, published));
      if (counterpart && free.delete(counterpart)) matches.set(cell, counterpart);
    }
  }
  return matches;
}

// The share of words and signs that two texts have in common.
function similarity(first: string, second: string) {
  const [some, others] = [new Set(first.match(/\w+|\S/g)), new Set(second.match(/\w+|\S/g))];
  return (2 * [...some].filter((word) => others.has(word)).length) / (some.size + others.size);
}
