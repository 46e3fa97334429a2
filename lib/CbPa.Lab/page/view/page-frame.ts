// What is around every page: the bar, its menus, the status line, lasting warnings, and questions.
import { button, element } from "./dom";

export const main = element("main");
export const bar = element("div", { className: "bar" });
export const loading = element("progress", { ariaLabel: "Loading C#", hidden: true });
const status = element("span", { id: "status", role: "status" });
const warnings = element("div", { id: "warnings", role: "alert" });
export const header = element("header", {}, bar, element("div", { className: "line" }, status, loading), warnings);

export const say = (...parts: (Node | string)[]) => status.replaceChildren(...parts);

/** A warning stays until it is given again, by the same name, with nothing to say. */
export function warn(name: string, ...parts: (Node | string)[]) {
  const earlier = [...warnings.children].find((warning) => (warning as HTMLElement).dataset.name === name);
  const warning = element("p", {}, ...parts);
  warning.dataset.name = name;
  if (earlier?.textContent === warning.textContent) return;
  earlier?.remove();
  if (parts.length > 0) warnings.append(warning);
}

/** A button, and the panel that it opens. */
export function menu(id: string, label: string, panel: HTMLElement) {
  Object.assign(panel, { id, popover: "auto", ariaLabel: label });
  const opener = element("button", { type: "button", id: `show-${id}`, popoverTargetElement: panel }, label);
  panel.addEventListener("beforetoggle", () => panel.style.setProperty("--left", `${opener.offsetLeft}px`));
  panel.addEventListener("click", ({ target }) => (target as Element).closest("a, .closes") && panel.hidePopover());
  return [opener, panel] as const;
}

/** Resolves to the answer chosen, or to "" on Escape. It has no form, since a frame around the lab may forbid those. */
export function ask(question: string, answers: string[], field?: HTMLInputElement) {
  const buttons: HTMLButtonElement[] = answers.map((answer) => button(answer, () => dialog.close(answer)));
  const dialog = element(
    "dialog",
    { ariaLabel: question },
    element("p", {}, question),
    field ?? "",
    element("div", {}, ...buttons),
  );
  field?.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && (event.preventDefault(), buttons.at(-1)!.click()),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise<string>((resolve) =>
    dialog.addEventListener("close", () => (dialog.remove(), resolve(dialog.returnValue))),
  );
}

export function download(name: string, content: BlobPart) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);

  // A browser does not tell a page that its frame forbids downloads.
  const isFramed = self !== top;
  const advice = " If no file came, the frame around the lab needs allow-downloads. Your work is still here.";
  say(`${name} has been handed to the browser.${isFramed ? advice : ""}`);
}
