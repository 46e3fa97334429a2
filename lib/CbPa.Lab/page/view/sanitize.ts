// Markup from a cell or a file, with all that could run or reach out taken away.
import DOMPurify from "dompurify";
import { element } from "./dom";

export function clean(html: string) {
  const options = {
    FORBID_TAGS: ["style", "form", "dialog"],
    FORBID_ATTR: ["popover", "popovertarget"],
    ADD_TAGS: ["semantics", "annotation"],
  };
  const view = element("div", {}, DOMPurify.sanitize(html, { ...options, RETURN_DOM_FRAGMENT: true })!);
  // What may scroll sideways must be within the keyboard's reach.
  view.querySelectorAll<HTMLElement>("table, pre, .katex-display").forEach((wide) => (wide.tabIndex = 0));
  view.querySelectorAll("th:empty").forEach((corner) => corner.replaceWith(element("td")));
  return view;
}
