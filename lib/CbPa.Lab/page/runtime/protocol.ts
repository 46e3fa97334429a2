// What the page and the worker say to each other.
import type { Output } from "../model/cells";
import type { Bytes } from "../model/digest";

/** The exports of Worker/Bridge.cs. Anything with parts goes as JSON. */
export interface Bridge {
  Give(path: string, bytes: Bytes): void;
  Withdraw(path: string): void;
  Rewind(depth: number): number;
  Run(id: string, code: string, joins: boolean): Promise<string>;
  Move(depth: number, request: string): string;
  Ask(question: Question, sources: string[], position: number): string;
}

/** What the editor can ask about the last of some sources. */
export type Question = "problems" | "completions" | "meaning" | "call";

/** As in Worker/Editing. */
export interface Meaning {
  from: number;
  to: number;
  signature: string;
  text: string;
}

export interface Call {
  name: string;
  parameters: string[];
  /** The parameter at the cursor. */
  active: number;
  otherForms: number;
  text: string;
}

/** What an exploration shows at another position. */
export type Moved = { parts: Output[]; code: string } | null;

/** What the worker asks of the page. */
export interface Page {
  loading: (share: number) => void;
  output: (json: string) => void;
  progress: (share: number) => void;
  wrote: (path: string, bytes: Bytes) => void;
  toImage: (figure: string, options: string) => Promise<string | null>;
  crashed: () => void;
}

/** Where a compiled lab keeps the files of the plain runtime that differ from its own. */
export const PlainRuntime = "runtime/plain/";
