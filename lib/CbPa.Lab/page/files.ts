// The Files panel: what cells have saved, and the student's own inputs.
import { get, set } from "idb-keyval";
import { button, download, element, find, say } from "./dom";
import { keyOf } from "./drafts";
import { plotlyScript } from "./figures";
import type { Bytes } from "./site";

const MostMegabytes = 50;
const saved = new Map<string, Bytes>();

/** By the path at which a cell finds them. */
export const ownFiles = new Map<string, Bytes>();

export function offerSaved(path: string, bytes: Bytes) {
  const name = path.replace(/^notebooks\//, "");
  if (!ownFiles.has(name)) saved.set(name, bytes);
  list();
}

export async function acceptFiles() {
  const chooser = find<HTMLInputElement>("#choose");
  chooser.onchange = () => add([...chooser.files!]).then(() => (chooser.value = ""));
  // Captured, because an editor would paste a file that is dropped on it.
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void add([...event.dataTransfer.files]);
  };
  addEventListener("dragover", onDrag, true);
  addEventListener("drop", onDrag, true);
  const kept = await get<Map<string, Bytes>>(keyOf("input")).catch(() => undefined);
  kept?.forEach((bytes, path) => ownFiles.set(path, bytes));
  list();
}

async function add(files: File[]) {
  for (const file of files) {
    if (file.size > MostMegabytes * 1e6) return say(`${file.name} is too large. The limit is ${MostMegabytes} MB.`);
    const content = await file.arrayBuffer().catch(() => undefined);
    if (!content) return say(`${file.name} cannot be read. Add files, not folders.`);
    ownFiles.set(`input/${file.name}`, new Uint8Array(content));
    await keepOwn();
    find("#files").showPopover();
  }
}

async function keepOwn() {
  await set(keyOf("input"), ownFiles).catch(() => say("This browser keeps your files only until you leave the page."));
  list();
}

function list() {
  find("#show-files").replaceChildren(saved.size + ownFiles.size ? `Files (${saved.size + ownFiles.size})` : "Files");
  find("#saved").replaceChildren(...[...saved.keys()].map((path) => element("li", {}, button(path, () => save(path)))));
  find("#own").replaceChildren(...[...ownFiles.keys()].map((path) => element("li", {},
    "A cell reads it as ",
    element("code", {}, JSON.stringify(path)),
    " ",
    button("Remove", () => ownFiles.delete(path) && keepOwn()))));
}

// A figure's page is downloaded alone, so it takes plotly.js along inside it.
async function save(path: string) {
  const [name, bytes] = [path.split("/").at(-1)!, saved.get(path)!];
  if (!name.endsWith(".html")) return download(name, bytes);
  const inline = `<script>${await plotlyScript!.text()}</script>`;
  download(name, new TextDecoder().decode(bytes).replace('<script src="plotly.min.js"></script>', () => inline));
}
