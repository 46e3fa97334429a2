// Carries a student's cells over to the edition of the notebook that is now published.
import { inThisOrder, isStudents, type Cell, type FileCell } from "./cells";
import { digestOfTexts } from "./digest";

/**
 * The published cells in the teacher's order. Each cell that the student added or moved stays behind the one that it
 * followed. If both have changed a cell, the student's version follows the teacher's.
 */
export function merge(edition: FileCell[], kept: Cell[]): Cell[] {
  const twins = match(edition, kept);
  const takenIds = new Set(kept.map((cell) => cell.id));
  const groups = new Map(edition.map((published) => [published, [] as Cell[]]));
  const opening: Cell[] = [];

  function fresh(published: FileCell): Cell {
    // Two tabs must come to the same id.
    let id = digestOfTexts(published.id ?? "", published.source);
    while (takenIds.has(id)) id = digestOfTexts(id);
    takenIds.add(id);
    return follow({ id, kind: published.kind, source: published.source, position: NaN }, published);
  }

  let group = opening;
  for (const cell of kept) {
    const twin = twins.get(cell);
    const isEdited = isStudents(cell);
    if (!twin) {
      if (isEdited) group.push(cell.original ? superseded(cell) : cell);
      continue;
    }

    if (!cell.isMoved) group = groups.get(twin)!;
    const bothChanged = isEdited && twin.source !== cell.original!.source && twin.source !== cell.source;
    if (bothChanged) group.push(fresh(twin), superseded(cell));
    else group.push(follow({ ...cell, source: isEdited ? cell.source : twin.source }, twin));
  }

  const matched = new Set(twins.values());
  const cells = edition.flatMap((published) => (matched.has(published) ? groups.get(published)! : fresh(published)));
  return inThisOrder([...opening, ...cells]);
}

/** The share of the kept notebook's published cells that this edition has too, much as they were. */
export function likeness(edition: FileCell[], kept: Cell[]) {
  const originals = kept.flatMap((cell) => cell.original?.source ?? []);
  const found = originals.filter((source) => edition.some((published) => similarity(published.source, source) > 0.8));
  return found.length / Math.max(originals.length, 1);
}

const follow = (cell: Cell, { id, kind, source, extras }: FileCell): Cell => ({
  ...cell,
  kind,
  extras,
  original: { id, source },
});

const superseded = (cell: Cell): Cell => ({ ...cell, original: undefined, isSuperseded: true });

// An edition usually keeps a cell's id, but some editors number them afresh, and the first version's drafts have none.
function match(edition: FileCell[], kept: Cell[]) {
  type Test = (cell: Cell, published: FileCell) => boolean;
  const sameId: Test = (cell, { id, kind }) => id !== undefined && cell.original!.id === id && cell.kind === kind;
  const sameText: Test = (cell, { source }) => cell.original!.source === source;
  const alike =
    (least: number): Test =>
    (cell, { source, kind }) =>
      (cell.kind === kind || !isStudents(cell)) && similarity(cell.original!.source, source) >= least;
  const both =
    (first: Test, second: Test): Test =>
    (cell, published) =>
      first(cell, published) && second(cell, published);

  const twins = new Map<Cell, FileCell>();
  const free = new Set(edition);
  for (const test of [both(sameId, sameText), sameText, both(sameId, alike(0.5)), alike(0.8), sameId, alike(0.5)]) {
    for (const cell of kept.filter((cell) => cell.original && !twins.has(cell))) {
      const twin = [...free].find((published) => test(cell, published));
      if (twin && free.delete(twin)) twins.set(cell, twin);
    }
  }
  return twins;
}

// The share of words and signs that two texts have in common.
function similarity(first: string, second: string) {
  const [some, others] = [new Set(first.match(/\w+|\S/g)), new Set(second.match(/\w+|\S/g))];
  return (2 * [...some].filter((word) => others.has(word)).length) / (some.size + others.size);
}
