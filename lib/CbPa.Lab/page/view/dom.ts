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

export const button = (text: string, action: () => unknown, more: Partial<HTMLButtonElement> = {}) =>
  element("button", { type: "button", onclick: () => action(), ...more }, text);

/** Leaves the same text alone, or a screen reader would read it again. */
export function setText(place: HTMLElement, text: string) {
  if (place.textContent !== text) place.textContent = text;
}

export const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;
