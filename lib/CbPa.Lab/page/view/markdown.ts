// Markdown, with its formulas and pictures, and with links that work inside the lab.
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Extras } from "../model/cells";
import type { Files } from "../model/files";
import { addressOf, load, type Site } from "../site/site";
import { pageOf } from "./address";
import { sanitize } from "./sanitize";

/** Where a text stands, which says what its links and pictures mean. */
export interface TextContext {
  site: Site;
  path: string;
  files?: Files;
  attachments?: Extras["attachments"];
}

const PictureTypes: Record<string, string> = { svg: "svg+xml", jpg: "jpeg" };

// As in Jupyter, a formula between $$ may begin and end anywhere in a paragraph. A $ before a digit is a price.
const formula: TokenizerAndRendererExtension = {
  name: "formula",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, dollars, tex] = /^(\$\$?)((?:\\[^]|[^\\$])+)\1(?!\d)/.exec(text) ?? [];
    return raw ? { type: "formula", raw, tex, displayMode: dollars === "$$" } : undefined;
  },
  renderer: ({ tex, displayMode }) =>
    katex.renderToString(tex as string, { displayMode: displayMode as boolean, throwOnError: false }),
};

// List<int>, and a<b and c>d, only look like tags.
function html({ text, block }: { text: string; block: boolean }) {
  const [, name, rest = ""] = /^<\/?([a-z][a-z\d]*)([^]*?)\/?>$/i.exec(text) ?? [];
  if (block || !name) return text;
  const hasOnlyWords = rest.trim() !== "" && !rest.includes("=");
  const isTag = !hasOnlyWords && !(document.createElement(name) instanceof HTMLUnknownElement);
  return isTag ? text : text.replace("<", "&lt;");
}
const markdown = new Marked(gfmHeadingId(), { extensions: [formula], renderer: { html } });

/** `pictures` settles when all of them are in it. */
export function renderMarkdown(text: string, context: TextContext) {
  // Under another name, a picture's address outlasts the cleaning, and is not fetched from the wrong folder meanwhile.
  const view = sanitize(markdown.parse(text, { async: false }).replace(/(<img\b[^>]*?\s)src=/gi, "$1data-src="));
  view.className = "prose";
  view.querySelectorAll<HTMLAnchorElement>("a[href]:not([href^='#'])").forEach((link) => relink(link, context));
  const pictures = [...view.querySelectorAll("img")].map(async (picture) => {
    const source = await sourceOf(picture.dataset.src ?? "", context).catch(() => undefined);
    if (source) picture.src = source;
    else picture.replaceWith(`[The lab has no picture ${picture.dataset.src}]`);
  });
  return { view, pictures: Promise.all(pictures) };
}

// Undefined for an address on another host.
function fileOf(address: string, { path }: TextContext) {
  try {
    const target = new URL(address, `file:///${path}`);
    return target.protocol === "file:"
      ? { file: decodeURIComponent(target.pathname.slice(1)).normalize(), hash: target.hash }
      : undefined;
  } catch {
    return { file: "", hash: "" };
  }
}

function relink(link: HTMLAnchorElement, context: TextContext) {
  const { file, hash } = fileOf(link.getAttribute("href")!, context) ?? {};
  if (file === undefined) link.target = "_blank";
  else if (!Object.hasOwn(context.site.files, file)) link.replaceWith(...link.childNodes);
  else if (file.endsWith(".ipynb")) link.href = pageOf(file) + hash;
  // Reading these in another tab leaves the running notebook alone.
  else if (/\.(md|csx)$/.test(file)) Object.assign(link, { href: pageOf(file) + hash, target: "_blank" });
  else Object.assign(link, { href: addressOf(context.site, file), target: "_blank" });
}

// A data: address, because a picture at a blob: address could be opened as a page of the lab's own.
async function sourceOf(address: string, context: TextContext) {
  if (address.startsWith("data:image/")) return address;
  const attached = Object.entries(
    context.attachments?.[decodeURIComponent(address.replace(/^attachment:/, ""))] ?? {},
  )[0];
  if (attached?.[0].startsWith("image/")) return `data:${attached[0]};base64,${[attached[1]].flat().join("")}`;

  const file = fileOf(address, context)?.file ?? "";
  const own = context.files?.all().find(({ path }) => `notebooks/${path}` === file);
  const bytes = own?.bytes ?? (Object.hasOwn(context.site.files, file) ? await load(context.site, file) : undefined);
  if (!bytes) return undefined;
  const ending = file.split(".").at(-1)!.toLowerCase();
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([bytes], { type: `image/${PictureTypes[ending] ?? ending}` }));
  return new Promise<string>((resolve) => (reader.onload = () => resolve(reader.result as string)));
}
