// CodeMirror, set up for a cell.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";

import { Transaction, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { CSharpSyntax } from "../model/csharp-syntax";
import { header } from "./page-frame";

export const CSharpLanguage = StreamLanguage.define(CSharpSyntax);

export const CodeExtensions = [
  CSharpLanguage,
  indentUnit.of("    "),
  indentOnInput(),
  syntaxHighlighting(classHighlighter),
  bracketMatching(),
  lineNumbers(),
];

export interface EditorActions {
  submit: (thenNext: boolean) => void;
  changed: (text: string) => void;
}

export function newEditor(doc: string, attributes: Record<string, string>, actions: EditorActions, more: Extension) {
  const submit = (thenNext: boolean) => () => {
    actions.submit(thenNext);
    return true;
  };
  const isTyped = (change: Transaction) => change.docChanged && !change.annotation(Transaction.remote);
  return new EditorView({
    doc,
    extensions: [
      keymap.of([
        { key: "Shift-Enter", run: submit(true) },
        { key: "Mod-Enter", run: submit(false) },
      ]),
      more,
      [keymap.of([...defaultKeymap, ...historyKeymap]), history(), EditorView.lineWrapping],
      EditorView.scrollMargins.of(() => ({ top: header.offsetHeight })),
      EditorView.contentAttributes.of(attributes),
      EditorView.updateListener.of((update) => {
        if (update.transactions.some(isTyped)) actions.changed(update.state.doc.toString());
      }),
    ],
  });
}

/** Takes over a text that was changed elsewhere, as in another tab. Undo can bring back the one that was here. */
export function syncText(editor: EditorView, text: string) {
  if (editor.state.doc.toString() === text) return;
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: text },
    annotations: Transaction.remote.of(true),
  });
}
