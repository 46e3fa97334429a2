// The menu My work: new notebooks, downloads, the hand-in, and opening files.
import { backUp, restore } from "../model/backup";
import { addBook, type Book } from "../model/books";
import type { FileCell } from "../model/cells";
import type { Course } from "../model/course";
import { keyOf, type Records } from "../model/records";
import type { IndexedDbStore } from "../storage/indexed-db-store";
import { SettingsKey } from "../storage/open";
import { button, element, plural } from "./dom";
import { handIn } from "./hand-in";
import type { NotebookView } from "./notebook";
import { askUser, download, menu, showStatus } from "./page-frame";
import { warningsOf } from "./status-text";
import { downloadNotebook, downloadZip, readFile } from "./transfer";

export interface WorkContext {
  store: IndexedDbStore;
  course: Course;
  /** Shows one of the student's notebooks, or without one, the first of the course. */
  show: (book?: Book) => Promise<void>;
}

const NameKey = `${SettingsKey}name`;

const reportFailure = (what: string) => (error: Error) => showStatus(`${what} ${error.message}`);

const asFileName = (text: string) =>
  text
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);

export function workMenu(context: WorkContext, notebook?: NotebookView) {
  const { store } = context;
  const chooser = element("input", { type: "file", id: "open", accept: ".ipynb,.zip", multiple: true, hidden: true });
  chooser.onchange = async () => {
    await openFiles([...chooser.files!], context);
    chooser.value = "";
  };
  const item = (text: string, action: () => unknown) => button(text, action, { className: "lab-closes" });
  const panel = element("section", { className: "lab-list" });
  if (notebook) {
    panel.append(
      item("Download", () => askAndDownload(notebook, store).catch(reportFailure("The download failed."))),
      item("Hand in", () => askAndHandIn(notebook, store).catch(reportFailure("The file could not be made."))),
      element("hr"),
      item("Add text at the top", () => notebook.insert("markdown")),
      item("Undo the last removal", () => notebook.undoRemoval()),
      item(notebook.workbook.edition ? "Reset" : "Delete", () => discard(notebook, context)),
      element("hr"),
    );
  }
  panel.append(
    item("New notebook", () => startNew(context)),
    item("Open a file", () => chooser.click()),
    item("Download all my work", () => downloadAllWork(store)),
  );
  return [...menu("work", "My work", panel), chooser];
}

export async function downloadAllWork(store: IndexedDbStore) {
  const student = await nameForDownload(store);
  if (student === undefined) return;
  await store.load(keyOf("file"));
  const name = ["lab-work", asFileName(student), new Date().toLocaleDateString("sv")].filter(Boolean).join("-");
  try {
    downloadZip(`${name}.zip`, backUp(store, student));
  } catch (error) {
    reportFailure("The download failed.")(error as Error);
  }
}

/** Opens every notebook in these files, and shows the first. */
export async function openFiles(files: File[], context: WorkContext) {
  const opened: Book[] = [];
  const messages: string[] = [];
  for (const file of files) {
    try {
      const { notebooks, damaged, backup, entries } = await readFile(file);
      const choice = backup ? await askWhetherToRestore(file, backup.student) : "copies";
      if (choice === "restore") {
        restore(context.store, context.course, backup!, entries);
        if (backup!.student && !context.store.get(NameKey)) context.store.set([[NameKey, backup!.student]]);
        await context.show();
        messages.push(`The work in ${file.name} has been restored. Run its cells to get their outputs back.`);
      } else if (choice === "copies") {
        opened.push(...notebooks.map((notebook) => addBook(context.store, notebook)));
        messages.push(...damaged.map((path) => `${path} in ${file.name} is damaged, and was not opened.`));
      }
    } catch (error) {
      messages.push((error as Error).message);
    }
  }

  const [first, ...others] = opened;
  if (first) {
    await context.show(first);
    const rest = others.length > 0 ? ` You will find ${plural(others.length, "other")} under Notebooks.` : "";
    messages.unshift(`${first.name} is open, and nothing in it has run.${rest}`);
  }
  if (messages.length > 0) showStatus(messages.join(" "));
}

function askWhetherToRestore(file: File, student?: string) {
  const question =
    `${file.name} holds all the work of ${student || "a student"}. ` +
    "If it is yours, restore it: your edits then return to the course's notebooks. Nothing here is replaced.";
  return askUser(question, { cancel: "Cancel", copies: "Open as copies", restore: "Restore it" });
}

async function startNew({ store, show }: WorkContext) {
  const field = element("input", { value: "My notebook", ariaLabel: "Title" });
  const answer = await askUser("What is the new notebook's title?", { cancel: "Cancel", start: "Start it" }, field);
  if (answer !== "start") return;
  const cell = (kind: FileCell["kind"], source: string): FileCell => ({ kind, source, extras: {}, outputs: [] });
  const cells = [
    cell("markdown", `# ${field.value}`),
    cell("code", "#!import build.csx\n#!import setup.csx\n#!import exercises.csx"),
    cell("code", "var paper = Scenario.Paper with { Runs = 100 };\nExperiment.Run(paper)"),
  ];
  await show(addBook(store, { name: `${asFileName(field.value) || "notebook"}.ipynb`, cells }));
}

/** Undefined if the student cancels. */
async function askName(question: string, value = "") {
  const field = element("input", { value, ariaLabel: "Your name", autocomplete: "name" });
  const answer = await askUser(question, { cancel: "Cancel", make: "Make the file" }, field);
  return answer === "make" ? field.value.trim() : undefined;
}

// It is asked for once. It may be empty, because nothing must stand between a student and their work.
async function nameForDownload(records: Records) {
  const question = "What is your name? It goes into the file, so that your teacher can tell whose it is.";
  const name = records.get<string>(NameKey) || (await askName(question));
  if (name) records.set([[NameKey, name]]);
  return name;
}

// Someone else's notebook keeps its author.
async function askAndDownload({ workbook }: NotebookView, records: Records) {
  if (workbook.book.author) return downloadNotebook(workbook, workbook.book.author);
  const student = await nameForDownload(records);
  if (student !== undefined) await downloadNotebook(workbook, student);
}

async function askAndHandIn({ workbook, textContext }: NotebookView, records: Records) {
  const warnings = warningsOf(workbook).join(" ");
  const question = `What is your name?${warnings && ` The file will warn of these cells. ${warnings}`}`;
  const { author, name } = workbook.book;
  let student: string | undefined = "";
  while (student === "") student = await askName(question, author ?? records.get<string>(NameKey));
  if (student === undefined) return;
  if (!author) records.set([[NameKey, student]]);
  const html = await handIn(workbook, textContext, student);
  download(`${name.replace(/\.ipynb$/i, "")}-${asFileName(student)}.html`, html);
}

async function discard({ workbook }: NotebookView, { show }: WorkContext) {
  const [question, label] = workbook.edition
    ? ["Go back to the published notebook? Your edits to this one will be lost.", "Reset it"]
    : [`Delete ${workbook.book.name} from this browser?`, "Delete it"];
  if ((await askUser(question, { keep: "Keep my work", discard: label })) !== "discard") return;
  workbook.discard();
  if (workbook.edition) showStatus("This is the published notebook again.");
  else await show();
}
