// A cell of text. While it is edited, what it will look like stands beneath.
import { placeholder, type EditorView } from "@codemirror/view";
import type { Cell } from "../model/cells";
import { cellTools, type CellView, type Context } from "./cell";
import { button, element, setText } from "./dom";
import { syncText, newEditor } from "./editor";
import { renderMarkdown } from "./markdown";
import { noteOf } from "./status-text";

const Hint = "Write here. # makes a heading, **this** is bold, and $x^2$ is a formula.";

export class TextCell implements CellView {
  readonly view;
  private readonly shown = element("div");
  private readonly note = element("p", { className: "note" });
  private readonly toggle = button("Edit", () => (this.editor ? this.close() : this.focus()));
  private editor?: EditorView;
  private source?: string;

  constructor(
    private cell: Cell,
    private readonly context: Context,
  ) {
    const tools = cellTools(cell.id, context);
    tools.prepend(this.toggle);
    this.view = element(
      "section",
      { className: "text", tabIndex: -1 },
      this.note,
      this.shown,
      element("div", { className: "tools" }, tools),
    );
    this.shown.ondblclick = () => this.focus();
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
    this.view.classList.add("editing");
    this.toggle.textContent = "Done";
    this.editor.focus();
  }

  draw(cell: Cell) {
    this.cell = cell;
    setText(this.note, noteOf(cell));
    if (this.editor) syncText(this.editor, cell.source);
    if (cell.source === this.source) return;
    this.source = cell.source;
    const textContext = { ...this.context.textContext, attachments: cell.extras?.attachments };
    this.shown.replaceChildren(
      cell.kind === "raw" ? element("pre", {}, cell.source) : renderMarkdown(cell.source, textContext).view,
    );
    this.view.classList.toggle("empty", !cell.source.trim());
  }

  private close() {
    this.editor?.destroy();
    this.editor = undefined;
    this.view.classList.remove("editing");
    this.toggle.textContent = "Edit";
    this.toggle.focus();
  }
}
