// What the first version of the lab kept in a browser. It is copied once, and left as it is.
import * as v from "valibot";
import { BooksKey, booksOf, cellsKey, type Book } from "./books";
import type { Cell } from "./cells";
import { digestOfTexts, type Bytes } from "./digest";
import { fileChange, InputFolder } from "./files";
import { keyOf, type Change, type Records } from "./records";

const Drafts = v.array(
  v.object({
    original: v.optional(v.string()),
    source: v.string(),
    isRemoved: v.optional(v.boolean()),
    isOutdated: v.optional(v.boolean()),
  }),
);

export const CopiedKey = keyOf("copied");

/** @param json The value that a notebook had in localStorage. */
export function copyDrafts(records: Records, path: string, json: string) {
  const mark = CopiedKey + digestOfTexts(path, json);
  const drafts = v.safeParse(v.pipe(v.string(), v.parseJson(), Drafts), json);
  if (records.get(mark) || !drafts.success) return;

  // A tab of that version may have stayed open, and written more after the first copy.
  const name = path.split("/").at(-1)!;
  const isTaken = booksOf(records).some((book) => book.id === path || book.path === path);
  const book: Book = isTaken ? { id: digestOfTexts(mark), name: `earlier ${name}` } : { id: path, name, path };
  const cells = drafts.output.map(({ original, source, isRemoved, isOutdated }, position): Cell => ({
    id: digestOfTexts(mark, `${position}`),
    kind: source === original && looksLikeProse(source) ? "markdown" : "code",
    source,
    position,
    original: original === undefined ? undefined : { source: original },
    removedAt: isRemoved ? position : undefined,
    isSuperseded: isOutdated,
  }));
  records.set([
    [mark, true],
    [BooksKey + book.id, book],
    ...cells.map((cell): Change => [cellsKey(book.id) + cell.id, cell]),
  ]);
}

export function copyFiles(records: Records, files: Map<string, Bytes>) {
  for (const [path, bytes] of files) {
    const [key, file] = fileChange(path.slice(InputFolder.length + 1), bytes);
    const mark = CopiedKey + key;
    if (records.get(mark)) continue;
    records.set([
      [mark, true],
      [key, records.get(key) ?? file],
    ]);
  }
}

// That version did not note a cell's kind. The guess matters only if the notebook is no longer published.
function looksLikeProse(source: string) {
  const lastLine = source.trimEnd().split("\n").at(-1)!;
  const isCode =
    /^(#!|\/\/|var |using )/m.test(source) || /;$|^\s*[}\]]|^\S*\(.*\)$|^\s+\S.*\)$|^[\w.]+\w$/.test(lastLine);
  return !isCode;
}
