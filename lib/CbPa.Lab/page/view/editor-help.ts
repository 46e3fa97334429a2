// The editor's help: errors while typing, completions, documentation on hover, and a call's parameters.
import { acceptCompletion, autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { linter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Problem } from "../model/cells";
import type { SignatureHelp, HoverInfo, EditorQuery } from "../runtime/protocol";
import { element } from "./dom";

/** Null while C# is loading or busy. */
export type QueryEditor = <Answer>(question: EditorQuery, source: string, position: number) => Promise<Answer | null>;

export const editorHelp = (query: QueryEditor) => [
  errorMarks(query),
  completions(query),
  hoverCards(query),
  cursorCard(query),
];

// What a run found, by the text in which it found it.
const marksFromRuns = new WeakMap<Text, Diagnostic[]>();

/** Underlines what a run found. */
export function markProblems(editor: EditorView, problems: Problem[]) {
  const marks = marksOf(editor.state.doc, problems);
  marksFromRuns.set(editor.state.doc, marks);
  editor.dispatch(setDiagnostics(editor.state, marks));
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
const errorMarks = (query: QueryEditor) =>
  linter(
    async ({ state, hasFocus }) => {
      const problems = hasFocus ? await query<Problem[]>("problems", state.doc.toString(), 0) : null;
      return problems?.length ? marksOf(state.doc, problems) : (marksFromRuns.get(state.doc) ?? []);
    },
    { delay: 700 },
  );

// Names are offered after a dot or on Ctrl+Space, so that Enter after an ordinary word stays a new line.
function completions(query: QueryEditor) {
  async function complete(context: CompletionContext) {
    const from = context.matchBefore(/\w*/)!.from;
    const followsDot = context.matchBefore(/([a-z_]\w*|[)\]"])\s*\.\w*|^\s*\.\w*/i);
    if (!followsDot && !context.explicit) return null;
    const options = await query<Completion[]>("completions", `${context.state.sliceDoc(0, from)}x`, from);
    return options && { from, options, validFor: /^\w*$/ };
  }
  return [keymap.of([{ key: "Tab", run: acceptCompletion }]), autocompletion({ override: [complete], icons: false })];
}

const helpCard = (code: (Node | string)[], text: string) => ({
  dom: element("div", { className: "lab-card" }, element("code", {}, ...code), text ? element("p", {}, text) : ""),
});

async function hoverCardAt(query: QueryEditor, editor: EditorView, position: number): Promise<Tooltip | null> {
  const info = await query<HoverInfo>("hover", editor.state.doc.toString(), position);
  return (
    info && {
      pos: info.from,
      end: info.to,
      above: true,
      create: () => helpCard([info.signature], info.text),
    }
  );
}

const hoverCards = (query: QueryEditor) =>
  hoverTooltip((editor, position, side) => hoverCardAt(query, editor, side < 0 ? position - 1 : position));

function callCard({ name, parameters, active, otherForms, text }: SignatureHelp) {
  const list = parameters.flatMap((parameter, at) => [
    at > 0 ? ", " : "",
    at === active ? element("b", {}, parameter) : parameter,
  ]);
  return helpCard([`${name}(`, ...list, ")", otherForms > 0 ? ` or ${otherForms} more` : ""], text);
}

// One card at the cursor: the call that is being typed, or on F1 the meaning of the name there.
function cursorCard(query: QueryEditor) {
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
  function hide(editor: EditorView) {
    if (editor.state.field(shown)) editor.dispatch({ effects: show.of(null) });
    return false; // Other handlers get the event too.
  }

  let timer: number | undefined;

  async function showCard(editor: EditorView, find: (position: number) => Promise<Tooltip | null>) {
    const { doc, selection } = editor.state;
    const tooltip = await find(selection.main.head);
    if (editor.state.doc === doc && editor.hasFocus) editor.dispatch({ effects: show.of(tooltip) });
  }

  async function callAt(editor: EditorView, pos: number) {
    const call = await query<SignatureHelp>("signature", editor.state.doc.toString(), pos);
    return call && { pos, above: true, create: () => callCard(call) };
  }

  const nameAt = async (editor: EditorView, at: number) =>
    (await hoverCardAt(query, editor, at)) ?? hoverCardAt(query, editor, at - 1);
  return [
    shown,
    keymap.of([
      { key: "Escape", run: hide },
      {
        key: "F1",
        run(editor) {
          void showCard(editor, (at) => nameAt(editor, at));
          return true;
        },
      },
    ]),
    EditorView.domEventHandlers({ blur: (_, editor) => hide(editor) }),
    EditorView.updateListener.of(({ view, state, docChanged }) => {
      const opensArgument = /[(,]\s*$/.test(state.sliceDoc(0, state.selection.main.head));
      if (!docChanged || !view.hasFocus || !(opensArgument || state.field(shown))) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => void showCard(view, (at) => callAt(view, at)), 200);
    }),
  ];
}
