// Connects the lab to its window: storage, links, dropped files and leaving.
import { untilAnyBookIsStored } from "./model/books";
import "./site/scripts";
import { openStore } from "./storage/open";
import type { IndexedDbStore } from "./storage/indexed-db-store";
import { isPersistent, requestPersistence } from "./storage/persistence";
import { button, element } from "./view/dom";
import { loadPlotlyFrom } from "./view/figures";
import { cacheHandInStyles } from "./view/hand-in";
import { clearWarning, header, main, showWarning } from "./view/page-frame";
import { Lab } from "./view/lab";
import { downloadAllWork } from "./view/work-menu";

function warnOfUnstoredWork(store: IndexedDbStore) {
  const causes = {
    full: "This browser's storage is full",
    blocked: "This browser does not let the lab store anything",
  };
  const advice = "so your latest work is only on this page. Download it under My work before you leave.";
  store.onFailureChange = () => {
    if (store.failure) showWarning("storage", `${causes[store.failure]}, ${advice}`);
    else clearWarning("storage");
  };
  store.onFailureChange();
  addEventListener("beforeunload", (event) => {
    if (store.holdsUnstoredWork) event.preventDefault();
  });
  // A page that is restored from the back-forward cache has missed the changes that other tabs made.
  addEventListener("pageshow", (event) => {
    if (event.persisted && !store.holdsUnstoredWork) location.reload();
  });
}

async function warnOfDeletion(store: IndexedDbStore) {
  if (await isPersistent()) return;
  const notice = element(
    "aside",
    { id: "not-persistent", className: "lab-notice", ariaLabel: "Keeping your work" },
    element(
      "span",
      {},
      "This browser has not agreed to keep your work. " +
        "It may delete it, as Safari does after a week without a visit.",
    ),
    button("Download all my work", () => downloadAllWork(store)),
  );
  main.before(notice);
  // Firefox puts the request to the student, so it waits until there is work to keep.
  await untilAnyBookIsStored(store);
  if (await requestPersistence()) notice.remove();
}

function followLinks(lab: Lab) {
  addEventListener("popstate", () => void lab.showAddress());
  addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>("a[href^='?']:not([target])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void lab.go(link.href);
  });
}

// The events are captured, because an editor would paste a file that is dropped on it.
function acceptDrops(lab: Lab) {
  function onDrag(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") void lab.acceptFiles([...event.dataTransfer.files]);
  }
  addEventListener("dragover", onDrag, true);
  addEventListener("drop", onDrag, true);
}

function checkStyles() {
  const probe = document.head.appendChild(element("style"));
  if (probe.sheet) return;
  const advice = "The server's Content-Security-Policy must allow 'unsafe-inline' in style-src.";
  showWarning("styles", `Editors and charts will look broken. ${advice}`);
}

async function start() {
  const site = window.labSite!;
  const store = await openStore();
  const lab = new Lab(site, store);
  document.body.replaceChildren(header, main);
  loadPlotlyFrom(site);
  checkStyles();
  warnOfUnstoredWork(store);
  void warnOfDeletion(store);
  void untilAnyBookIsStored(store).then(() => cacheHandInStyles(site));
  followLinks(lab);
  acceptDrops(lab);
  await lab.showAddress();
}

start().catch((error: Error) =>
  document.body.prepend(element("p", { role: "alert" }, `The lab could not start. ${error.message}`)),
);
