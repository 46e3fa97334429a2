// The menu that takes a notebook from start to hand-in.
import { addBook, type Book } from "../model/books";
import type { FileCell } from "../model/cells";
import type { Records } from "../model/records";
import { SettingsKey } from "../storage/open";
import { button, element, plural } from "./dom";
import { askUser, download, menu, showStatus } from "./page-frame";
import { handIn } from "./hand-in";
import type { NotebookView } from "./notebook";
import { downloadNotebook, readFile } from "./transfer";

/** Shows one of the student's notebooks, or without one, the first of the course. */
export type Show = (book?: Book) => Promise<void>;

const NameKey = `${SettingsKey}name`;

const reportFailure = (what: string) => (error: Error) => showStatus(`${what} ${error.message}`);

export async function openFile(file: File, records: Records, show: Show) {
  try {
    const { name, cells, files } = await readFile(file);
    await show(addBook(records, name, cells, files));
    showStatus(`${name} is open, and nothing in it has run.`);
  } catch (error) {
    showStatus((error as Error).message);
  }
}

export function workMenu(records: Records, show: Show, notebook?: NotebookView) {
  const chooser = element("input", { type: "file", id: "open", accept: ".ipynb,.zip", hidden: true });
  chooser.onchange = async () => {
    if (chooser.files![0]) await openFile(chooser.files![0], records, show);
    chooser.value = "";
  };
  const item = (text: string, action: () => unknown) => button(text, action, { className: "closes" });
  const ofNotebook = !notebook
    ? []
    : [
        item("Download", () => downloadNotebook(notebook.workbook).catch(reportFailure("The download failed."))),
        item("Hand in", () => askAndHandIn(notebook, records).catch(reportFailure("The file could not be made."))),
        element("hr"),
        item("Add text at the top", () => notebook.insert("markdown")),
        item("Undo the last removal", () => notebook.undoRemoval()),
        item(notebook.workbook.edition ? "Reset" : "Delete", () => discard(notebook, show)),
        element("hr"),
      ];
  const always = [item("New notebook", () => startNew(records, show)), item("Open a file", () => chooser.click())];
  return [...menu("work", "My work", element("section", { className: "list" }, ...ofNotebook, ...always)), chooser];
}

const asFileName = (text: string) =>
  text
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);

async function startNew(records: Records, show: Show) {
  const field = element("input", { value: "My notebook", ariaLabel: "Title" });
  if ((await askUser("What is the new notebook's title?", ["Cancel", "Start it"], field)) !== "Start it") return;
  const cell = (kind: FileCell["kind"], source: string): FileCell => ({ kind, source, extras: {}, outputs: [] });
  await show(
    addBook(records, `${asFileName(field.value) || "notebook"}.ipynb`, [
      cell("markdown", `# ${field.value}`),
      cell("code", "#!import build.csx\n#!import setup.csx\n#!import exercises.csx"),
      cell("code", "var paper = Scenario.Paper with { Runs = 100 };\nExperiment.Run(paper)"),
    ]),
  );
}

async function askAndHandIn({ workbook, textContext }: NotebookView, records: Records) {
  const field = element("input", {
    value: records.get<string>(NameKey) ?? "",
    ariaLabel: "Your name",
    autocomplete: "name",
  });
  const old = workbook.outdated.length;
  const warning = old ? ` The file will mark ${plural(old, "cell")} as out of date, unless you run them first.` : "";
  do {
    if ((await askUser(`What is your name?${warning}`, ["Cancel", "Make the file"], field)) !== "Make the file") return;
  } while (!field.value.trim());
  const student = field.value.trim();
  records.set([[NameKey, student]]);
  download(
    `${workbook.book.name.replace(/\.ipynb$/i, "")}-${asFileName(student)}.html`,
    await handIn(workbook, textContext, student),
  );
}

async function discard({ workbook }: NotebookView, show: Show) {
  const [question, answer] = workbook.edition
    ? ["Go back to the published notebook? Your edits to this one will be lost.", "Reset it"]
    : [`Delete ${workbook.book.name} from this browser?`, "Delete it"];
  if ((await askUser(question, ["Keep my work", answer])) !== answer) return;
  workbook.discard();
  if (workbook.edition) showStatus("This is the published notebook again.");
  else await show();
}
