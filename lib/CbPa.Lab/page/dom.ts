// Small helpers for the page. Strings given to them become text, never markup.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

export const find = <Found = HTMLElement>(selector: string) => document.querySelector(selector) as Found;

export const button = (text: string, action: () => unknown) => element("button", { onclick: action }, text);

export const say = (status: string) => find("#status").replaceChildren(status);

/** Resolves to the answer chosen, or to "" on Escape. */
export function ask(question: string, ...answers: string[]) {
  const dialog = find<HTMLDialogElement>("dialog");
  find("#question").replaceChildren(question);
  find("dialog form").replaceChildren(...answers.map((value) => element("button", { value }, value)));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise<string>((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue)));
}

export function download(name: string, content: BlobPart) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
