// The lab as a whole. It goes from page to page in place, so that C# stays loaded and unstored work is not lost.
import { bookAt, booksOf, runsKey, type Book } from "../model/books";
import type { FileCell } from "../model/cells";
import { followRenames, latestEdition, openCourse } from "../model/course";
import { digestOfTexts } from "../model/digest";
import { Files, filesKey } from "../model/files";
import { readNotebook } from "../model/ipynb";
import { Workbook } from "../model/workbook";
import { CSharp } from "../runtime/csharp";
import { load, NewEditionError, type Site } from "../site/site";
import type { IndexedDbStore } from "../storage/indexed-db-store";
import { pageOfBook } from "./address";
import { neighbours, notebooksMenu, sectionsMenu } from "./contents";
import { button, element } from "./dom";
import { toImage } from "./figures";
import { addFiles, FilesPanel } from "./files";
import { bar, clearWarning, loading, main, showStatus, showWarning } from "./page-frame";
import { NotebookView } from "./notebook";
import { renderMarkdown } from "./markdown";
import { isNotebookFile } from "./transfer";
import { openFiles, workMenu, type WorkContext } from "./work-menu";

const ReadyStatus = "Ready. Shift+Enter runs a cell.";
const OldEditionWarning = "Another tab has a newer edition of the course. Your work is kept if you reload. ";
const FallbackWarning =
  "The fast runtime could not run a cell, so a slower one has taken over. Stop brings the fast one back.";

function originOf({ book, edition }: Workbook) {
  if (book.path) return edition ? "" : "The course does not show this work any more. Here is your copy.";
  if (!book.openedFrom) return "";
  return `${book.author ? `By ${book.author}.` : "It names no author."} Opened from ${book.openedFrom}.`;
}

export class Lab {
  private readonly course;
  private readonly work: WorkContext;
  private csharp?: CSharp;
  private open?: { notebook: NotebookView; files: FilesPanel };
  private shown?: string;

  constructor(
    private readonly site: Site,
    private readonly store: IndexedDbStore,
  ) {
    const paths = site.notebooks.map(({ path }) => path);
    this.course = openCourse(store, digestOfTexts(JSON.stringify(site.files)), paths);
    this.work = { store, course: this.course, show: (book) => this.showBook(book) };
    store.watch(() => {
      if (latestEdition(store) <= this.course.edition) return;
      showWarning(
        "edition",
        OldEditionWarning,
        button("Reload", () => location.reload()),
      );
    });
  }

  go(address: string) {
    history.pushState(null, "", address);
    return this.showAddress();
  }

  /** Shows the page that the address names. */
  async showAddress() {
    if (this.shown !== location.search) {
      const wanted = (this.shown = location.search);
      const show = await this.loadPage(new URLSearchParams(wanted)).catch(
        (error: Error) => () => this.showFailure(error.message),
      );
      if (this.shown !== wanted) return;
      this.close();
      show();
      document.title = `${main.querySelector("h1")?.textContent ?? "A notebook"} · CbPa lab`;
      scrollTo(0, 0);
    }
    if (location.hash) document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
  }

  async acceptFiles(dropped: File[]) {
    const inputs = dropped.filter((file) => !isNotebookFile(file));
    if (this.open) await this.open.files.add(inputs);
    else await addFiles(new Files(this.store, ""), inputs);
    await openFiles(dropped.filter(isNotebookFile), this.work);
  }

  private async showBook(book?: Book) {
    this.shown = undefined; // so that the page is shown anew even if its address stays
    await this.go(book ? pageOfBook(book) : location.pathname);
  }

  // Fetches what a page needs, and gives the function that shows it.
  private async loadPage(query: URLSearchParams) {
    const { site, store, course } = this;
    const loadCells = async (path: string) => readNotebook(await load(site, path)).cells;
    // If a notebook cannot be fetched, the work stays listed under its old name, and the next page tries again.
    await followRenames(store, course, loadCells).catch(() => {});

    const path = query.get("open") ?? site.notebooks[0]?.path ?? "";
    if (query.has("own") || !Object.hasOwn(site.files, path)) {
      const book = booksOf(store).find((book) =>
        query.has("own") ? book.id === query.get("own") : [book.path, ...(book.earlierPaths ?? [])].includes(path),
      );
      if (!book) {
        throw new Error(query.has("own") ? "This browser has no such notebook of yours." : `This lab has no ${path}.`);
      }
      const isPublished =
        book.path && course.paths.includes(book.path) && bookAt(store, course, book.path).id === book.id;
      if (!isPublished) return this.prepare(book);
      return this.prepare(bookAt(store, course, book.path!), await loadCells(book.path!));
    }

    if (path.endsWith(".ipynb")) return this.prepare(bookAt(store, course, path), await loadCells(path));
    const text = new TextDecoder().decode(await load(site, path));
    return () => this.showText(path, text);
  }

  private async prepare(book: Book, edition?: FileCell[]) {
    await this.store.load(runsKey(book.id), filesKey(book.id));
    return () => this.showNotebook(new Workbook(this.store, book, this.site.library, edition));
  }

  private close() {
    this.open?.notebook.close();
    this.open?.notebook.workbook.close();
    this.open = undefined;
    showStatus("");
  }

  private buildToolbar(notebook?: NotebookView, ...more: Node[]) {
    const menus = [
      ...notebooksMenu(this.site, this.store, this.course),
      ...sectionsMenu(),
      ...workMenu(this.work, notebook),
      ...more,
    ];
    bar.replaceChildren(
      element("div", {}, ...menus),
      element("div", { className: "lab-running" }, ...(notebook?.tools ?? [])),
    );
  }

  private showFailure(cause: string) {
    this.buildToolbar();
    const again = button("Try again", () => location.reload());
    main.replaceChildren(
      element("h1", {}, "This page cannot be opened"),
      element("p", { role: "alert" }, `${cause} `, again),
    );
  }

  private showText(path: string, text: string) {
    this.buildToolbar();
    const code = [element("h1", {}, path.split("/").at(-1)!), element("pre", {}, text)];
    main.replaceChildren(...(path.endsWith(".md") ? [renderMarkdown(text, { site: this.site, path }).view] : code));
  }

  private showNotebook(workbook: Workbook) {
    const { site } = this;
    const textContext = { site, path: `notebooks/${workbook.book.name}`, files: workbook.files };
    const notebook = new NotebookView(workbook, textContext, (this.csharp ??= this.startCSharp()));
    const files = new FilesPanel(workbook, site);
    this.open = { notebook, files };
    workbook.onChange = () => {
      notebook.draw();
      files.draw();
    };
    this.buildToolbar(notebook, ...files.parts);

    const note = element("p", { id: "origin", className: "lab-note" }, originOf(workbook));
    main.replaceChildren(note, notebook.view, neighbours(site, workbook.book.path));
    notebook.draw();
    files.draw();
    showStatus(this.csharp.isReady ? ReadyStatus : "Loading C#. You can read meanwhile.");
  }

  private startCSharp() {
    let isFirstStart = true;
    const csharp = new CSharp(this.site, {
      loading(share) {
        loading.hidden = false;
        if (Number.isNaN(share)) loading.removeAttribute("value");
        else loading.value = share;
      },
      progress: (share) => this.open?.notebook.showProgress(share),
      toImage: (figure, options) => toImage(figure, options).catch(() => null),
      crashed: () => {
        if (this.open) this.open.notebook.stop("crashed");
        else csharp.restart();
      },
      fallBack: () => {
        if (this.open) this.open.notebook.runner.startAgain();
        else csharp.restart();
      },
      ready: () => {
        loading.hidden = true;
        if (csharp.isFallingBack) showWarning("slow", FallbackWarning);
        else clearWarning("slow");
        if (isFirstStart && this.open && !this.open.notebook.runner.isBusy) showStatus(ReadyStatus);
        isFirstStart = false;
      },
      failed(error) {
        loading.hidden = true;
        isFirstStart = true;
        showStatus("You can read and write, but not run.");
        const reloads = error.name === NewEditionError.Name;
        function again() {
          if (reloads) return location.reload();
          clearWarning("start");
          csharp.restart();
        }
        showWarning("start", `C# could not start. ${error.message} `, button(reloads ? "Reload" : "Try again", again));
      },
    });
    csharp.restart();
    return csharp;
  }
}
