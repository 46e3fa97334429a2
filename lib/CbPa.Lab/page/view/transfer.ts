// A notebook's way out of the lab and into it: an .ipynb file, or a .zip that has its files too.
import { strToU8, unzipSync, zipSync } from "fflate";
import type { FileCell, Output } from "../model/cells";
import type { Bytes } from "../model/digest";
import { InputFolder, MaxMegabytes } from "../model/files";
import { readNotebook, writeNotebook } from "../model/ipynb";
import type { Workbook } from "../model/workbook";
import { imageOf } from "./figures";
import { download } from "./page-frame";
import { linesOf, atFirstPosition } from "./outputs";

export const isNotebookFile = (file: File) => /\.(ipynb|zip)$/i.test(file.name);

/** An output that is out of date is left out, since no other program would mark it. */
export async function downloadNotebook(workbook: Workbook) {
  const cells = await Promise.all(
    workbook.cells.map(async (cell) => {
      const { state, outputs } = workbook.statusOf(cell.id);
      const stored = state === "outdated" ? [] : outputs.flatMap(atFirstPosition);
      return { cell, outputs: await Promise.all(stored.map((output) => toFileOutput(output, workbook))) };
    }),
  );
  const [{ name }, text, files] = [workbook.book, writeNotebook(cells), filesReadBy(workbook)];
  if (files.length === 0) return download(name, text);
  const entries = [[name, strToU8(text)] as const, ...files.map(({ path, bytes }) => [path, bytes] as const)];
  download(name.replace(/\.ipynb$/, ".zip"), zipSync(Object.fromEntries(entries)));
}

/** Throws with the cause, if it holds no notebook. */
export async function readFile(file: File): Promise<{ name: string; cells: FileCell[]; files: Record<string, Bytes> }> {
  const tooLarge = new Error(`${file.name} is too large. The limit is ${MaxMegabytes} MB for each file.`);
  let unpackedBytes = 0;
  try {
    if (file.size > 4 * MaxMegabytes * 1e6) throw tooLarge;
    const bytes = new Uint8Array(await file.arrayBuffer());
    const entries = !/\.zip$/i.test(file.name)
      ? { [file.name]: bytes }
      : unzipSync(bytes, {
          filter({ name, originalSize }) {
            if ((unpackedBytes += originalSize) > 4 * MaxMegabytes * 1e6) throw tooLarge;
            return !name.split("/").some((part) => part === "" || part.startsWith(".") || part === "__MACOSX");
          },
        });
    const path = Object.keys(entries).find((name) => /\.ipynb$/i.test(name))!;
    const name = path.split("/").at(-1)!;
    const folder = `${path.slice(0, -name.length)}${InputFolder}/`;
    const files = Object.entries(entries)
      .filter(([file]) => file.startsWith(folder))
      .map(([file, content]) => [file.slice(folder.length), content]);
    return { name, cells: readNotebook(entries[path]!), files: Object.fromEntries(files) as Record<string, Bytes> };
  } catch (error) {
    throw error === tooLarge
      ? tooLarge
      : new Error(`${file.name} holds no notebook. Choose an .ipynb file, or a .zip that the lab made.`);
  }
}

// Those that a run looked for, and since a cell may not have run, those that any cell names.
function filesReadBy(workbook: Workbook) {
  const seen = workbook.code.flatMap(({ id }) => Object.keys(workbook.statusOf(id).run?.filesRead ?? {}));
  const text = workbook.cells.map(({ source }) => source.normalize()).join("\n");
  const namesFolder = new RegExp(`"${InputFolder}(/?"|/\\{)`).test(text);
  return workbook.files
    .all()
    .filter(
      ({ path }) => namesFolder || text.includes(path) || seen.some((place) => `${path}/`.startsWith(`${place}/`)),
    );
}

async function toFileOutput(output: Output, workbook: Workbook): Promise<object> {
  if (output.output_type === "problems") {
    const traceback = linesOf(output.problems, workbook);
    return { output_type: "error", ename: "Error", evalue: traceback.join("\n"), traceback };
  }
  if (output.output_type !== "figure") return output;

  // The text must get out even if plotly.js cannot be had. `reproduce` knows a figure by its mark.
  const png = await imageOf(output.figure, "png").then(
    (url) => url.slice(url.indexOf(",") + 1),
    () => undefined,
  );
  return {
    output_type: "display_data",
    data: { "image/png": png, "text/plain": output.description },
    metadata: { cbpa: {} },
  };
}
