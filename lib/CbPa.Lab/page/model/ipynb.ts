// The notebook format. A file may come from anyone, so only what has the right shape is taken from it.
import * as v from "valibot";
import type { Cell, Extras, FileCell, Output } from "./cells";

/** The format stores text either whole or as a list of lines. */
const Text = v.pipe(
  v.union([v.string(), v.array(v.string())]),
  v.transform((text) => [text].flat().join("").replace(/\r\n?/g, "\n")),
);

const Shown = v.record(
  v.string(),
  v.union([
    Text,
    v.pipe(
      v.unknown(),
      v.transform((json) => JSON.stringify(json)),
    ),
  ]),
);

const FileOutput = v.variant("output_type", [
  v.object({ output_type: v.literal("stream"), name: v.fallback(v.string(), "stdout"), text: Text }),
  v.object({
    output_type: v.picklist(["display_data", "execute_result"]),
    data: Shown,
    metadata: v.fallback(v.looseObject({}), {}),
  }),
  v.object({ output_type: v.literal("error"), evalue: v.fallback(v.string(), "An error") }),
]);

const Authors = v.object({ authors: v.array(v.object({ name: v.string() })) });

const File = v.object({
  metadata: v.fallback(Authors, { authors: [] }),
  cells: v.array(
    v.object({
      id: v.fallback(v.optional(v.string()), undefined),
      cell_type: v.picklist(["code", "markdown", "raw"]),
      source: Text,
      metadata: v.fallback(v.looseObject({ tags: v.optional(v.array(v.string())) }), {}),
      attachments: v.fallback(v.optional(v.record(v.string(), v.record(v.string(), Text))), undefined),
      outputs: v.fallback(v.array(v.fallback(v.optional(FileOutput), undefined)), []),
    }),
  ),
});

const CodeMetadata = { language_info: { name: "polyglot-notebook" }, polyglot_notebook: { kernelName: "csharp" } };

const Metadata = {
  kernelspec: { display_name: ".NET (C#)", language: "C#", name: ".net-csharp" },
  language_info: { name: "polyglot-notebook" },
  polyglot_notebook: { kernelInfo: { defaultKernelName: "csharp", items: [{ aliases: [], name: "csharp" }] } },
};

/** `cbpa reproduce` lets a cell with this tag replace what the teacher's version of it saved. */
const SupersededTag = "your-version";

/** Throws if it is not a notebook. */
export function readNotebook(bytes: Uint8Array) {
  const file = v.parse(File, JSON.parse(new TextDecoder().decode(bytes)));
  const cells = file.cells.map(({ id, cell_type: kind, source, metadata, attachments, outputs }): FileCell => {
    const extras: Extras = { metadata, attachments };
    return { id, kind, source, extras, outputs: outputs.flatMap((output) => (output ? fromFile(output) : [])) };
  });
  return { cells, author: file.metadata.authors.map(({ name }) => name).join(", ") || undefined };
}

/** Always in format 4.5, which has cell ids. The outputs must already be of the format's own kinds. */
export function writeNotebook(cells: { cell: Cell; outputs: object[] }[], author?: string) {
  const written = cells.map(({ cell: { id, kind, source, extras, original, isSuperseded }, outputs }) => ({
    cell_type: kind,
    id: isUnique(original?.id) ? original!.id : id,
    metadata: {
      ...(kind === "code" && CodeMetadata),
      ...extras?.metadata,
      ...(isSuperseded && { tags: [...new Set([...(extras?.metadata?.tags ?? []), SupersededTag])] }),
    },
    source: source.split(/(?<=\n)/),
    ...(kind === "code" ? { execution_count: null, outputs } : { attachments: extras?.attachments }),
  }));
  const metadata = { ...Metadata, ...(author && { authors: [{ name: author }] }) };
  return JSON.stringify({ cells: written, metadata, nbformat: 4, nbformat_minor: 5 }, null, 1) + "\n";

  function isUnique(id = "") {
    return /^[\w-]{1,64}$/.test(id) && cells.filter(({ cell }) => cell.original?.id === id).length === 1;
  }
}

function fromFile(output: v.InferOutput<typeof FileOutput>): Output {
  if (output.output_type === "error") return { output_type: "problems", problems: [{ message: output.evalue }] };
  return output.output_type === "stream" ? output : { ...output, output_type: "display_data" };
}
