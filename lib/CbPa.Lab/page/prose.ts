// Markdown, with its formulas and with links that work inside the lab.
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import { clean } from "./outputs";
import { addressOf, type Site } from "./site";

// As in Jupyter, a formula between $$ may begin and end anywhere in a paragraph.
const formula: TokenizerAndRendererExtension = {
  name: "formula",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, dollars, tex] = /^(\$\$?)((?:\\[^]|[^\\$])+)\1/.exec(text) ?? [];
    return raw ? { type: "formula", raw, tex, displayMode: dollars === "$$" } : undefined;
  },
  renderer: ({ tex, displayMode }) =>
    katex.renderToString(tex as string, { displayMode: displayMode as boolean, throwOnError: false }),
};
const markdown = new Marked(gfmHeadingId(), { extensions: [formula] });

/** The address at which the lab shows a notebook or a page of the manual. */
export const pageOf = (path: string) => `?open=${encodeURIComponent(path).replaceAll("%2F", "/")}`;

export function showProse(text: string, site: Site, path: string) {
  const view = clean(markdown.parse(text, { async: false }));
  view.className = "prose";
  for (const link of view.querySelectorAll<HTMLAnchorElement>("a[href]:not([href^='#'])")) {
    const target = new URL(link.getAttribute("href")!, `file:///${path}`);
    const file = decodeURIComponent(target.pathname.slice(1));
    if (target.protocol !== "file:") link.target = "_blank";
    else if (!(file in site.files)) link.replaceWith(...link.childNodes); // such as solutions that were left out
    else if (file.endsWith(".ipynb")) link.href = pageOf(file) + target.hash;
    // Reading these in another tab leaves the running notebook alone.
    else if (file.endsWith(".md")) Object.assign(link, { href: pageOf(file) + target.hash, target: "_blank" });
    else Object.assign(link, { href: addressOf(site, file), target: "_blank" });
  }
  return view;
}
