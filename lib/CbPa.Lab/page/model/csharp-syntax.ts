// The tokenizer of C#. The editor colours code with it, and the model reads code with it.
import { StringStream, type StreamParser } from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";

const InterpolatedString = /^\$"(\\.|\{[^{}]*\}|[^"\\{]|\{\{)*"/;
const IndentColumns = 4;

export const CSharpSyntax: StreamParser<unknown> = {
  ...csharp,
  // CodeMirror's C# mode would end an interpolated string at a quotation mark inside its braces.
  token(stream, state) {
    const isInCode = !(state as { tokenize: unknown }).tokenize;
    return isInCode && stream.match(InterpolatedString) ? "string" : csharp.token(stream, state);
  },
};

export interface Token {
  text: string;
  /** Such as "string", "number" or "operator". Punctuation has none. */
  kind: string | null;
}

/** Without comments and spaces. A string is followed by the tokens inside its braces, which may be code. */
export function tokensOf(source: string): Token[] {
  const state = CSharpSyntax.startState!(IndentColumns);
  const tokens: Token[] = [];
  for (const line of source.split("\n")) {
    const stream = new StringStream(line, IndentColumns, IndentColumns);
    while (!stream.eol()) {
      stream.start = stream.pos;
      const kind = CSharpSyntax.token(stream, state);
      const text = stream.current();
      if (kind === "comment" || !text.trim()) continue;
      tokens.push({ text, kind });
      if (kind !== "string") continue;
      for (const [braces] of text.matchAll(/\{[^{}]*\}/g)) tokens.push(...tokensOf(braces));
    }
  }
  return tokens;
}
