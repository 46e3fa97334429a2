// Shows the notebook or the page of the manual that the address names.
import { element, find, say } from "./dom";
import type { Notebook } from "./ipynb";
import { openNotebook } from "./notebook";
import { pageOf, showProse } from "./prose";
import { load, readSite } from "./site";

const Help = "docs/lab.md";

async function open() {
  say("");
  const site = await readSite();
  const path = new URLSearchParams(location.search).get("open") ?? site.notebooks[0]!.path;
  const links = [...site.notebooks, { path: Help, title: "How to use the lab" }].map((page) =>
    element("a", { href: pageOf(page.path), ariaCurrent: page.path === path ? "page" : null }, page.title));
  find("#contents").append(...links, element("a", { href: "notices.txt" }, "Licences"));
  if (!(path in site.files)) return say(`This lab has no ${path}. Choose one of the notebooks.`);

  const text = new TextDecoder().decode(await load(site, path));
  if (path.endsWith(".ipynb")) await openNotebook(JSON.parse(text) as Notebook, site, path);
  else find("main").append(showProse(text, site, path));
  document.title = `${find<HTMLElement | null>("h1")?.textContent ?? path} · CbPa lab`;
  document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
}

open().catch((error: Error) => say(`The lab could not open this page: ${error.message}. Try reloading it.`));
