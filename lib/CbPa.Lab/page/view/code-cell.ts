// A cell of code: its number, its editor, its standing and its outputs.
import { whyPassedOver, type Cell, type Output, type Run } from "../model/cells";
import { cellTools, type CellView, type Context } from "./cell";
import { coaching, markProblems } from "./coaching";
import { button, element, write } from "./dom";
import { CodeLook, follow, newEditor } from "./editor";
import { OutputList } from "./outputs";
import { badgeOf, noteOf, reasonOf } from "./words";

export class CodeCell implements CellView {
  readonly view;
  private readonly editor;
  private readonly outputs;
  /** What it had shown when it was stopped. */
  private readonly partial;
  private readonly number = element("span", { className: "number" });
  private readonly badge = element("span", { className: "state" });
  private readonly note = element("p", { className: "note" });
  private readonly reason = element("p", { className: "reason" });
  private readonly bar = element("progress", { ariaLabel: "Progress of this cell", hidden: true });
  private soFar: Output[] = [];
  private marked?: Run;

  constructor(
    { id, source }: Cell,
    private readonly context: Context,
  ) {
    const { workbook, runner } = context;
    const submit = (thenNext: boolean) => {
      runner.runOne(id);
      this.view.scrollIntoView({ block: "nearest" });
      if (thenNext) context.focusNext(id);
    };
    const changed = (text: string) => workbook.edit(id, text);
    this.editor = newEditor(source, { "aria-label": "C# code" }, { submit, changed }, [
      CodeLook,
      coaching(context.askerFor(id)),
    ]);
    this.outputs = new OutputList({ numberOf: workbook.numberOf, explore: (request) => context.explore(id, request) });
    this.partial = new OutputList({ numberOf: workbook.numberOf });
    this.partial.view.className = "partial";
    const run = button("Run", () => submit(false), { className: "run" });
    const tools = element(
      "div",
      { className: "tools" },
      run,
      this.number,
      this.badge,
      this.bar,
      cellTools(id, context),
    );
    this.view = element(
      "section",
      { className: "cell" },
      this.editor.dom,
      tools,
      this.note,
      this.partial.view,
      this.reason,
      this.outputs.view,
    );
  }

  focus = () => this.editor.focus();

  showProgress = (value: number) => Object.assign(this.bar, { value, hidden: false });

  draw(cell: Cell) {
    const { workbook, runner } = this.context;
    const standing = workbook.standingOf(cell.id);
    const live = runner.running?.cell.id === cell.id ? runner.running.outputs : undefined;
    const activity = live ? "running" : runner.wanted.includes(cell.id) ? "waiting" : undefined;
    follow(this.editor, cell.source);
    this.soFar = live ?? (whyPassedOver(cell) ? this.soFar : []);

    // The earlier outputs stay until the run has something to show, and come back if it is stopped.
    const showsLive = live !== undefined && live.length > 0;
    const outputs = showsLive ? live : standing.outputs;
    this.outputs.view.style.minHeight = live
      ? this.outputs.view.style.minHeight || `${this.outputs.view.offsetHeight}px`
      : "";
    this.outputs.show(outputs);
    this.partial.show(live ? [] : this.soFar);

    // A run is of the text with which it began.
    const isOld = showsLive ? runner.running!.cell.source !== cell.source : standing.state === "outdated";
    this.view.dataset.state = activity ?? standing.state;
    this.view.classList.toggle("old", isOld);
    this.view.classList.toggle("failed", badgeOf(standing) === "Error" && !activity);
    this.bar.hidden ||= !live;
    write(this.number, `Cell ${workbook.numberOf(cell.id)}`);
    write(this.badge, activity ? { running: "Running", waiting: "Waiting" }[activity] : badgeOf(standing));
    write(this.note, noteOf(cell));
    write(
      this.reason,
      isOld && outputs.length > 0 ? reasonOf(showsLive ? { ...standing, reason: "edited" } : standing, workbook) : "",
    );

    if (standing.run !== this.marked && standing.run?.source === cell.source) {
      this.marked = standing.run;
      markProblems(
        this.editor,
        standing.outputs.flatMap((output) => (output.output_type === "problems" ? output.problems : [])),
      );
    }
  }
}
