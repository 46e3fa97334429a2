// One open notebook: its cells, what they gave, and every change that a student can make to it.
import { BooksKey, cellsKey, storedCells, runsKey, runChange, storedRun, type Book } from "./books";
import { withCellAt, whyLeftOut, type Cell, type FileCell, type Kind, type Run } from "./cells";
import { newId } from "./digest";
import { merge } from "./edition";
import { Files, filesKey } from "./files";
import type { Change, Records } from "./records";
import { statusesOf, type OutputStatus } from "./output-status";

export class Workbook {
  readonly files;
  readonly close;
  onChange = () => {};
  /** All cells, including the removed ones. */
  private all: Cell[] = [];
  private statuses = new Map<string, OutputStatus>();

  /**
   * @param library A hash of the runtime, the library and the course's other files.
   * @param edition The notebook as it is published, if it is.
   */
  constructor(
    private readonly records: Records,
    readonly book: Book,
    readonly library: string,
    readonly edition?: FileCell[],
  ) {
    this.files = new Files(records, book.id);
    this.close = records.watch(() => {
      this.read();
      this.onChange();
    });
    this.read();
  }

  get cells() {
    return this.all.filter((cell) => cell.removedAt === undefined);
  }

  get code() {
    return this.cells.filter((cell) => cell.kind === "code");
  }

  get lastRemoved() {
    return this.all
      .filter((cell) => cell.removedAt !== undefined)
      .sort((a, b) => a.removedAt! - b.removedAt!)
      .at(-1);
  }

  /** The cells that a run would bring up to date. */
  get outdated() {
    return this.code.filter((cell) => {
      const { state, reason } = this.statusOf(cell.id);
      return state === "outdated" && reason !== "incomplete" && !whyLeftOut(cell);
    });
  }

  find = (id: string) => this.cells.find((cell) => cell.id === id);

  statusOf = (id: string): OutputStatus => this.statuses.get(id) ?? { state: "none", outputs: [], without: [] };

  /** Code cells count from 1. One that is gone has 0. */
  numberOf = (id: string) => this.code.findIndex((cell) => cell.id === id) + 1;

  edit(id: string, source: string) {
    this.change(id, { source });
  }

  /** Without `after`, at the top. */
  insert(kind: Kind, after?: string) {
    const id = newId();
    this.save(withCellAt(this.all, this.all.findIndex((cell) => cell.id === after) + 1, { id, kind, source: "" }));
    return id;
  }

  move(id: string, by: -1 | 1) {
    const at = this.cells.findIndex((cell) => cell.id === id);
    const [cell, neighbour] = [this.cells[at], this.cells[at + by]];
    if (!cell || !neighbour) return;
    const others = this.all.filter((other) => other !== cell);
    this.save(withCellAt(others, others.indexOf(neighbour) + (by > 0 ? 1 : 0), { ...cell, isMoved: true }));
  }

  remove(id: string) {
    this.change(id, { removedAt: (this.lastRemoved?.removedAt ?? 0) + 1 });
  }

  undoRemoval() {
    const id = this.lastRemoved?.id;
    if (id) this.change(id, { removedAt: undefined });
    return id;
  }

  setLeftOut(id: string, passedOver: Cell["passedOver"]) {
    this.change(id, { passedOver });
  }

  record(id: string, run: Run) {
    this.save(this.all, runChange(this.book, id, run));
  }

  /** Forgets all that the student did to it. */
  discard() {
    const keys = [cellsKey, runsKey, filesKey].flatMap((prefix) =>
      this.records.under(prefix(this.book.id)).map(([key]) => key),
    );
    this.records.set([...keys, BooksKey + this.book.id].map((key) => [key, undefined]));
  }

  private get storedBook() {
    return this.records.get<Book>(BooksKey + this.book.id);
  }

  private get isBehind() {
    return (this.storedBook?.edition ?? 0) > (this.book.edition ?? 0);
  }

  private read() {
    const stored = storedCells(this.records, this.book);
    const { library, files, edition } = this;
    // A tab with a later edition has merged the cells. To merge them back would double and move them.
    this.all = edition && !this.isBehind ? merge(edition, stored) : stored;
    const runOf = (cell: Cell) => storedRun(this.records, this.book, cell.id);
    this.statuses = statusesOf({ library, files, runOf, edition: edition ?? [], code: this.code });
  }

  private change(id: string, parts: Partial<Cell>) {
    this.save(this.all.map((cell) => (cell.id === id ? { ...cell, ...parts } : cell)));
  }

  // Only what differs is written, so that another tab's work on other cells stays.
  private save(cells: Cell[], ...more: Change[]) {
    const prefix = cellsKey(this.book.id);
    const book = this.isBehind ? this.storedBook : { ...this.storedBook, ...this.book };
    const wanted: Change[] = [
      [BooksKey + this.book.id, book],
      ...cells.map((cell): Change => [prefix + cell.id, cell]),
    ];
    const changed = wanted.filter(([key, value]) => JSON.stringify(this.records.get(key)) !== JSON.stringify(value));
    const gone = storedCells(this.records, this.book).filter(({ id }) => !cells.some((cell) => cell.id === id));
    const dropped = gone.flatMap(({ id }): Change[] => [
      [prefix + id, undefined],
      [runsKey(this.book.id) + id, undefined],
    ]);
    this.records.set([...changed, ...dropped, ...more]);
  }
}
