// A code cell on the page: its editor, its buttons and its outputs.
import type { Completion } from "@codemirror/autocomplete";
import { button, element } from "./dom";
import type { Draft } from "./drafts";
import { markProblems, newEditor } from "./editor";
import { join, type Output } from "./ipynb";
import { showOutput, type Moved } from "./outputs";
import type { Problem } from "./runtime";

type State = "" | "waiting" | "running" | "done" | "failed" | "skipped";

export interface CellActions {
  run(cell: Cell, thenNext: boolean): void;
  addBelow(cell: Cell): void;
  remove(cell: Cell): Promise<void>;
  changed(): void;
  move: (request: string) => Promise<Moved>;
  complete(cell: Cell, code: string): Promise<Completion[]>;
}

export class Cell {
  readonly view;
  readonly editor;
  state: State = "";
  private readonly outputView = element("div", { className: "outputs" });
  private readonly label = element("span", { className: "state" });
  private readonly bar = element("progress", { ariaLabel: "Progress of this cell", hidden: true });
  /** What a slow cell shows is held back, so that its saved output stays until the run has succeeded. */
  private heldBack: Output[] = [];
  private lastRun?: { source: string; succeeded: boolean };

  constructor(readonly draft: Draft, private readonly actions: CellActions) {
    this.editor = newEditor(draft.source, {
      run: (thenNext) => actions.run(this, thenNext),
      complete: (code) => actions.complete(this, code),
      changed: () => {
        draft.source = this.editor.state.doc.toString();
        if (this.state === "done") this.setState("");
        actions.changed();
      },
    });
    const tools = element("div", { className: "tools" },
      button("Run", () => actions.run(this, false)),
      this.label,
      this.bar,
      button("Add a cell", () => actions.addBelow(this)),
      button("Remove", () => actions.remove(this)));
    const notes = [
      this.isSlow && "This cell takes minutes in a browser. It keeps its saved output until a run has finished.",
      draft.isOutdated && "This is your version of a cell that has since been changed or taken out.",
    ].flatMap((note) => (note ? element("p", { className: "note" }, note) : []));
    this.view = element("div", { className: "cell" }, ...notes, this.editor.dom, tools, this.outputView);
    this.show(draft.outputs);
  }

  get source() {
    return this.draft.source;
  }

  get isSlow() {
    return this.draft.published?.metadata.tags?.includes("slow") ?? false;
  }

  /** Whether it has run without error, as it now reads. */
  get hasRun() {
    return this.lastRun?.succeeded === true && this.lastRun.source === this.source;
  }

  /** Whether it has been changed since it last ran. */
  get isEdited() {
    return this.lastRun !== undefined && this.lastRun.source !== this.source;
  }

  /** Whether it only checks a number that was typed or worked out with Math, and so needs no variable. */
  get isPlainAnswer() {
    return /^\s*Check\("\w+",(null|Math\.\w+|[\d\s.,+*/()^-])*\);?\s*$/.test(this.source);
  }

  setState(state: State) {
    this.state = this.view.dataset.state = this.label.textContent = state;
    this.bar.hidden = true;
    // Holding the height keeps the page from jumping while the outputs are made again.
    this.outputView.style.minHeight = state === "running" ? `${this.outputView.offsetHeight}px` : "";
  }

  /** C# has been restarted, or a cell above has changed, so this one must run again before it counts. */
  forget(keepsState = false) {
    this.lastRun = undefined;
    if (!keepsState && this.state !== "failed") this.setState("");
  }

  begin() {
    this.lastRun = { source: this.source, succeeded: false };
    this.heldBack = [];
    this.setState("running");
    this.show(this.isSlow ? this.draft.outputs.filter((output) => output.output_type !== "error") : []);
    return this.source;
  }

  add(json: string) {
    const output = JSON.parse(json) as Output;
    if (this.isSlow) this.heldBack.push(output);
    else this.append(output);
  }

  showProgress(value: number) {
    Object.assign(this.bar, { value, hidden: false });
  }

  finish(problems: Problem[]) {
    const lines = problems.map(({ line, message }) => (line ? `Line ${line}: ${message}` : message));
    const failed = problems.length > 0;
    if (failed) this.append({ output_type: "error", ename: "Error", evalue: lines.join("\n"), traceback: lines });
    else if (this.isSlow) this.show(this.heldBack);
    this.lastRun!.succeeded = !failed;
    this.setState(failed ? "failed" : "done");
    markProblems(this.editor, problems);
  }

  reveal = () => this.view.scrollIntoView({ block: "nearest" });

  private show(outputs: Output[]) {
    this.draft.outputs = [];
    this.outputView.replaceChildren();
    outputs.forEach((output) => this.append(output));
  }

  // The console hands over its text in pieces, which belong together.
  private append(output: Output) {
    const last = this.draft.outputs.at(-1);
    if (output.output_type === "stream" && last?.output_type === "stream") {
      last.text = join(last.text) + join(output.text);
      this.outputView.lastElementChild!.append(join(output.text));
    } else {
      this.draft.outputs.push(output);
      this.outputView.append(showOutput(output, this.actions.move));
    }
  }
}
