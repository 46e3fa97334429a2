// The menu that takes a notebook from start to hand-in.
import { addBook, type Book } from "../model/books";
import type { FileCell } from "../model/cells";
import type { Records } from "../model/records";
import { SettingsKey } from "../storage/open";
import { button, element, plural } from "./dom";
import { ask, download, menu, say } from "./frame";
import { handIn } from "./hand-in";
import type { NotebookView } from "./notebook";
import { downloadNotebook, readFile } from "./transfer";

/** Shows one of the student's notebooks, or without one, the first of the course. */
export type Show = (book?: Book) => Promise<void>;

const NameKey = `${SettingsKey}name`;

const sayWhyNot = (what: string) => (error: Error) => say(`${what} ${error.message}`);

export async function openFile(file: File, records: Records, show: Show) {
  try {
    const { name, cells, files } = await readFile(file);
    await show(addBook(records, name, cells, files));
    say(`${name} is open, and nothing in it has run.`);
  } catch (error) {
    say((error as Error).message);
  }
}

export function workMenu(records: Records, show: Show, notebook?: NotebookView) {
  const chooser = element("input", { type: "file", id: "open", accept: ".ipynb,.zip", hidden: true });
  chooser.onchange = () =>
    chooser.files![0] && openFile(chooser.files![0], records, show).then(() => (chooser.value = ""));
  const item = (text: string, action: () => unknown) => button(text, action, { className: "closes" });
  const ofNotebook = !notebook
    ? []
    : [
        item("Download", () => downloadNotebook(notebook.workbook).catch(sayWhyNot("The download failed."))),
        item("Hand in", () => askAndHandIn(notebook, records).catch(sayWhyNot("The file could not be made."))),
        element("hr"),
        item("Add text at the top", () => notebook.insert("markdown")),
        item("Undo the last removal", () => notebook.undoRemoval()),
        item(notebook.workbook.edition ? "Reset" : "Delete", () => discard(notebook, show)),
        element("hr"),
      ];
  const always = [item("New notebook", () => startNew(records, show)), item("Open a file", () => chooser.click())];
  return [...menu("work", "My work", element("section", { className: "list" }, ...ofNotebook, ...always)), chooser];
}

// It becomes part of a file's name.
const plain = (text: string) =>
  text
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);

async function startNew(records: Records, show: Show) {
  const field = element("input", { value: "My notebook", ariaLabel: "Title" });
  if ((await ask("What is the new notebook's title?", ["Cancel", "Start it"], field)) !== "Start it") return;
  const cell = (kind: FileCell["kind"], source: string): FileCell => ({ kind, source, extras: {}, outputs: [] });
  await show(
    addBook(records, `${plain(field.value) || "notebook"}.ipynb`, [
      cell("markdown", `# ${field.value}`),
      cell("code", "#!import build.csx\n#!import setup.csx\n#!import exercises.csx"),
      cell("code", "var paper = Scenario.Paper with { Runs = 100 };\nExperiment.Run(paper)"),
    ]),
  );
}

async function askAndHandIn({ workbook, place }: NotebookView, records: Records) {
  const field = element("input", {
    value: records.get<string>(NameKey) ?? "",
    ariaLabel: "Your name",
    autocomplete: "name",
  });
  const old = workbook.outdated.length;
  const warning = old ? ` The file will mark ${plural(old, "cell")} as out of date, unless you run them first.` : "";
  do {
    if ((await ask(`What is your name?${warning}`, ["Cancel", "Make the file"], field)) !== "Make the file") return;
  } while (!field.value.trim());
  const student = field.value.trim();
  records.set([[NameKey, student]]);
  download(
    `${workbook.book.name.replace(/\.ipynb$/i, "")}-${plain(student)}.html`,
    await handIn(workbook, place, student),
  );
}

async function discard({ workbook }: NotebookView, show: Show) {
  const [question, answer] = workbook.edition
    ? ["Go back to the published notebook? Your edits to this one will be lost.", "Reset it"]
    : [`Delete ${workbook.book.name} from this browser?`, "Delete it"];
  if ((await ask(question, ["Keep my work", answer])) !== answer) return;
  workbook.discard();
  if (workbook.edition) say("This is the published notebook again.");
  else await show();
}
