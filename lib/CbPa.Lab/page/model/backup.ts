// All of a student's work as a set of files, and the way back. Outputs are left out, because they can be made again.
import * as v from "valibot";
import { addBook, bookAt, BooksKey, booksOf, cellsKey, hasWork, storedCells, type Book } from "./books";
import type { Cell } from "./cells";
import type { Course } from "./course";
import { digestOf, type Bytes } from "./digest";
import { fileChange, filesKey, InputFolder, type OwnFile } from "./files";
import { writeNotebook } from "./ipynb";
import type { Change, Records } from "./records";

/** The content of an archive, by path. */
export type Entries = Record<string, Bytes>;

/** It lists the cells as the browser stored them. The notebooks beside it are for people and other programs. */
export const BackupList = "lab-work.json";

const OptionalText = v.optional(v.string());

const StoredCell = v.object({
  id: v.string(),
  kind: v.picklist(["code", "markdown", "raw"]),
  source: v.string(),
  position: v.number(),
  extras: v.optional(
    v.object({
      metadata: v.optional(v.looseObject({ tags: v.optional(v.array(v.string())) })),
      attachments: v.optional(v.record(v.string(), v.record(v.string(), v.string()))),
    }),
  ),
  original: v.optional(v.object({ id: OptionalText, source: v.string() })),
  isMoved: v.optional(v.boolean()),
  isSuperseded: v.optional(v.boolean()),
  removedAt: v.optional(v.number()),
});

const Backup = v.object({
  version: v.literal(1),
  student: OptionalText,
  books: v.array(
    v.object({
      book: v.object({ name: v.string(), path: OptionalText, author: OptionalText, openedFrom: OptionalText }),
      folder: v.string(),
      cells: v.array(StoredCell),
    }),
  ),
});
export type Backup = v.InferOutput<typeof Backup>;

const encode = (text: string) => new TextEncoder().encode(text);
const shownCells = (cells: Cell[]) => cells.filter((cell) => cell.removedAt === undefined);
const filesOf = (records: Records, book = "") => records.under<OwnFile>(filesKey(book)).map(([, file]) => file);

export function backUp(records: Records, student?: string): Entries {
  const entries: Entries = Object.fromEntries(filesOf(records).map(({ path, bytes }) => [path, bytes]));
  const books: Backup["books"] = [];
  for (const book of booksOf(records).filter((book) => hasWork(records, book))) {
    const [cells, ownFiles] = [storedCells(records, book), filesOf(records, book.id)];
    const folder = ownFiles.length > 0 || book.name in entries ? `notebook-${books.length + 1}/` : "";
    const withoutOutputs = shownCells(cells).map((cell) => ({ cell, outputs: [] }));
    entries[folder + book.name] = encode(writeNotebook(withoutOutputs, book.author ?? student));
    for (const { path, bytes } of ownFiles) entries[folder + path] = bytes;
    books.push({ book, folder, cells: cells as Backup["books"][number]["cells"] });
  }
  entries[BackupList] = encode(JSON.stringify({ version: 1, student, books } satisfies Backup));
  return entries;
}

/** Undefined unless the entries are a backup that this lab can read. */
export function readBackup(entries: Entries) {
  const json = new TextDecoder().decode(entries[BackupList]);
  const backup = v.safeParse(v.pipe(v.string(), v.parseJson(), Backup), json);
  return backup.success ? backup.output : undefined;
}

/** The files in the input folder inside `folder`, by their names there. */
export function inputFilesIn(entries: Entries, folder: string): Entries {
  const prefix = `${folder}${InputFolder}/`;
  const inside = Object.entries(entries).filter(([path]) => path.startsWith(prefix));
  return Object.fromEntries(inside.map(([path, bytes]) => [path.slice(prefix.length), bytes]));
}

/** Nothing in this browser is replaced. Where it has other work under the same name, the backup's becomes a copy. */
export function restore(records: Records, course: Course, backup: Backup, entries: Entries) {
  for (const [name, bytes] of Object.entries(inputFilesIn(entries, ""))) restoreFile(records, name, bytes);

  for (const { book, folder, cells } of backup.books) {
    const textOf = (some: Cell[]) => JSON.stringify(shownCells(some).map(({ source }) => source));
    const isSame = (other: Book) =>
      other.author === book.author && textOf(storedCells(records, other)) === textOf(cells);
    if (booksOf(records).some(isSame)) continue;

    const files = folder ? inputFilesIn(entries, folder) : {};
    const target = book.path ? bookAt(records, course, book.path) : undefined;
    if (target && !hasWork(records, target)) {
      restoreEdits(records, target, cells, files);
    } else {
      const copies = shownCells(cells).map(({ kind, source, extras = {} }) => ({ kind, source, extras, outputs: [] }));
      addBook(records, { ...book, cells: copies, files });
    }
  }
}

function restoreEdits(records: Records, book: Book, cells: Cell[], files: Entries) {
  records.set([
    ...storedCells(records, book).map(({ id }): Change => [cellsKey(book.id) + id, undefined]),
    [BooksKey + book.id, book],
    ...cells.map((cell): Change => [cellsKey(book.id) + cell.id, cell]),
    ...Object.entries(files).map(([name, bytes]) => fileChange(name, bytes, book.id)),
  ]);
}

function restoreFile(records: Records, name: string, bytes: Bytes) {
  const change = fileChange(name, bytes);
  const present = records.get<OwnFile>(change[0]);
  if (!present) records.set([change]);
  else if (present.digest !== digestOf(bytes)) restoreFile(records, name.replace(/(\.\w+)?$/, " (restored)$1"), bytes);
}
