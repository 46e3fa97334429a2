// The notebooks that a student has worked on, started or opened, and how they are stored.
import { isStudentsWork, isTouched, type Cell, type FileCell, type Run } from "./cells";
import type { Course } from "./course";
import { newId, type Bytes } from "./digest";

import { fileChange } from "./files";
import { keyOf, type Change, type Records } from "./records";

/** The stored record of one notebook. Its cells and their runs are separate records. */
export interface Book {
  id: string;
  /** Its file's name. */
  name: string;
  /** Where it is or was published. A student's own has none. */
  path?: string;
  /** Where it was published before the teacher renamed it. */
  earlierPaths?: string[];
  /** The number of the edition that its cells follow. See course.ts. */
  edition?: number;
  /** The number of the last edition in which it was looked for under another name, and not found. */
  missingFrom?: number;
  /** Of a notebook that was opened from a file: who downloaded it, and that file's name. */
  author?: string;
  openedFrom?: string;
}

export const BooksKey = keyOf("book");
export const cellsKey = (book: string) => keyOf("cell", book);
export const runsKey = (book: string) => keyOf("run", book);

/** A run as it is stored. Browsers hold work under these names, so they must not change. */
interface StoredRun extends Pick<Run, "source" | "outputs" | "wrote"> {
  basis?: Run["inputHash"];
  saw: Run["filesRead"];
}

export function runChange(book: Book, cellId: string, { inputHash, filesRead, ...rest }: Run): Change {
  return [runsKey(book.id) + cellId, { ...rest, basis: inputHash, saw: filesRead } satisfies StoredRun];
}

export function storedRun(records: Records, book: Book, cellId: string): Run | undefined {
  const stored = records.get<StoredRun>(runsKey(book.id) + cellId);
  if (!stored) return undefined;
  const { basis, saw, ...rest } = stored;
  return { ...rest, inputHash: basis, filesRead: saw };
}

export const booksOf = (records: Records) => records.under<Book>(BooksKey).map(([, book]) => book);

export function storedCells(records: Records, book: Book) {
  const cells = records.under<Cell>(cellsKey(book.id)).map(([, cell]) => cell);
  return cells.sort((first, second) => first.position - second.position || (first.id < second.id ? -1 : 1));
}

/** Resolves when the student has changed or run something, in this visit or an earlier one. */
export function untilAnyBookIsStored(records: Records) {
  return new Promise<void>((resolve) => {
    const stopWatching = records.watch(check);
    function check() {
      if (booksOf(records).length === 0) return;
      stopWatching();
      resolve();
    }
    check();
  });
}

export const fileNameOf = (path: string) => path.split("/").at(-1)!;

export const hasWork = (records: Records, book: Book) => !book.path || storedCells(records, book).some(isTouched);

/** The book of a published notebook. It is stored only when the student changes or runs something. */
export function bookAt(records: Records, course: Course, path: string): Book {
  // Sorted, so that two tabs choose the same book.
  const books = booksOf(records).sort((first, second) => (first.id < second.id ? -1 : 1));
  const isFromLaterEdition = (book: Book) => (book.edition ?? 0) > course.edition;
  const found =
    books.find((book) => book.path === path) ??
    books.find((book) => isFromLaterEdition(book) && book.earlierPaths?.includes(path));
  let id = path;
  while (books.some((book) => book.id === id)) id += "'";
  return { id: found?.id ?? id, name: fileNameOf(path), path, edition: course.edition };
}

/** The student's own notebooks, and all their other work that no published notebook shows. */
export function unpublishedBooks(records: Records, course: Course) {
  const shown = course.paths.map((path) => bookAt(records, course, path).id);
  return booksOf(records).filter((book) => {
    if (!book.path) return true;
    // A later edition may well publish it, and a tab that shows an earlier one cannot know.
    if (shown.includes(book.id) || (book.edition ?? 0) > course.edition) return false;
    return storedCells(records, book).some(isStudentsWork);
  });
}

export interface NewBook extends Pick<Book, "name" | "author" | "openedFrom"> {
  cells: FileCell[];
  /** Those that it keeps to itself, by their names inside the input folder. */
  files?: Record<string, Bytes>;
}

/** Stores a notebook of the student's own. Outputs that came with it are stored too, but are never up to date. */
export function addBook(records: Records, { name, author, openedFrom, cells, files = {} }: NewBook) {
  const taken = booksOf(records)
    .filter((book) => !book.path && book.author === author)
    .map((book) => book.name);
  const book: Book = { id: newId(), name, author, openedFrom };
  for (let copy = 2; taken.includes(book.name); copy++) book.name = name.replace(/(\.ipynb)?$/, ` (${copy}).ipynb`);

  const changes = cells.flatMap(({ kind, source, extras, outputs }, position): Change[] => {
    const cell: Cell = { id: newId(), kind, source, extras, position };
    const cellChange: Change = [cellsKey(book.id) + cell.id, cell];
    if (outputs.length === 0) return [cellChange];
    return [cellChange, runChange(book, cell.id, { source, outputs, filesRead: {}, wrote: {} })];
  });
  const ownFiles = Object.entries(files).map(([file, bytes]) => fileChange(file, bytes, book.id));
  records.set([[BooksKey + book.id, book], ...changes, ...ownFiles]);
  return book;
}
