// Joins the lab to its window: storage, links, dropped files and leaving.
import "./site/scripts";
import { openShelf } from "./storage/open";
import type { Shelf } from "./storage/shelf";
import { element } from "./view/dom";
import { drawChartsFrom } from "./view/figures";
import { header, main, warn } from "./view/frame";
import { Lab } from "./view/lab";

function guardWork(shelf: Shelf) {
  const causes = {
    full: "This browser's storage is full",
    blocked: "This browser does not let the lab store anything",
  };
  const advice = "so your latest work is only on this page. Download it under My work before you leave.";
  shelf.onTrouble = () => (shelf.failure ? warn("storage", `${causes[shelf.failure]}, ${advice}`) : warn("storage"));
  shelf.onTrouble();
  addEventListener("beforeunload", (event) => shelf.holdsUnstoredWork && event.preventDefault());
  // A page that comes back from the browser's memory has missed what other tabs said.
  addEventListener("pageshow", (event) => event.persisted && !shelf.holdsUnstoredWork && location.reload());
}

function followLinks(lab: Lab) {
  addEventListener("popstate", () => void lab.follow());
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>("a[href^='?']:not([target])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void lab.go(link.href);
  });
}

// Captured, because an editor would paste a file that is dropped on it.
function acceptDrops(lab: Lab) {
  function onDrag(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void lab.take([...event.dataTransfer.files]);
  }
  addEventListener("dragover", onDrag, true);
  addEventListener("drop", onDrag, true);
}

function checkStyles() {
  const probe = document.head.appendChild(element("style"));
  if (!probe.sheet)
    warn(
      "styles",
      "Editors and charts will look broken. The server's Content-Security-Policy must allow 'unsafe-inline' in style-src.",
    );
}

async function start() {
  const site = window.labSite!;
  const shelf = await openShelf();
  const lab = new Lab(site, shelf);
  document.body.replaceChildren(header, main);
  drawChartsFrom(site);
  checkStyles();
  guardWork(shelf);
  followLinks(lab);
  acceptDrops(lab);
  await lab.follow();
}

start().catch((error: Error) =>
  document.body.prepend(element("p", { role: "alert" }, `The lab could not start. ${error.message}`)),
);
