// An open notebook: its cells in order, and the buttons that act on all of them.
import { Cell, type CellActions } from "./cell";
import { ask, download, find, say } from "./dom";
import { isStale, keep, keyOf, restore, type Draft } from "./drafts";
import { acceptFiles } from "./files";
import { isCode, toFile, type Notebook } from "./ipynb";
import { showProse } from "./prose";
import { Session } from "./session";
import type { Site } from "./site";

export async function openNotebook(notebook: Notebook, site: Site, path: string) {
  const key = keyOf(path);
  const drafts = restore(key, notebook.cells);
  const cellOf = new Map<Draft, Cell>();
  const cells = () => drafts.flatMap((draft) => cellOf.get(draft) ?? []);
  const session = new Session(site, cells);

  const actions: CellActions = {
    complete: (cell, code) => session.complete(cell, code),
    move: session.move,
    run(cell, thenNext) {
      session.run([cell]);
      cell.reveal();
      if (thenNext) cells()[cells().indexOf(cell) + 1]?.editor.focus();
    },
    addBelow(cell) {
      const draft = { source: "", outputs: [] };
      drafts.splice(drafts.indexOf(cell.draft) + 1, 0, draft);
      cell.view.after(show(draft));
      cellOf.get(draft)!.editor.focus();
      actions.changed();
    },
    async remove(cell) {
      if (cell.source.trim() && (await ask("Remove this cell?", "Keep it", "Remove it")) !== "Remove it") return;
      cells()[cells().indexOf(cell) - 1]?.editor.focus();
      cell.draft.isRemoved = true;
      cellOf.delete(cell.draft);
      cell.view.remove();
      actions.changed();
    },
    changed() {
      try {
        keep(key, drafts);
      } catch {
        say("This browser does not keep your edits. Download the notebook before you leave the page.");
      }
    },
  };

  function show(draft: Draft) {
    if (!isCode(draft)) return showProse(draft.source, site, path);
    cellOf.set(draft, new Cell(draft, actions));
    return cellOf.get(draft)!.view;
  }

  async function reset() {
    const question = "Go back to the published notebook? Your edits to this one will be lost.";
    if ((await ask(question, "Keep my edits", "Reset")) !== "Reset") return;
    localStorage.removeItem(key);
    location.reload();
  }

  find("main").append(...drafts.filter((draft) => !draft.isRemoved).map(show));
  find("#run-all").onclick = () => session.run(cells());
  find("#stop").onclick = session.stop;
  find("#reset").onclick = reset;
  find("#download").onclick = async () => download(path.split("/").at(-1)!, await toFile(notebook, drafts));
  find("#tools").hidden = false;
  // Typing here would overwrite what was typed in another tab, so this one first catches up.
  const catchUp = () => isStale(key) && location.reload();
  for (const event of ["focus", "pageshow"]) addEventListener(event, catchUp);
  // A busy browser can hand over the other tab's edits after the focus.
  addEventListener("storage", () => document.hasFocus() && catchUp());
  session.start();
  await acceptFiles();
}
