// An open notebook. It draws the model, and passes on what the student does.
import { hasFailed, whyLeftOut, type Cell } from "../model/cells";
import { Runner, type Answer, type RunEnding } from "../model/runner";
import type { Workbook } from "../model/workbook";
import type { CSharp } from "../runtime/csharp";
import type { EditorQuery } from "../runtime/protocol";
import type { CellView, Context } from "./cell";
import { CodeCell } from "./code-cell";
import { button, element, setText } from "./dom";
import { disposeCharts } from "./figures";
import { askUser, showStatus } from "./page-frame";
import type { TextContext } from "./markdown";
import { TextCell } from "./text-cell";

const RedrawMilliseconds = 100;

// After any of these, the student may be looking elsewhere.
const StudentsInput = ["keydown", "pointerdown", "wheel"];

export class NotebookView implements Context {
  readonly view = element("div", { className: "lab-cells" });
  readonly runner;
  readonly tools;
  private readonly views = new Map<string, CellView>();
  private readonly refresh = button("Run what is out of date", () =>
    this.runner.run(this.workbook.outdated.map(({ id }) => id)),
  );
  private readonly listening = new AbortController();
  private idle: (() => void)[] = [];
  private redrawTimer?: number;
  /** The cell to which Shift+Enter moved. It is kept on the screen while the outputs above it grow. */
  private selected?: CellView;

  constructor(
    readonly workbook: Workbook,
    readonly textContext: TextContext,
    private readonly csharp: CSharp,
  ) {
    this.runner = new Runner(workbook, csharp, {
      confirm: (cell) => this.confirm(cell),
      changed: () => this.draw(),
      outputAdded: () => this.drawSoon(),
      ended: (how) => this.ended(how),
    });
    const options = { capture: true, passive: true, signal: this.listening.signal };
    for (const type of StudentsInput) addEventListener(type, () => this.stopFollowing(), options);
    this.refresh.className = "lab-refresh";
    const runAll = button("Run all", () => this.runner.run(workbook.code.map(({ id }) => id)));
    this.tools = [runAll, button("Stop", () => this.stop("stopped")), this.refresh];
  }

  draw() {
    const { cells } = this.workbook;
    for (const [id, gone] of [...this.views].filter(([id]) => !this.workbook.find(id))) {
      disposeCharts(gone.view);
      gone.view.remove();
      this.views.delete(id);
    }

    cells.forEach((cell, at) => {
      const view = this.views.get(cell.id) ?? new (cell.kind === "code" ? CodeCell : TextCell)(cell, this);
      this.views.set(cell.id, view);
      if (this.view.children[at] !== view.view) this.view.insertBefore(view.view, this.view.children[at] ?? null);
      view.draw(cell);
    });

    const count = this.workbook.outdated.length;
    setText(this.refresh, `Run ${count} out of date`);
    this.refresh.hidden = count === 0;
    if (this.runner.running) {
      showStatus(
        `Running cell ${this.workbook.numberOf(this.runner.running.cell.id)} of ${this.workbook.code.length}.`,
      );
    }
    if (this.selected?.view.contains(document.activeElement)) this.selected.select();
    if (!this.runner.isBusy) this.idle.splice(0).forEach((resume) => resume());
  }

  showProgress(share: number) {
    const view = this.views.get(this.runner.running?.cell.id ?? "");
    if (view instanceof CodeCell) view.showProgress(share);
  }

  stop(why: "stopped" | "crashed") {
    this.stopFollowing();
    this.runner.stop(why);
    const what = why === "stopped" ? "Stopped" : "C# crashed";
    showStatus(`${what}. Your text is kept, and the cells above will run again when they are needed.`);
  }

  close() {
    clearTimeout(this.redrawTimer);
    this.listening.abort();
    this.runner.abandon();
    disposeCharts(this.view);
  }

  insert: Context["insert"] = (kind, after) => this.views.get(this.workbook.insert(kind, after))!.focus();

  move(id: string, by: -1 | 1) {
    const focused = document.activeElement as HTMLElement | null;
    this.workbook.move(id, by);
    focused?.focus();
    this.reveal(id);
  }

  remove(id: string) {
    this.workbook.remove(id);
    const undo = button("Undo", () => this.undoRemoval());
    showStatus("The cell has been removed. ", undo);
    undo.focus();
  }

  undoRemoval() {
    const id = this.workbook.undoRemoval();
    showStatus(id ? "The cell is back." : "No cell has been removed.");
    if (id) this.reveal(id);
  }

  selectNext(id: string) {
    const { cells } = this.workbook;
    const next = cells[cells.findIndex((cell) => cell.id === id) + 1];
    const view = this.views.get(next?.id ?? id)!;
    view.select();
    this.selected = this.runner.isBusy ? view : undefined;
  }

  editorQueriesFor =
    (id: string) =>
    async <Reply>(query: EditorQuery, source: string, position: number) => {
      const above = this.workbook.code.slice(0, this.workbook.numberOf(id) - 1).map((cell) => cell.source);
      const isFree = this.csharp.isReady && !this.runner.isBusy;
      return isFree ? this.csharp.queryEditor<Reply>(query, [...above, source], position).catch(() => null) : null;
    };

  /** If C# has lost a cell that is up to date, as after a reload, the cell is run again and gets new controls. */
  async explore(id: string, request: string) {
    await this.whenIdle();
    const depth = this.runner.depthOf(id);
    const moved = depth > 0 ? await this.csharp.move(depth, request, this.workbook.files.all()) : null;
    const { state, outputs } = this.workbook.statusOf(id);
    if (!moved && state === "current" && !hasFailed(outputs)) {
      this.runner.run([id]);
      await this.whenIdle();
    }
    return moved;
  }

  private stopFollowing() {
    this.selected = undefined;
  }

  // A cell can print faster than the page can draw.
  private drawSoon() {
    this.redrawTimer ??= window.setTimeout(() => {
      this.redrawTimer = undefined;
      this.draw();
    }, RedrawMilliseconds);
  }

  private async whenIdle() {
    if (this.runner.isBusy) await new Promise<void>((resume) => this.idle.push(resume));
  }

  private reveal = (id: string) => this.views.get(id)?.view.scrollIntoView({ block: "nearest" });

  private async confirm(cell: Cell): Promise<Answer> {
    this.stopFollowing();
    this.reveal(cell.id);
    const why = whyLeftOut(cell);
    const cause = why
      ? { stopped: "was stopped", crashed: "crashed", skipped: "was skipped" }[why]
      : "takes minutes in a browser";
    const question =
      `Cell ${this.workbook.numberOf(cell.id)} ${cause}. ` +
      "If you skip it, it keeps its output, and the cells below run without it.";
    return (await askUser(question, { cancel: "Cancel", skip: "Skip it", run: "Run it" })) ?? "cancel";
  }

  private ended(ending: RunEnding) {
    const hadMovedOn = this.selected !== undefined;
    this.stopFollowing();
    if (ending.kind === "failed") {
      // The cursor goes back to the cell that needs correcting.
      if (hadMovedOn) this.views.get(ending.cell.id)?.focus();
      this.reveal(ending.cell.id);
      return showStatus(`Cell ${this.workbook.numberOf(ending.cell.id)} has an error.`);
    }

    const messages = {
      done: "Done.",
      cancelled: "Cancelled.",
      changed: "The run has ended early, because a cell that had already run was changed.",
      unavailable: "Nothing can run, because C# has not started.",
    };
    showStatus(messages[ending.kind]);
  }
}
