// The notebook format, and the way from the page back to it.
import type { Draft } from "./drafts";
import { toImage } from "./figures";

/** The format stores text either whole or as a list of lines. */
type Text = string | string[];

/** A "figure" is the lab's own kind: a live chart, which is downloaded as a picture. */
export type Output =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "display_data" | "execute_result"; data: Record<string, Text>; metadata: object }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] }
  | { output_type: "figure"; figure: string; description: string }
  | { output_type: "explore"; panel: string; parts: Output[]; note: Output };

export interface NotebookCell {
  cell_type: string;
  source: Text;
  metadata: { tags?: string[] };
  outputs?: Output[];
}

export interface Notebook {
  cells: NotebookCell[];
}

const FigurePixels = 760;
const CodeMetadata = { language_info: { name: "polyglot-notebook" }, polyglot_notebook: { kernelName: "csharp" } };

export const join = (text?: Text) => [text ?? ""].flat().join("").replace(/\r\n?/g, "\n");

export const isCode = (draft: Draft) => (draft.published?.cell_type ?? "code") === "code";

export async function toFile(notebook: Notebook, drafts: Draft[]) {
  const cells = drafts.filter((draft) => !draft.isRemoved).map(async (draft, index) => ({
    ...(draft.published ?? { cell_type: "code", metadata: CodeMetadata, execution_count: null }),
    id: `cell-${index + 1}`,
    source: draft.source.split(/(?<=\n)/),
    outputs: isCode(draft) ? await Promise.all(draft.outputs.flatMap(flat).map(still)) : undefined,
  }));
  return JSON.stringify({ ...notebook, cells: await Promise.all(cells) }, null, 1) + "\n";
}

const flat = (output: Output) => (output.output_type === "explore" ? [...output.parts, output.note] : output);

async function still(output: Output): Promise<Output> {
  if (output.output_type !== "figure") return output;
  const { layout } = JSON.parse(output.figure) as { layout?: { height?: number } };
  const url = await toImage(output.figure, JSON.stringify({ width: FigurePixels, height: layout?.height }));
  const data = { "image/png": url.slice(url.indexOf(",") + 1), "text/plain": output.description };
  // `reproduce` knows a figure by this mark.
  return { output_type: "display_data", data, metadata: { cbpa: {} } };
}
