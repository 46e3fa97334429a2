// Notebooks as files: an .ipynb file, or a .zip that holds notebooks and the files that they read.
import { unzipSync, zipSync } from "fflate";
import { inputFilesIn, readBackup, type Entries } from "../model/backup";
import { fileNameOf, type NewBook } from "../model/books";
import type { Output } from "../model/cells";
import type { Bytes } from "../model/digest";
import { InputFolder, MaxMegabytes } from "../model/files";
import { readNotebook, writeNotebook } from "../model/ipynb";
import type { Workbook } from "../model/workbook";
import { imageOf } from "./figures";
import { atFirstPosition, linesOf } from "./outputs";
import { download } from "./page-frame";

const MaxArchiveMegabytes = 10 * MaxMegabytes;

// Debian's unzip reads names as UTF-8 only if the archive says that it was made on Unix. It then needs a file mode.
const UnixFile = { os: 3, attrs: 0o100644 * 2 ** 16 };

class TooLargeError extends Error {}

const hasEnding = (name: string, ending: string) => name.toLowerCase().endsWith(ending);

export const isNotebookFile = ({ name }: File) => hasEnding(name, ".ipynb") || hasEnding(name, ".zip");

export const downloadZip = (name: string, entries: Entries) => download(name, zipSync(entries, UnixFile));

/** An output that is out of date is left out, since no other program would mark it. */
export async function downloadNotebook(workbook: Workbook, author?: string) {
  const cells = await Promise.all(
    workbook.cells.map(async (cell) => {
      const { state, outputs } = workbook.statusOf(cell.id);
      const shown = state === "outdated" ? [] : outputs.flatMap(atFirstPosition).flatMap(withCaptionApart);
      return { cell, outputs: await Promise.all(shown.map((output) => toFileOutput(output, workbook))) };
    }),
  );
  const { name } = workbook.book;
  const notebook = new TextEncoder().encode(writeNotebook(cells, author));
  const files = filesUsedBy(workbook).map(({ path, bytes }) => [path, bytes] as const);
  if (files.length === 0) download(name, notebook);
  else downloadZip(name.replace(/\.ipynb$/i, ".zip"), { [name]: notebook, ...Object.fromEntries(files) });
}

/** Every notebook in a file, and the names of those that are damaged. Throws with the cause if there is none. */
export async function readFile(file: File) {
  let entries: Entries = {};
  try {
    entries = await entriesOf(file);
  } catch (error) {
    if (error instanceof TooLargeError) {
      throw new Error(`${file.name} is too large. The limit is ${MaxArchiveMegabytes} MB.`, { cause: error });
    }
  }

  const notebooks: NewBook[] = [];
  const damaged: string[] = [];
  for (const [path, bytes] of Object.entries(entries).filter(([path]) => hasEnding(path, ".ipynb"))) {
    const name = fileNameOf(path);
    const folder = path.slice(0, -name.length);
    const openedFrom = folder ? `${file.name}/${folder.slice(0, -1)}` : file.name;
    try {
      notebooks.push({ ...readNotebook(bytes), name, openedFrom, files: inputFilesIn(entries, folder) });
    } catch {
      damaged.push(path);
    }
  }

  const backup = readBackup(entries);
  if (notebooks.length > 0 || backup) return { notebooks, damaged, backup, entries };
  throw new Error(`${file.name} holds no notebook. Choose an .ipynb file, or a .zip with notebooks in it.`);
}

async function entriesOf(file: File): Promise<Entries> {
  const budget = { bytes: MaxArchiveMegabytes * 1e6 };
  if (file.size > budget.bytes) throw new TooLargeError();
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!hasEnding(file.name, ".zip")) return { [file.name]: bytes };

  // A learning platform packs the students' downloads into one archive, so an archive inside is read as a folder.
  const entries = unzip(bytes, budget);
  for (const [path, inner] of Object.entries(entries)) {
    if (!hasEnding(path, ".zip") || path.split("/").includes(InputFolder)) continue;
    for (const [name, content] of Object.entries(unzip(inner, budget))) entries[`${path}/${name}`] = content;
  }
  return entries;
}

function unzip(archive: Bytes, budget: { bytes: number }): Entries {
  return unzipSync(archive, {
    filter({ name, originalSize }) {
      budget.bytes -= originalSize;
      if (budget.bytes < 0) throw new TooLargeError();
      return !name.split("/").some((part) => part === "" || part.startsWith(".") || part === "__MACOSX");
    },
  });
}

// Those that a run looked for, and since a cell may not have run, those that any cell names.
function filesUsedBy(workbook: Workbook) {
  const read = workbook.code.flatMap(({ id }) => Object.keys(workbook.statusOf(id).run?.filesRead ?? {}));
  const sources = workbook.cells.map(({ source }) => source).join("\n");
  const text = `${sources}\n${withAddressesDecoded(sources)}`.normalize();
  const namesFolder = new RegExp(`"${InputFolder}(/?"|/\\{)`).test(text);
  const isRead = (path: string) => read.some((place) => `${path}/`.startsWith(`${place}/`));
  return workbook.files.all().filter(({ path }) => namesFolder || text.includes(path) || isRead(path));
}

// The address of a picture has %20 for a space.
function withAddressesDecoded(text: string) {
  return text.replace(/(%[\da-f]{2})+/gi, (encoded) => {
    try {
      return decodeURIComponent(encoded);
    } catch {
      return encoded;
    }
  });
}

// In a file, a caption is an output of its own after the picture.
function withCaptionApart(output: Output): Output[] {
  if (output.output_type !== "figure" || !output.caption) return [output];
  return [output, { output_type: "display_data", data: { "text/html": output.caption }, metadata: {} }];
}

async function toFileOutput(output: Output, workbook: Workbook): Promise<object> {
  switch (output.output_type) {
    case "problems": {
      const traceback = linesOf(output.problems, workbook);
      return { output_type: "error", ename: "Error", evalue: traceback.join("\n"), traceback };
    }
    case "exercise":
      return { output_type: "display_data", data: { "text/html": output.html }, metadata: {} };
    case "figure": {
      // The download must work even if plotly.js cannot be loaded. `reproduce` knows a figure by its metadata.
      const address = await imageOf(output, "png").catch(() => undefined);
      const data = { "image/png": address?.slice(address.indexOf(",") + 1), "text/plain": output.description };
      return { output_type: "display_data", data, metadata: { cbpa: {} } };
    }
    default:
      return output;
  }
}
