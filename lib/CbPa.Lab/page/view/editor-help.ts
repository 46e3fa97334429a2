// What the editor tells one who is learning C#: errors while typing, names to choose from, meanings, and parameters.
import { acceptCompletion, autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { linter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Problem } from "../model/cells";
import type { Call, Meaning, Question } from "../runtime/protocol";
import { element } from "./dom";

/** Null while C# is loading or busy. */
export type Ask = <Answer>(question: Question, source: string, position: number) => Promise<Answer | null>;

export const coaching = (ask: Ask) => [errors(ask), completions(ask), meanings(ask), parameters(ask)];

/** Underlines what a run found. */
export function markProblems(editor: EditorView, problems: Problem[]) {
  editor.dispatch(setDiagnostics(editor.state, marksOf(editor.state.doc, problems)));
}

// A problem with no column takes its whole line.
function marksOf(doc: Text, problems: Problem[]) {
  return problems.flatMap(({ message, line, column, length, cell }): Diagnostic[] => {
    if (!line || line > doc.lines || cell) return [];
    const whole = doc.line(line);
    const from = Math.min(whole.from + (column ?? 0), whole.to);
    const to = typeof length === "number" ? Math.min(from + length, doc.length) : whole.to;
    return [{ from, to, message, severity: "error" }];
  });
}

// Only the cell that is being typed in is asked about, or opening a notebook would compile all of it.
const errors = (ask: Ask) =>
  linter(
    async ({ state, hasFocus }) =>
      marksOf(state.doc, (hasFocus && (await ask<Problem[]>("problems", state.doc.toString(), 0))) || []),
    { delay: 700 },
  );

// Names are offered after a dot or on Ctrl+Space, so that Enter after an ordinary word stays a new line.
function completions(ask: Ask) {
  async function complete(context: CompletionContext) {
    const from = context.matchBefore(/\w*/)!.from;
    const followsDot = context.matchBefore(/([a-z_]\w*|[)\]"])\s*\.\w*|^\s*\.\w*/i);
    if (!followsDot && !context.explicit) return null;
    const options = await ask<Completion[]>("completions", `${context.state.sliceDoc(0, from)}x`, from);
    return options && { from, options, validFor: /^\w*$/ };
  }
  return [keymap.of([{ key: "Tab", run: acceptCompletion }]), autocompletion({ override: [complete], icons: false })];
}

const card = (code: (Node | string)[], text: string) => ({
  dom: element("div", { className: "card" }, element("code", {}, ...code), text ? element("p", {}, text) : ""),
});

async function meaningAt(ask: Ask, editor: EditorView, position: number): Promise<Tooltip | null> {
  const meaning = await ask<Meaning>("meaning", editor.state.doc.toString(), position);
  return (
    meaning && {
      pos: meaning.from,
      end: meaning.to,
      above: true,
      create: () => card([meaning.signature], meaning.text),
    }
  );
}

const meanings = (ask: Ask) =>
  hoverTooltip((editor, position, side) => meaningAt(ask, editor, side < 0 ? position - 1 : position));

function callCard({ name, parameters, active, otherForms, text }: Call) {
  const list = parameters.flatMap((parameter, at) => [
    at > 0 ? ", " : "",
    at === active ? element("b", {}, parameter) : parameter,
  ]);
  return card([`${name}(`, ...list, ")", otherForms > 0 ? ` or ${otherForms} more` : ""], text);
}

// One card at the cursor: the call that is being typed, or on F1 the meaning of the name there.
function parameters(ask: Ask) {
  const show = StateEffect.define<Tooltip | null>();
  const shown = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, change) {
      const given = change.effects.find((effect) => effect.is(show));
      if (given) return given.value;
      const hasLeft = change.selection && !change.docChanged;
      return tooltip && !hasLeft ? { ...tooltip, pos: change.changes.mapPos(tooltip.pos, -1), end: undefined } : null;
    },
    provide: (field) => showTooltip.from(field),
  });
  const hide = (editor: EditorView) => (
    editor.state.field(shown) && editor.dispatch({ effects: show.of(null) }),
    false
  );
  let timer: number | undefined;

  async function offer(editor: EditorView, find: (position: number) => Promise<Tooltip | null>) {
    const { doc, selection } = editor.state;
    const tooltip = await find(selection.main.head);
    if (editor.state.doc === doc && editor.hasFocus) editor.dispatch({ effects: show.of(tooltip) });
  }

  async function callAt(editor: EditorView, pos: number) {
    const call = await ask<Call>("call", editor.state.doc.toString(), pos);
    return call && { pos, above: true, create: () => callCard(call) };
  }

  const nameAt = async (editor: EditorView, at: number) =>
    (await meaningAt(ask, editor, at)) ?? meaningAt(ask, editor, at - 1);
  return [
    shown,
    keymap.of([
      { key: "Escape", run: hide },
      { key: "F1", run: (editor) => (void offer(editor, (at) => nameAt(editor, at)), true) },
    ]),
    EditorView.domEventHandlers({ blur: (_, editor) => hide(editor) }),
    EditorView.updateListener.of(({ view, state, docChanged }) => {
      const opensArgument = /[(,]\s*$/.test(state.sliceDoc(0, state.selection.main.head));
      if (!docChanged || !view.hasFocus || !(opensArgument || state.field(shown))) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => void offer(view, (at) => callAt(view, at)), 200);
    }),
  ];
}
