// Removes scripts and other active content from the markup of a cell or a file.
import DOMPurify from "dompurify";
import { element } from "./dom";

export function sanitize(html: string) {
  const options = {
    FORBID_TAGS: ["style", "form", "dialog"],
    FORBID_ATTR: ["popover", "popovertarget"],
    ADD_TAGS: ["semantics", "annotation"],
  };
  const view = element("div", {}, DOMPurify.sanitize(html, { ...options, RETURN_DOM_FRAGMENT: true })!);
  // What can scroll sideways must be reachable by keyboard.
  view.querySelectorAll<HTMLElement>("table, pre").forEach((wide) => (wide.tabIndex = 0));
  view.querySelectorAll("th:empty").forEach((corner) => corner.replaceWith(element("td")));
  return view;
}
