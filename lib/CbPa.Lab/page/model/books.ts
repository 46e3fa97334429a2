// The notebooks that a student has worked on, started or opened.
import { isStudents, type Cell, type FileCell, type Run } from "./cells";
import { newId, type Bytes } from "./digest";
import { likeness } from "./edition";
import { fileChange } from "./files";
import { keyOf, type Change, type Records } from "./records";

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

export const booksOf = (records: Records) => records.under<Book>(BooksKey).map(([, book]) => book);

export function keptCells(records: Records, book: Book) {
  const cells = records.under<Cell>(cellsKey(book.id)).map(([, cell]) => cell);
  return cells.sort((first, second) => first.position - second.position || (first.id < second.id ? -1 : 1));
}

/** The student's own notebooks, and their edits of those that are no longer published. */
export const unpublishedBooks = (records: Records, published: string[]) =>
  booksOf(records).filter(
    (book) => !book.path || (!published.includes(book.path) && keptCells(records, book).some(isStudents)),
  );

/** The book of a published notebook. One that the teacher has renamed is known by its cells. */
export function bookAt(records: Records, path: string, edition: FileCell[], published: string[]): Book {
  const books = booksOf(records);
  const homeless = books.filter((book) => book.path && !published.includes(book.path));
  const found =
    books.find((book) => book.path === path) ??
    homeless.find((book) => likeness(edition, keptCells(records, book)) > 0.6);
  let id = path;
  while (books.some((book) => book.id === id)) id += "'";
  return { id: found?.id ?? id, name: path.split("/").at(-1)!, path };
}

/** Keeps a notebook of the student's own. Outputs that came with it are kept too, and never count as up to date. */
export function addBook(records: Records, name: string, cells: FileCell[], files: Record<string, Bytes> = {}) {
  const taken = booksOf(records)
    .filter((book) => !book.path)
    .map((book) => book.name);
  const book = { id: newId(), name };
  for (let copy = 2; taken.includes(book.name); copy++) book.name = name.replace(/(\.ipynb)?$/, ` (${copy}).ipynb`);

  const changes = cells.flatMap(({ kind, source, extras, outputs }, position): Change[] => {
    const cell: Cell = { id: newId(), kind, source, extras, position };
    const run: Run | undefined = outputs.length > 0 ? { source, outputs, saw: {}, wrote: {} } : undefined;
    return [
      [cellsKey(book.id) + cell.id, cell],
      [runsKey(book.id) + cell.id, run],
    ];
  });
  const ownFiles = Object.entries(files).map(([file, bytes]) => fileChange(file, bytes, book.id));
  records.set([[BooksKey + book.id, book], ...changes, ...ownFiles]);
  return book;
}
