// The student's own files. All notebooks share them, but one that was opened with files keeps those to itself.
import { digestOf, digestOfTexts, type Bytes } from "./digest";
import { keyOf, Records, type Change } from "./records";

export interface OwnFile {
  /** As a cell reads it, such as "input/nodes.csv". */
  path: string;
  bytes: Bytes;
  digest: string;
}

export const InputFolder = "input";
export const MaxMegabytes = 50;

/** Without a book, for the files that all notebooks share. */
export const filesKey = (book = "") => keyOf("file", book);

// The path is normalised, because macOS stores an accented letter as two characters, and a keyboard types one.
export function fileChange(name: string, bytes: Bytes, book = ""): Change {
  const path = `${InputFolder}/${name}`.normalize();
  return [filesKey(book) + path, { path, bytes, digest: digestOf(bytes) } satisfies OwnFile];
}

export class Files {
  constructor(
    private readonly records: Records,
    private readonly book: string,
  ) {}

  all() {
    const files = [...this.records.under<OwnFile>(filesKey()), ...this.records.under<OwnFile>(filesKey(this.book))];
    const byPath = new Map(files.map(([, file]) => [file.path, file]));
    return [...byPath.values()].sort((first, second) => (first.path < second.path ? -1 : 1));
  }

  /** A copy that later changes do not affect. */
  snapshot() {
    const copy = new Records();
    copy.set(this.all().map((file) => [filesKey() + file.path, file]));
    return new Files(copy, this.book);
  }

  /** A digest of what a cell finds at a path: a file, a folder, or nothing. */
  digestAt(path: string) {
    const found = this.all().filter((file) => `${file.path}/`.startsWith(`${path}/`));
    return digestOfTexts(...found.flatMap((file) => [file.path, file.digest]));
  }

  areUnchanged = (filesRead: Record<string, string>) =>
    Object.entries(filesRead).every(([path, digest]) => this.digestAt(path) === digest);

  add(name: string, bytes: Bytes) {
    this.records.set([fileChange(name, bytes, this.ownerOf(`${InputFolder}/${name}`.normalize()))]);
  }

  remove(path: string) {
    this.records.set([[filesKey(this.ownerOf(path)) + path, undefined]]);
  }

  private ownerOf = (path: string) => (this.records.get(filesKey(this.book) + path) ? this.book : "");
}
