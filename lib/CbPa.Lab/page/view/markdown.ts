// Markdown and its formulas, drawn by the packages that VS Code uses, with links and pictures that work in the lab.
import { tex } from "@mdit/plugin-tex";
import mathPlugin from "@vscode/markdown-it-katex";
import GithubSlugger from "github-slugger";
import katex from "katex";
import MarkdownIt from "markdown-it";
import type { Extras } from "../model/cells";
import { InputFolder, type Files } from "../model/files";
import { addressOf, load, type Site } from "../site/site";
import { pageOf } from "./address";
import { element } from "./dom";
import { sanitize } from "./sanitize";

/** Where a text stands, which says what its links and pictures mean. */
export interface TextContext {
  site: Site;
  path: string;
  files?: Files;
  attachments?: Extras["attachments"];
}

const PictureAdvice = `Add yours under Files, and write its address as ${InputFolder}/name.`;
const PictureTypes: Record<string, string> = { svg: "svg+xml", jpg: "jpeg" };

// The package is CommonJS, so a bundler puts its default export one level down.
const vsCodeMath = (mathPlugin as unknown as { default: typeof mathPlugin }).default;

const markdown = new MarkdownIt({ html: true, linkify: true })
  // This one only finds \( \) and \[ \]. The next one draws all formulas.
  .use(tex, { delimiters: "brackets", render: () => "" })
  .use(vsCodeMath, { katex, enableBareBlocks: true, enableFencedBlocks: true, enableMathBlockInHtml: true });
markdown.linkify.set({ fuzzyLink: false }); // or a file's name, such as notes.md, would become a link
markdown.validateLink = () => true; // because the HTML is sanitized afterwards

// List<int>, and a<b and c>d, only look like tags.
markdown.renderer.rules.html_inline = (tokens, at) => {
  const text = tokens[at]!.content;
  const [, name, rest = ""] = /^<\/?([a-z][a-z\d]*)([^]*?)\/?>$/i.exec(text) ?? [];
  if (!name) return text;
  const hasOnlyWords = rest.trim() !== "" && !rest.includes("=") && rest.trim() !== "open";
  const isTag = !hasOnlyWords && !(document.createElement(name) instanceof HTMLUnknownElement);
  return isTag ? text : text.replace("<", "&lt;");
};

/** `pictures` settles when all of them are in it. */
export function renderMarkdown(text: string, context: TextContext) {
  // A picture's address is renamed, so that sanitizing keeps it and the browser does not yet fetch it.
  const view = sanitize(markdown.render(text).replace(/(<img\b[^>]*?\s)src=/gi, "$1data-src="));
  view.className = "lab-prose";
  const slugger = new GithubSlugger();
  for (const heading of view.querySelectorAll("h1, h2, h3, h4, h5, h6")) {
    heading.id ||= slugger.slug(heading.textContent);
  }
  view.querySelectorAll(".katex-display").forEach(wrapFormula);
  view.querySelectorAll<HTMLAnchorElement>("a[href]:not([href^='#'])").forEach((link) => relink(link, context));
  const pictures = [...view.querySelectorAll("img")].map(async (picture) => {
    const source = await sourceOf(picture.dataset.src ?? "", context).catch(() => undefined);
    if (source) picture.src = source;
    else picture.replaceWith(`[The lab has no picture ${picture.dataset.src}. ${PictureAdvice}]`);
  });
  return { view, pictures: Promise.all(pictures) };
}

// A wide formula scrolls in a box of ours, so that our styles never apply to KaTeX's own elements.
function wrapFormula(formula: Element) {
  const box = element("span", { className: "lab-formula", tabIndex: 0 });
  formula.replaceWith(box);
  box.append(formula);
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
