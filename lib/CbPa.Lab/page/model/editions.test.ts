// Over random editions, renames and old tabs, no work is lost, and no published cell is hidden or doubled.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { booksOf, unpublishedBooks } from "./books";
import { isStudentsWork, type FileCell } from "./cells";
import { cellOf } from "./fake-engine";
import { Records } from "./records";
import { Visit } from "./test-visit";
import { Workbook } from "./workbook";

const TeachersActions = ["rewrite", "add", "take out", "rename", "withdraw"] as const;
const StudentsActions = ["edit", "edit", "insert", "remove", "new tab", "new tab", "close tab"] as const;

const action = fc.record({
  does: fc.constantFrom(...TeachersActions, ...StudentsActions),
  tab: fc.nat(5),
  place: fc.nat(10),
});
type Action = typeof action extends fc.Arbitrary<infer Value> ? Value : never;

/** A teacher who publishes one notebook, and a student with some tabs. Every text is different from all others. */
class Classroom {
  readonly records = new Records();
  readonly tabs: Visit[] = [];
  /** The student's texts that the student has not since replaced or removed. */
  readonly written = new Set<string>();
  /** The teacher's texts that the student has edited or removed, each after the id of its book. */
  readonly dismissed = new Set<string>();
  private count = 0;
  path = "notebooks/first.ipynb";
  edition = this.newNotebook();

  async openTab() {
    const tab = await Visit.load(this.edition, this.records, this.path);
    this.tabs.push(tab);
    return tab;
  }

  async perform({ does, tab, place }: Action) {
    const at = place % this.edition.length;
    switch (does) {
      case "rewrite":
        this.edition = this.edition.with(at, { ...this.edition[at]!, source: this.newText("teacher") });
        break;
      case "add":
        this.edition = this.edition.toSpliced(at, 0, this.newCell());
        break;
      case "take out":
        if (this.edition.length > 1) this.edition = this.edition.toSpliced(at, 1);
        break;
      case "rename":
        this.path = `notebooks/${this.newText("name")}.ipynb`;
        break;
      case "withdraw":
        this.path = `notebooks/${this.newText("name")}.ipynb`;
        this.edition = this.newNotebook();
        break;
      case "new tab":
        await this.openTab();
        break;
      case "close tab":
        if (this.tabs.length > 1) this.tabs.splice(tab % this.tabs.length, 1)[0]!.leave();
        break;
      default:
        this.change(this.tabs[tab % this.tabs.length]!.workbook, does, place);
    }
  }

  private change(workbook: Workbook, does: "edit" | "insert" | "remove", place: number) {
    const cell = workbook.cells[place % workbook.cells.length];
    if (!cell) return;
    if (does !== "insert") {
      this.written.delete(cell.source);
      if (!isStudentsWork(cell)) this.dismissed.add(`${workbook.book.id} ${cell.source}`);
    }
    if (does === "remove") return workbook.remove(cell.id);

    const text = this.newText("student");
    workbook.edit(does === "insert" ? workbook.insert("code", cell.id) : cell.id, text);
    this.written.add(text);
  }

  private newText(writer: string) {
    return `${writer}${++this.count}`;
  }

  private newCell() {
    return cellOf(this.newText("teacher"), this.newText("id"));
  }

  private newNotebook(): FileCell[] {
    return Array.from({ length: 4 }, () => this.newCell());
  }
}

function assertNothingIsLostOrHidden(room: Classroom, tab: Visit) {
  const others = unpublishedBooks(room.records, tab.course).map((book) => new Workbook(room.records, book, ""));
  const reachable = [tab.workbook, ...others].flatMap(({ cells }) => cells.map(({ source }) => source));
  const students = reachable.filter((text) => text.startsWith("student"));
  assert.deepEqual(students.toSorted(), [...room.written].sort(), "each of the student's texts is there once");

  const teachers = tab.sources.filter((text) => text.startsWith("teacher"));
  const expected = room.edition
    .map(({ source }) => source)
    .filter((text) => !room.dismissed.has(`${tab.workbook.book.id} ${text}`));
  assert.deepEqual(teachers, expected, "each other published cell is there once, and in its place");
}

void test("an edition never loses or hides work, whatever is renamed, removed or left open", () =>
  fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 30, size: "max" }), async (actions) => {
      const room = new Classroom();
      await room.openTab();
      for (const next of actions) {
        await room.perform(next);
        if (next.does === "new tab") assertNothingIsLostOrHidden(room, room.tabs.at(-1)!);
      }
      assertNothingIsLostOrHidden(room, await room.openTab());
    }),
    { seed: 2014, numRuns: 500 },
  ));

void test("work follows any number of renames, and an old tab goes on writing into the same notebook", () =>
  fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 20 }), async (actions) => {
      const room = new Classroom();
      await room.openTab();
      await room.perform({ does: "edit", tab: 0, place: 0 });
      const changesCells = ({ does }: Action) => ["rewrite", "add", "take out", "withdraw"].includes(does);
      for (const next of actions.filter((one) => !changesCells(one))) await room.perform(next);
      const tab = await room.openTab();
      assert.deepEqual([booksOf(room.records).length, unpublishedBooks(room.records, tab.course)], [1, []]);
      assertNothingIsLostOrHidden(room, tab);
    }),
    { seed: 2014, numRuns: 200 },
  ));
