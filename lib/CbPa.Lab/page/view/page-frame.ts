// What is around every page: the bar, its menus, the status line, lasting warnings, and questions.
import { button, element } from "./dom";

export const main = element("main");
export const bar = element("div", { className: "lab-bar" });
export const loading = element("progress", { ariaLabel: "Loading C#", hidden: true });
const statusLine = element("span", { id: "status", className: "lab-status", role: "status" });
const warnings = element("div", { id: "warnings", className: "lab-warnings", role: "alert" });
export const header = element(
  "header",
  { className: "lab-header" },
  bar,
  element("div", { className: "lab-line" }, statusLine, loading),
  warnings,
);

export const showStatus = (...parts: (Node | string)[]) => statusLine.replaceChildren(...parts);

const warningNamed = (name: string) => warnings.querySelector(`[data-name="${name}"]`);

export const clearWarning = (name: string) => warningNamed(name)?.remove();

/** A warning stays until it is cleared, or another of the same name replaces it. */
export function showWarning(name: string, ...parts: (Node | string)[]) {
  const earlier = warningNamed(name);
  const warning = element("p", {}, ...parts);
  warning.dataset.name = name;
  if (earlier?.textContent === warning.textContent) return;
  earlier?.remove();
  warnings.append(warning);
}

/** A button, and the panel that it opens. */
export function menu(id: string, label: string, panel: HTMLElement) {
  Object.assign(panel, { id, popover: "auto", ariaLabel: label });
  const opener = element("button", { type: "button", id: `show-${id}`, popoverTargetElement: panel }, label);
  panel.addEventListener("beforetoggle", () => panel.style.setProperty("--left", `${opener.offsetLeft}px`));
  panel.addEventListener("click", ({ target }) => {
    if ((target as Element).closest("a, .lab-closes")) panel.hidePopover();
  });
  return [opener, panel] as const;
}

/**
 * Resolves to the key of the answer that is chosen, or to undefined on Escape. The dialog has no form, because a frame
 * around the lab may forbid forms.
 */
export function askUser<Key extends string>(question: string, answers: Record<Key, string>, field?: HTMLInputElement) {
  const buttons: HTMLButtonElement[] = Object.entries<string>(answers).map(([key, label]) =>
    button(label, () => dialog.close(key)),
  );
  const dialog = element(
    "dialog",
    { ariaLabel: question },
    element("p", {}, question),
    field ?? "",
    element("div", {}, ...buttons),
  );
  field?.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    buttons.at(-1)!.click();
  });
  document.body.append(dialog);
  dialog.showModal();
  return new Promise<Key | undefined>((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve((dialog.returnValue as Key) || undefined);
    }),
  );
}

export function download(name: string, content: BlobPart) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);

  // A browser does not tell a page that its frame forbids downloads.
  const isFramed = self !== top;
  const advice = " If no file came, the frame around the lab needs allow-downloads. Your work is still here.";
  showStatus(`${name} has been handed to the browser.${isFramed ? advice : ""}`);
}
