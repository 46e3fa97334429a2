// A cell of text. While it is edited, what it will look like stands beneath.
import { placeholder, type EditorView } from "@codemirror/view";
import type { Cell } from "../model/cells";
import { InputFolder } from "../model/files";
import { cellTools, type CellView, type Context } from "./cell";
import { button, element, setText } from "./dom";
import { syncText, newEditor } from "./editor";
import { renderMarkdown } from "./markdown";
import { header } from "./page-frame";
import { noteOf } from "./status-text";

const FirstLinesPixels = 96;
const Hint = "Write here. # makes a heading, **this** is bold, and $x^2$ is a formula.";

export class TextCell implements CellView {
  readonly view;
  private readonly shown = element("div");
  private readonly note = element("p", { className: "lab-note" });
  private readonly toggle = button("Edit", () => (this.editor ? this.close() : this.focus()));
  private editor?: EditorView;
  /** The text that is drawn, and a digest of the files that its pictures may come from. */
  private drawn?: { source: string; files: string };

  constructor(
    private cell: Cell,
    private readonly context: Context,
  ) {
    const tools = cellTools(cell.id, context);
    tools.prepend(this.toggle);
    this.view = element(
      "section",
      { className: "lab-text", tabIndex: -1 },
      this.note,
      this.shown,
      element("div", { className: "lab-tools" }, tools),
    );
    this.shown.ondblclick = () => this.focus();
    this.view.onkeydown = (event) => {
      if (event.target !== this.view || event.key !== "Enter" || !event.shiftKey) return;
      event.preventDefault();
      context.selectNext(cell.id);
    };
  }

  select() {
    this.view.focus({ preventScroll: true });
    const { top } = this.view.getBoundingClientRect();
    if (top < header.offsetHeight) scrollBy(0, top - header.offsetHeight);
    else if (top + FirstLinesPixels > innerHeight) scrollBy(0, top + FirstLinesPixels - innerHeight);
  }

  focus() {
    const { id, source } = this.cell;
    const actions = { submit: () => this.close(), changed: (text: string) => this.context.workbook.edit(id, text) };
    this.editor ??= newEditor(
      source,
      { "aria-label": "Text, in Markdown", spellcheck: "true" },
      actions,
      placeholder(Hint),
    );
    this.shown.before(this.editor.dom);
    this.view.classList.add("lab-editing");
    this.toggle.textContent = "Done";
    this.editor.focus();
  }

  draw(cell: Cell) {
    this.cell = cell;
    setText(this.note, noteOf(cell));
    if (this.editor) syncText(this.editor, cell.source);
    const files = cell.source.includes(InputFolder) ? this.context.workbook.files.digestAt(InputFolder) : "";
    if (cell.source === this.drawn?.source && files === this.drawn.files) return;
    this.drawn = { source: cell.source, files };
    const textContext = { ...this.context.textContext, attachments: cell.extras?.attachments };
    this.shown.replaceChildren(
      cell.kind === "raw" ? element("pre", {}, cell.source) : renderMarkdown(cell.source, textContext).view,
    );
    this.view.classList.toggle("lab-empty", !cell.source.trim());
  }

  private close() {
    this.editor?.destroy();
    this.editor = undefined;
    this.view.classList.remove("lab-editing");
    this.toggle.textContent = "Edit";
    this.toggle.focus();
  }
}
