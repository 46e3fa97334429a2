// The notebooks that a student has worked on, started or opened, and how they are stored.
import { isStudentsWork, type Cell, type FileCell, type Run } from "./cells";
import { newId, type Bytes } from "./digest";
import { matchingShare } from "./edition";
import { fileChange } from "./files";
import { keyOf, type Change, type Records } from "./records";

/** The stored record of one notebook. Its cells and their runs are separate records. */
export interface Book {
  id: string;
  /** Its file's name. */
  name: string;
  /** Where it is or was published. A student's own has none. */
  path?: string;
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

/** The student's own notebooks, and their edits of those that are no longer published. */
export const unpublishedBooks = (records: Records, published: string[]) =>
  booksOf(records).filter(
    (book) => !book.path || (!published.includes(book.path) && storedCells(records, book).some(isStudentsWork)),
  );

/** The book of a published notebook. One that the teacher has renamed is recognised by its cells. */
export function bookAt(records: Records, path: string, edition: FileCell[], published: string[]): Book {
  const books = booksOf(records);
  const unlisted = books.filter((book) => book.path && !published.includes(book.path));
  const found =
    books.find((book) => book.path === path) ??
    unlisted.find((book) => matchingShare(edition, storedCells(records, book)) > 0.6);
  let id = path;
  while (books.some((book) => book.id === id)) id += "'";
  return { id: found?.id ?? id, name: path.split("/").at(-1)!, path };
}

/** Stores a notebook of the student's own. Outputs that came with it are stored too, but are never up to date. */
export function addBook(records: Records, name: string, cells: FileCell[], files: Record<string, Bytes> = {}) {
  const taken = booksOf(records)
    .filter((book) => !book.path)
    .map((book) => book.name);
  const book = { id: newId(), name };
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
