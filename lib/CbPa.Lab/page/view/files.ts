// The Files panel: what cells have saved, and the student's own inputs.
import type { Bytes } from "../model/digest";
import { InputFolder, MaxMegabytes, type Files } from "../model/files";
import type { Workbook } from "../model/workbook";
import { load, type Site } from "../site/site";
import { button, element, setText } from "./dom";
import { PlotlyFile } from "./figures";
import { download, menu, showStatus } from "./page-frame";

/** Adds files that the student chose or dropped, and says what became of each. Returns whether any was added. */
export async function addFiles(target: Files, chosen: File[]) {
  const messages: string[] = [];
  let isAnyAdded = false;
  for (const file of chosen) {
    if (file.size > MaxMegabytes * 1e6) {
      messages.push(`${file.name} is too large. The limit is ${MaxMegabytes} MB.`);
      continue;
    }

    const content = await file.arrayBuffer().catch(() => undefined);
    if (!content) {
      messages.push(`${file.name} cannot be read. Add files, not folders.`);
      continue;
    }

    target.add(file.name, new Uint8Array(content));
    messages.push(`A notebook can now read "${InputFolder}/${file.name}".`);
    isAnyAdded = true;
  }
  if (messages.length > 0) showStatus(messages.join(" "));
  return isAnyAdded;
}

export class FilesPanel {
  readonly parts;
  private readonly saved = element("ul", { id: "saved" });
  private readonly own = element("ul", { id: "own" });

  constructor(
    private readonly workbook: Workbook,
    private readonly site: Site,
  ) {
    const chooser = element("input", {
      type: "file",
      id: "choose",
      multiple: true,
      ariaLabel: "Add files of your own",
    });
    chooser.onchange = () => this.add([...chooser.files!]).then(() => (chooser.value = ""));
    this.parts = menu(
      "files",
      "Files",
      element(
        "section",
        { className: "lab-files" },
        element("h2", {}, "Your files"),
        element(
          "p",
          {},
          "To use a file of your own, such as a node table, drop it on the page or choose it here. " +
            "It stays in this browser.",
        ),
        chooser,
        this.own,
        element("h2", {}, "Saved by cells"),
        this.saved,
      ),
    );
    this.parts[1].addEventListener("beforetoggle", () => this.list());
  }

  draw() {
    const count = this.workbook.files.all().length + this.written().size;
    setText(this.parts[0], count ? `Files (${count})` : "Files");
    if (this.parts[1].matches(":popover-open")) this.list();
  }

  async add(files: File[]) {
    if (await addFiles(this.workbook.files, files)) this.parts[1].togglePopover(true);
  }

  private written() {
    return new Map(
      this.workbook.code
        .map(({ id }) => this.workbook.statusOf(id))
        .flatMap(({ run, state }) =>
          Object.entries(run?.wrote ?? {}).map(
            ([path, bytes]) => [path, { bytes, isOld: state === "outdated" }] as const,
          ),
        ),
    );
  }

  private list() {
    const saved = [...this.written()].map(([path, { bytes, isOld }]) =>
      element(
        "li",
        {},
        button(path, () => this.save(path, bytes)),
        isOld ? element("span", { className: "lab-reason" }, "Out of date") : "",
      ),
    );
    this.saved.replaceChildren(
      ...(saved.length ? saved : [element("li", {}, "What a cell saves or exports appears here.")]),
    );
    this.own.replaceChildren(
      ...this.workbook.files.all().map(({ path, bytes }) =>
        element(
          "li",
          {},
          element("code", { title: "A cell reads it by this name" }, JSON.stringify(path)),
          button("Download", () => download(path.split("/").at(-1)!, bytes)),
          button("Remove", () => this.workbook.files.remove(path)),
        ),
      ),
    );
  }

  // A figure's page is downloaded alone, so it takes plotly.js along inside it.
  private async save(path: string, bytes: Bytes) {
    const name = path.split("/").at(-1)!;
    if (!name.endsWith(".html")) return download(name, bytes);
    const inline = `<script>${new TextDecoder().decode(await load(this.site, PlotlyFile))}</script>`;
    download(
      name,
      new TextDecoder().decode(bytes).replace(`<script src="${PlotlyFile}"></script>`, () => inline),
    );
  }
}
