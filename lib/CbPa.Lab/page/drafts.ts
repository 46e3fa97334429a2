// What a student has made of a notebook, kept in the browser.
import { join, type NotebookCell, type Output } from "./ipynb";

export interface Draft {
  /** The cell as it was published; absent from a student's own. */
  published?: NotebookCell;
  source: string;
  outputs: Output[];
  isRemoved?: boolean;
  /** It is an edit of a cell that the published notebook no longer has. */
  isOutdated?: boolean;
}

type Kept = Omit<Draft, "published" | "outputs"> & { original?: string };

let lastSeen = "[]";

/** Labs in different folders of one host keep their edits apart. */
export const keyOf = (name: string) => `cbpa-lab ${new URL(".", location.href).pathname}${name}`;

export function keep(key: string, drafts: Draft[]) {
  const kept = drafts.map(({ published, source, isRemoved, isOutdated }): Kept => (
    { original: published && join(published.source), source, isRemoved, isOutdated }));
  localStorage.setItem(key, JSON.stringify(kept));
  lastSeen = read(key);
}

/** Whether another tab has changed the edits since this one read or wrote them. */
export const isStale = (key: string) => read(key) !== lastSeen;

/**
 * The published cells with the kept edits. Numbers and ids shift between editions, so a cell is known by its
 * original text. An edit whose cell is gone becomes a cell of its own, just before the next cell that is still there.
 */
export function restore(key: string, cells: NotebookCell[]) {
  const drafts = cells.map((cell): Draft => (
    { published: cell, source: join(cell.source), outputs: cell.outputs ?? [] }));
  const unmatched = new Set(drafts);
  const own: Draft[] = [];
  lastSeen = read(key);
  for (const { original, ...kept } of JSON.parse(lastSeen) as Kept[]) {
    const twin = [...unmatched].find((draft) => draft.source === original);
    if (twin) {
      unmatched.delete(twin);
      // A saved output does not belong under code that has been changed.
      Object.assign(twin, kept, kept.source === original ? {} : { outputs: [] });
      drafts.splice(drafts.indexOf(twin), 0, ...own.splice(0));
    } else if (kept.source !== original && !kept.isRemoved) {
      own.push({ ...kept, outputs: [], isOutdated: kept.isOutdated || original !== undefined });
    }
  }
  return [...drafts, ...own];
}

// A browser may forbid storage altogether. The student hears of that at the first edit.
function read(key: string) {
  try {
    return localStorage.getItem(key) ?? "[]";
  } catch {
    return "[]";
  }
}
