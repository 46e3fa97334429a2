import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { addBook, unpublishedBooks } from "./books";
import { backUp, readBackup, restore } from "./backup";
import { openCourse } from "./course";
import { CheckVariables, isPlainAnswer, touchesChecks } from "./exercises";
import { readNotebook, writeNotebook } from "./ipynb";
import { Records } from "./records";
import { copyDrafts } from "./version1";
import { Path, publish, Visit } from "./test-visit";
import { Workbook } from "./workbook";

const Three = ["a=1", "b=2", "show a"];

void test("a published output counts until a cell above is edited, and again when the edit is taken back", async () => {
  const visit = new Visit(publish(Three));
  assert.equal(visit.shows(2), "published 1");
  visit.workbook.edit(visit.id(0), "a=7");
  await visit.run(0);
  assert.equal(visit.shows(2), "outdated 1");
  assert.equal(new Visit(publish(Three), visit.records).shows(2), "outdated 1");
  visit.workbook.edit(visit.id(0), "a=1");
  assert.equal(visit.shows(2), "published 1");
});

void test("what a removed cell defined is gone, and only the cells from there on run again", async () => {
  const visit = new Visit(publish(Three));
  visit.add(1, "a=9");
  await visit.run(3);
  visit.workbook.remove(visit.id(2));
  await visit.run(2);
  assert.equal(visit.shows(2), "current 1");
  assert.deepEqual(visit.engine.ran, ["a=1", "b=2", "a=9", "show a", "show a"]);
});

void test("a result belongs to the text with which its cell began to run", async () => {
  const visit = new Visit(publish(["a=1;show a"]));
  await visit.run(0, 1);
  visit.workbook.edit(visit.id(0), "a=2;show a");
  await visit.wait();
  assert.equal(visit.shows(0), "outdated 1");
});

void test("a file outdates only the cells from the one that read it", async () => {
  const visit = new Visit(publish(["b=2;show b"]));
  visit.add(0, "read a");
  visit.add(1, "show a");
  visit.workbook.files.add("a", new Uint8Array([8]));
  await visit.run(2);
  visit.workbook.files.add("unread", new Uint8Array([1]));
  assert.equal(visit.shows(2), "current 8");
  visit.workbook.files.add("a", new Uint8Array([4]));
  assert.deepEqual([visit.shows(0), visit.shows(2)], ["current 2", "outdated 8"]);
  await visit.run(2);
  assert.deepEqual([visit.shows(2), visit.engine.ran.length], ["current 4", 5]);
});

void test("a stopped cell keeps its output, and is left out if the student says so", async () => {
  const visit = new Visit(publish(["a=1;show a", "b=2;show b"]));
  await visit.run(0, 1);
  visit.runner.stop("stopped");
  visit.answer = "skip";
  await visit.run(1);
  assert.deepEqual(visit.engine.ran, ["a=1;show a", "b=2;show b"]);
  assert.deepEqual([visit.shows(0), visit.shows(1)], ["published 1", "outdated 2"]);
  assert.deepEqual(visit.workbook.outdated, []);
  await visit.run(0);
  assert.equal(visit.shows(0), "current 1");
});

void test("after Stop, a later cell asks about the stopped one before it runs without it", async () => {
  const visit = new Visit(publish(Three));
  await visit.run(2, 2);
  visit.runner.stop("stopped");
  visit.answer = "cancel";
  await visit.run(2);
  assert.deepEqual(visit.engine.ran, ["a=1"]);
  visit.answer = "run";
  await visit.run(2);
  assert.equal(visit.shows(2), "current 1");
});

void test("spaces and comments change nothing about an answer, and the names in them are not code", () => {
  const plain = ['Check( "13a", 500 );', 'Check("1a", -2 * Math.Log10(8e-1)); // mine', '/* a */ Check("1a",\nnull)'];
  const others = ['Check("1a", x);', 'Check("1a", 1); var a = 2;', '// Check("1a", 1);', 'Check($"{x}", 1);'];
  assert.deepEqual([...plain, ...others].filter(isPlainAnswer), plain);

  const touching = ["solved.Count", 'Say($"{solved.Count}");', "void Check(string a, int b) { }", "class Math { }"];
  const harmless = ["// Check what I solved", "/* Math\nsolved */", 'Say($"Check it: solved");', "a.solved", ...plain];
  assert.deepEqual([...touching, ...harmless].filter(touchesChecks), touching);
});

void test("the lab knows every variable of the exercises' key", () => {
  const key = readFileSync("../../notebooks/exercises.csx", "utf8");
  assert.deepEqual([...key.matchAll(/^var (\w+)/gm)].map(([, name]) => name).sort(), CheckVariables);
});

void test("a cell that reads what has been checked outdates no answer above it, and counts them all", async () => {
  const visit = new Visit(publish(["#!import", "a=1", 'Check("x", null)', "b=2"]));
  visit.workbook.edit(visit.id(2), 'Check("x", 1)');
  await visit.run(2);
  visit.add(3, "show solved");
  assert.equal(visit.shows(2), 'current Check("x", 1)');
  await visit.run(4);
  assert.equal(visit.shows(4), "current 1");
  visit.workbook.remove(visit.id(2));
  assert.equal(visit.shows(3), "outdated 1");
});

void test("an answer and a compile error wait for no simulation, and an answer loses none", async () => {
  const visit = new Visit(publish(["#!import", "a=1", 'Check("x", 1)', "show a"]));
  await visit.run(2);
  assert.deepEqual(visit.engine.ran, ["#!import", 'Check("x", 1)']);
  visit.workbook.edit(visit.id(3), "?");
  await visit.run(3);
  assert.deepEqual([visit.engine.ran.length, visit.shows(3)], [2, "current error"]);
  await visit.run(1);
  await visit.run(2);
  assert.equal(visit.runner.depthOf(visit.id(1)), 2);
});

void test("an added cell stays behind the one that it followed, whatever the teacher changes", () => {
  for (const ids of [undefined, () => undefined]) {
    const visit = new Visit(publish(["a=1", "b=2;b+=1;show b", "show a"], ids));
    visit.add(0, "mine");
    const after = (sources: string[]) => new Visit(publish(sources, ids), visit.records).sources;
    assert.deepEqual(after(["a=1", "b=2;b+=3;show b", "show a"]), ["a=1", "mine", "b=2;b+=3;show b", "show a"]);
    assert.deepEqual(after(["new", "show a", "a=1"]), ["new", "show a", "a=1", "mine"]);
  }
});

void test("a cell that both have changed is there twice, and a removal can be undone after a reload", () => {
  const visit = new Visit(publish(Three));
  visit.workbook.edit(visit.id(0), "a=10");
  visit.workbook.remove(visit.id(1));
  const later = new Visit(publish(["a=3", "b=2", "show a"]), visit.records);
  assert.deepEqual(later.sources, ["a=3", "a=10", "show a"]);
  later.workbook.undoRemoval();
  assert.deepEqual(later.sources, ["a=3", "a=10", "b=2", "show a"]);
});

void test("a cell that the student removed comes back when the teacher rewrites it", () => {
  const visit = new Visit(publish(Three));
  visit.workbook.remove(visit.id(1));
  assert.deepEqual(new Visit(publish(["a=1", "b=3", "show a"]), visit.records).sources, ["a=1", "b=3", "show a"]);
});

void test("typing in a tab that was left open on the old edition neither doubles nor moves a cell", () => {
  const old = new Visit(publish(Three));
  const fresh = new Visit(publish(["a=1", "new", "b=3", "show a"]), old.records);
  fresh.workbook.edit(fresh.id(2), "b=4");
  old.workbook.edit(old.id(0), "a=5");
  assert.deepEqual(fresh.sources, ["a=5", "new", "b=4", "show a"]);
  assert.deepEqual(old.sources, fresh.sources);
});

void test("all work comes back from a backup, and replaces nothing that is there", () => {
  const visit = new Visit(publish(Three));
  visit.workbook.edit(visit.id(0), "a=5");
  visit.workbook.remove(visit.id(1));
  visit.workbook.files.add("a.csv", new Uint8Array([1]));
  addBook(visit.records, { name: "a.ipynb", cells: publish(["mine"]), files: { "b.csv": new Uint8Array([2]) } });
  const entries = backUp(visit.records, "Ann");
  function restoredInto(other: Visit) {
    restore(other.records, other.course, readBackup(entries)!, entries);
    restore(other.records, other.course, readBackup(entries)!, entries);
    const own = unpublishedBooks(other.records, other.course).map((book) => new Workbook(other.records, book, ""));
    return [other.workbook, ...own].map(({ cells, files }) =>
      [...cells.map(({ source }) => source), ...files.all().map(({ path }) => path)].join(),
    );
  }

  const empty = new Visit(publish([...Three, "new"]));
  assert.deepEqual(restoredInto(empty), ["a=5,show a,new,input/a.csv", "mine,input/a.csv,input/b.csv"]);

  const used = new Visit(publish(Three));
  used.workbook.edit(used.id(0), "a=6");
  used.workbook.files.add("a.csv", new Uint8Array([9]));
  const files = "input/a (restored).csv,input/a.csv";
  assert.deepEqual(restoredInto(used), [`a=6,b=2,show a,${files}`, `a=5,show a,${files}`, `mine,${files},input/b.csv`]);
});

void test("edits follow a notebook that is renamed, and can be opened when it is gone", async () => {
  const visit = new Visit(publish(Three));
  visit.add(0, "mine");
  const renamed = await Visit.load(publish(Three), visit.records, "notebooks/b.ipynb");
  assert.deepEqual(renamed.sources, visit.sources);
  assert.deepEqual(unpublishedBooks(visit.records, renamed.course), []);
  assert.deepEqual((await Visit.load(publish(["other"]), visit.records, "notebooks/c.ipynb")).sources, ["other"]);
  const [book] = unpublishedBooks(visit.records, openCourse(visit.records, "empty", []));
  assert.deepEqual(
    new Workbook(visit.records, book!, "").cells.map((cell) => cell.source),
    visit.sources,
  );
});

void test("drafts of the first version are copied once", () => {
  const drafts = JSON.stringify([
    { original: "a=1", source: "a=5" },
    { source: "mine" },
    { original: "b=2", source: "b=2", isRemoved: true },
  ]);
  const records = new Records();
  copyDrafts(records, Path, drafts);
  const visit = new Visit(publish(Three), records);
  assert.deepEqual(visit.sources, ["a=5", "mine", "show a"]);
  visit.workbook.discard();
  copyDrafts(records, Path, drafts);
  copyDrafts(records, Path, "not JSON");
  assert.deepEqual(visit.sources, Three);
});

void test("an opened file's outputs are out of date and of the standard kinds, and it is written in format 4.5", () => {
  const outputs = [
    { output_type: "stream", text: ["1", "2"] },
    { output_type: "explore", panel: "<b>" },
  ];
  const file = JSON.stringify({
    nbformat: 4,
    nbformat_minor: 4,
    cells: [{ cell_type: "code", source: "a=1\r\n", outputs }],
  });
  const records = new Records();
  const { cells } = readNotebook(new TextEncoder().encode(file));
  const workbook = new Workbook(records, addBook(records, { name: "x.ipynb", cells }), "");
  const { state, reason, outputs: stored } = workbook.statusOf(workbook.cells[0]!.id);
  assert.deepEqual(
    [state, reason, stored],
    ["outdated", "opened", [{ output_type: "stream", name: "stdout", text: "12" }]],
  );
  assert.match(
    writeNotebook([{ cell: workbook.cells[0]!, outputs: [] }]),
    /"id": "\w{16}"[^]*"a=1\\n"[^]*"nbformat_minor": 5/,
  );
  assert.throws(() => readNotebook(new TextEncoder().encode('{"cells": [{"source": 1}]}')));
});
