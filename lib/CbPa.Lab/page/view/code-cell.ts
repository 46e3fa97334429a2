// A cell of code: its number, its editor, its status and its outputs.
import { EditorView } from "@codemirror/view";
import { whyLeftOut, type Cell, type Output } from "../model/cells";
import { cellTools, type CellView, type Context } from "./cell";
import { editorHelp, markProblems } from "./editor-help";
import { button, element, setText } from "./dom";
import { CodeExtensions, syncText, newEditor } from "./editor";
import { OutputList } from "./outputs";
import { badgeOf, hasCurrentError, noteOf, reasonOf } from "./status-text";

export class CodeCell implements CellView {
  readonly view;
  private readonly editor;
  private readonly outputs;
  /** What it had shown when it was stopped. */
  private readonly partial;
  private readonly number = element("span", { className: "lab-number" });
  private readonly badge = element("span", { className: "lab-state" });
  private readonly note = element("p", { className: "lab-note" });
  private readonly reason = element("p", { className: "lab-reason" });
  private readonly bar = element("progress", { ariaLabel: "Progress of this cell", hidden: true });
  private partialOutputs: Output[] = [];
  /** The outputs whose problems the editor underlines. */
  private marked?: Output[];

  constructor(
    { id, source }: Cell,
    private readonly context: Context,
  ) {
    const { workbook, runner } = context;
    const submit = (thenNext: boolean) => {
      runner.runOne(id);
      if (thenNext) context.selectNext(id);
      else if (!this.editor.hasFocus) this.view.scrollIntoView({ block: "nearest" });
    };
    const changed = (text: string) => workbook.edit(id, text);
    this.editor = newEditor(source, { "aria-label": "C# code" }, { submit, changed }, [
      CodeExtensions,
      editorHelp(context.editorQueriesFor(id)),
    ]);
    this.outputs = new OutputList({ numberOf: workbook.numberOf, explore: (request) => context.explore(id, request) });
    this.partial = new OutputList({ numberOf: workbook.numberOf });
    this.partial.view.className = "lab-partial";
    const run = button("Run", () => submit(false), { className: "lab-run" });
    const tools = element(
      "div",
      { className: "lab-tools" },
      run,
      this.number,
      this.badge,
      this.bar,
      cellTools(id, context),
    );
    this.view = element(
      "section",
      { className: "lab-cell" },
      this.editor.dom,
      tools,
      this.note,
      this.partial.view,
      this.reason,
      this.outputs.view,
    );
  }

  focus = () => this.editor.focus();

  select() {
    this.editor.focus();
    this.editor.dispatch({
      effects: EditorView.scrollIntoView(this.editor.state.selection.main.head, { yMargin: 48 }),
    });
  }

  showProgress = (value: number) => Object.assign(this.bar, { value, hidden: false });

  draw(cell: Cell) {
    const { workbook, runner } = this.context;
    const status = workbook.statusOf(cell.id);
    const live = runner.running?.cell.id === cell.id ? runner.running.outputs : undefined;
    let activity: "running" | "waiting" | undefined;
    if (live) activity = "running";
    else if (runner.wanted.includes(cell.id)) activity = "waiting";
    syncText(this.editor, cell.source);
    this.partialOutputs = live ?? (whyLeftOut(cell) ? this.partialOutputs : []);

    // The earlier outputs stay until the run has something to show, and come back if it is stopped.
    const showsLive = live !== undefined && live.length > 0;
    const outputs = showsLive ? live : status.outputs;
    const { style } = this.outputs.view;
    if (live) style.minHeight ||= `${this.outputs.view.offsetHeight}px`;
    else style.minHeight = "";
    this.outputs.show(outputs);
    this.partial.show(live ? [] : this.partialOutputs);

    // A running cell is out of date if its text has changed since the run began.
    const isOld = showsLive ? runner.running!.cell.source !== cell.source : status.state === "outdated";
    this.view.dataset.state = activity ?? status.state;
    this.view.classList.toggle("lab-old", isOld);
    this.view.classList.toggle("lab-failed", hasCurrentError(status) && !activity);
    this.bar.hidden ||= !live;
    setText(this.number, `Cell ${workbook.numberOf(cell.id)}`);
    setText(this.badge, activity ? { running: "Running", waiting: "Waiting" }[activity] : badgeOf(status));
    setText(this.note, noteOf(cell));
    setText(
      this.reason,
      isOld && outputs.length > 0 ? reasonOf(showsLive ? { ...status, reason: "edited" } : status, workbook) : "",
    );

    if (status.outputs !== this.marked && status.run?.source === cell.source) {
      this.marked = status.outputs;
      markProblems(
        this.editor,
        status.outputs.flatMap((output) => (output.output_type === "problems" ? output.problems : [])),
      );
    }
  }
}
