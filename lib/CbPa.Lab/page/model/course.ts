// The edition of the course that a tab shows, and notebooks that the teacher has renamed.
import { BooksKey, booksOf, fileNameOf, storedCells, type Book } from "./books";
import type { FileCell } from "./cells";
import { matchingShare } from "./edition";
import { keyOf, type Records } from "./records";

export interface Course {
  /** Editions are numbered in the order in which this browser loaded them, so a tab can tell that it is behind. */
  edition: number;
  /** Of the published notebooks. */
  paths: string[];
}

interface LatestEdition {
  digest: string;
  number: number;
}

export const EditionKey = keyOf("edition");
const LeastMatchingShare = 0.6;

/** The number of the edition that a tab of this browser loaded last. */
export const latestEdition = (records: Records) => records.get<LatestEdition>(EditionKey)?.number ?? 0;

/** For a page that has just loaded. `digest` changes whenever a published file does. */
export function openCourse(records: Records, digest: string, paths: string[]): Course {
  if (records.get<LatestEdition>(EditionKey)?.digest !== digest) {
    records.set([[EditionKey, { digest, number: latestEdition(records) + 1 } satisfies LatestEdition]]);
  }
  return { edition: latestEdition(records), paths };
}

/** Moves each book whose path is no longer published to the notebook that has most of its cells, if there is one. */
export async function followRenames(records: Records, course: Course, load: (path: string) => Promise<FileCell[]>) {
  const { edition, paths } = course;
  const isLost = ({ path, missingFrom = 0, edition: own = 0 }: Book) =>
    path !== undefined && !paths.includes(path) && own <= edition && missingFrom < edition;
  const isFree = (path: string) => !booksOf(records).some((book) => book.path === path);
  if (!booksOf(records).some(isLost)) return;

  const notebooks = await Promise.all(paths.filter(isFree).map(async (path) => ({ path, cells: await load(path) })));
  for (const book of booksOf(records).filter(isLost)) {
    const [best] = notebooks
      .filter(({ path }) => isFree(path))
      .map(({ path, cells }) => ({ path, share: matchingShare(cells, storedCells(records, book)) }))
      .sort((first, second) => second.share - first.share);
    const isRenamed = best !== undefined && best.share > LeastMatchingShare;
    const changed = isRenamed ? movedTo(book, best.path, edition) : { ...book, missingFrom: edition };
    records.set([[BooksKey + book.id, changed]]);
  }
}

function movedTo(book: Book, path: string, edition: number): Book {
  return { ...book, path, name: fileNameOf(path), edition, earlierPaths: [...(book.earlierPaths ?? []), book.path!] };
}
