// For the tests: a student's visit to one notebook, with the fake engine and no page.
import { bookAt } from "./books";
import type { FileCell } from "./cells";
import { followRenames, openCourse, type Course } from "./course";
import type { OwnFile } from "./files";
import { Records } from "./records";
import { Runner, type Answer, type RunEnding } from "./runner";
import { cellOf, execute, textOf, FakeEngine } from "./fake-engine";
import { Workbook } from "./workbook";

export const Path = "notebooks/a.ipynb";

/** What Run all gives in a new engine, computed without the model. After an error, only the answers still run. */
export function freshOutputs(sources: string[], files: OwnFile[]) {
  let state: Record<string, number> | undefined = {};
  return sources.map((source) => {
    const needsNoState = source.includes("?") || source.startsWith("Check");
    if (!state && !needsNoState) return undefined;
    const result = execute(source, state ?? {}, files);
    state = result.failed || !state ? undefined : result.state;
    return result.lines.map((line) => `${line} `).join("") + (result.failed ? "error" : "");
  });
}

/** With the outputs of the teacher's run. */
export function publish(sources: string[], idOf = (at: number): string | undefined => `cell-${at}`): FileCell[] {
  const outputs = freshOutputs(sources, []);
  return sources.map((source, at) => ({
    ...cellOf(source, idOf(at)),
    outputs: [{ output_type: "stream", name: "stdout", text: outputs[at] ?? "" }],
  }));
}

export class Visit {
  readonly engine = new FakeEngine();
  readonly workbook;
  readonly runner;
  answer: Answer = "run";
  ending?: RunEnding;

  constructor(
    edition: FileCell[],
    readonly records = new Records(),
    path = Path,
    readonly course: Course = openCourse(records, JSON.stringify([path, edition]), [path]),
  ) {
    this.workbook = new Workbook(records, bookAt(records, course, path), "library", edition);
    this.runner = new Runner(this.workbook, this.engine, {
      confirm: () => Promise.resolve(this.answer),
      changed() {},
      outputAdded() {},
      ended: (ending) => {
        this.ending = ending;
      },
    });
  }

  /** Loads the page as the lab does, on a course with this one notebook. */
  static async load(edition: FileCell[], records: Records, path: string) {
    const course = openCourse(records, JSON.stringify([path, edition]), [path]);
    await followRenames(records, course, () => Promise.resolve(edition));
    return new Visit(edition, records, path, course);
  }

  get sources() {
    return this.workbook.cells.map(({ source }) => source);
  }

  id = (at: number) => this.workbook.cells[at]!.id;

  /** A cell's state and outputs, as in "current 2 ". */
  shows(at: number) {
    const { state, outputs } = this.workbook.statusOf(this.id(at));
    return `${state} ${textOf(outputs)}`.trim();
  }

  add(after: number, source: string) {
    this.workbook.edit(this.workbook.insert("code", this.id(after)), source);
  }

  /** Lets the engine answer so many calls, or all. */
  async wait(calls = 1000) {
    for (let call = 0; call <= calls; call++) {
      await new Promise((resume) => setImmediate(resume));
      if (call === calls || !this.engine.answer()) return;
    }
  }

  run(at: number, calls?: number) {
    this.runner.runOne(this.id(at));
    return this.wait(calls);
  }

  leave() {
    this.runner.abandon();
    this.workbook.close();
  }
}
