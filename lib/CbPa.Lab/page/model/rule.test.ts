// Over random work, what is shown as up to date is what a fresh Run all would give, and no text is lost.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { isStudentsWork, whyLeftOut } from "./cells";
import { textOf } from "./fake-engine";
import { freshOutputs, publish, Visit } from "./test-visit";

const Harmless = [
  "a=1",
  "a=2",
  "b=5",
  "a+=1;show a",
  "b+=3;show b",
  "show a",
  "show b",
  "slow;a+=7",
  "big",
  "# text",
  "#!import",
  'Check("x", 1)',
];
const source = fc.constantFrom(...Harmless, "read a;show a", "read b", "show solved", "fail", "?", "", 'Check("x", 2)');
const edition = fc.array(fc.constantFrom(...Harmless), { minLength: 1, maxLength: 7 });
const place = fc.nat(20);

const act = fc.oneof(
  fc.record({ does: fc.constantFrom("edit", "insert"), place, source }),
  fc.record({
    does: fc.constantFrom("run", "run", "run all", "refresh"),
    place,
    answer: fc.constantFrom("run", "run", "skip", "cancel"),
  }),
  fc.record({ does: fc.constant("wait"), place }),
  fc.record({ does: fc.constant("wait"), place }),
  fc.record({
    does: fc.constantFrom("remove", "undo", "up", "down", "stop", "fall back", "reload", "other tab"),
    place,
  }),
  fc.record({ does: fc.constantFrom("file", "no file"), place, name: fc.constantFrom("a", "b") }),
  fc.record({ does: fc.constant("publish"), place, edition }),
);
type Act = typeof act extends fc.Arbitrary<infer Value> ? Value : never;

function assertOutputsAreRight({ workbook }: Visit) {
  const fresh = freshOutputs(
    workbook.code.map((cell) => cell.source),
    workbook.files.all(),
  );
  workbook.code.forEach((cell, at) => {
    const { state, outputs } = workbook.statusOf(cell.id);
    if (state === "current" || state === "published") {
      assert.equal(textOf(outputs), fresh[at], `cell ${at}: ${cell.source}`);
    }
  });
}

async function perform(step: Act, visit: Visit) {
  const { workbook, runner, records } = visit;
  const id = workbook.cells[step.place % workbook.cells.length]?.id ?? "";
  const texts = workbook.cells.filter(isStudentsWork).map((cell) => cell.source);
  if ("answer" in step) visit.answer = step.answer;
  switch (step.does) {
    case "edit":
      return void workbook.edit(id, step.source);
    case "insert":
      return void workbook.edit(workbook.insert("code", id), step.source);
    case "remove":
      return void workbook.remove(id);
    case "undo":
      return void workbook.undoRemoval();
    case "up":
    case "down":
      return void workbook.move(id, step.does === "up" ? -1 : 1);
    case "run":
      return void runner.runOne(id);
    case "run all":
      return void runner.run(workbook.code.map((cell) => cell.id));
    case "refresh":
      return void runner.run(workbook.outdated.map((cell) => cell.id));
    case "wait":
      return void (await visit.wait(step.place));
    case "stop":
      return void runner.stop("stopped");
    case "fall back":
      return void runner.startAgain();
    case "file":
      return void workbook.files.add(step.name, new Uint8Array([step.place]));
    case "no file":
      return void workbook.files.remove(`input/${step.name}`);
    case "other tab": {
      const other = new Visit(workbook.edition!, records);
      other.runner.runOne(id);
      await other.wait();
      return void other.leave();
    }
    case "reload":
    case "publish": {
      const before = visit.sources;
      visit.leave();
      const ids = [(at: number) => `cell-${at}`, (at: number) => `other-${at}`, () => undefined][step.place % 3];
      const next = new Visit("edition" in step ? publish(step.edition, ids) : workbook.edition!, records);
      if (step.does === "reload") assert.deepEqual(next.sources, before);
      texts.forEach((text) => assert.ok(next.sources.includes(text), `${text} is lost`));
      return next;
    }
  }
}

void test("whatever a student does, an output that counts as up to date is what Run all would give", () =>
  fc.assert(
    fc.asyncProperty(edition, fc.array(act, { maxLength: 50, size: "max" }), async (sources, acts) => {
      let visit = new Visit(publish(sources));
      for (const step of acts) {
        visit = (await perform(step, visit)) ?? visit;
        assertOutputsAreRight(visit);
      }

      // And the rule is not met by marking everything: one button brings all up to date that can be.
      await visit.wait();
      assert.ok(!visit.runner.isBusy);
      visit.answer = "run";
      visit.runner.run(visit.workbook.outdated.map((cell) => cell.id));
      await visit.wait();
      assertOutputsAreRight(visit);
      const { code } = visit.workbook;
      if (visit.ending?.kind === "done" && !code.some(whyLeftOut)) {
        assert.deepEqual(
          code.filter((cell) => visit.workbook.statusOf(cell.id).state === "outdated"),
          [],
        );
      }
    }),
    { seed: 2014, numRuns: 1000 },
  ));
