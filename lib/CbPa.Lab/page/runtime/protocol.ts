// What the page and the worker say to each other.
import type { Output } from "../model/cells";
import type { Bytes } from "../model/digest";

/** The exports of Worker/Bridge.cs. Structured values are passed as JSON. */
export interface Bridge {
  AddCourseFile(path: string, bytes: Bytes): void;
  AddFile(path: string, bytes: Bytes): void;
  RemoveFile(path: string): void;
  Rewind(depth: number): number;
  Run(id: string, code: string, joinsChain: boolean): Promise<string>;
  Move(depth: number, request: string): string;
  QueryEditor(query: EditorQuery, sources: string[], position: number): string;
}

/** What the editor can ask about the last of some sources. */
export type EditorQuery = "problems" | "completions" | "hover" | "signature";

/** As in Worker/Editing. */
export interface HoverInfo {
  from: number;
  to: number;
  signature: string;
  text: string;
}

export interface SignatureHelp {
  name: string;
  parameters: string[];
  /** The parameter at the cursor. */
  active: number;
  otherForms: number;
  text: string;
}

/** What an exploration shows at another position. */
export type ExploreView = { parts: Output[]; code: string } | null;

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
