// CodeMirror, set up for a C# cell.
import { acceptCompletion, autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { find } from "./dom";
import type { Problem } from "./runtime";

export interface EditorActions {
  run: (thenNext: boolean) => void;
  changed: () => void;
  complete: (code: string) => Promise<Completion[]>;
}

const language = StreamLanguage.define(csharp);

export function newEditor(doc: string, actions: EditorActions) {
  const run = (thenNext: boolean) => () => (actions.run(thenNext), true);
  // Names are offered after a dot or on Ctrl+Space, so that Enter after an ordinary word stays a new line.
  async function complete(context: CompletionContext) {
    const from = context.matchBefore(/\w*/)!.from;
    const followsDot = context.matchBefore(/([a-z_]\w*|[)\]"])\s*\.\w*|^\s*\.\w*/i);
    if (!followsDot && !context.explicit) return null;
    return { from, options: await actions.complete(`${context.state.sliceDoc(0, from)}x`), validFor: /^\w*$/ };
  }

  return new EditorView({
    doc,
    extensions: [
      keymap.of([
        { key: "Shift-Enter", run: run(true) },
        { key: "Mod-Enter", run: run(false) },
        { key: "Tab", run: acceptCompletion },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      [language, indentUnit.of("    "), syntaxHighlighting(classHighlighter), bracketMatching()],
      [history(), lineNumbers(), EditorView.lineWrapping],
      autocompletion({ override: [complete], icons: false }),
      EditorView.scrollMargins.of(() => ({ top: find("header").offsetHeight })),
      EditorView.contentAttributes.of({ "aria-label": "C# code" }),
      EditorView.updateListener.of((update) => update.docChanged && actions.changed()),
    ],
  });
}

/** Underlines each problem, or its whole line if it has no column. */
export function markProblems(editor: EditorView, problems: Problem[]) {
  const { doc } = editor.state;
  const marks = problems.flatMap(({ message, line, column, length }) => {
    if (!line || line > doc.lines) return [];
    const whole = doc.line(line);
    const from = Math.min(whole.from + (column ?? 0), whole.to);
    const to = length === null ? whole.to : Math.min(from + length, doc.length);
    return [{ from, to, message, severity: "error" as const }];
  });
  editor.dispatch(setDiagnostics(editor.state, marks));
}
