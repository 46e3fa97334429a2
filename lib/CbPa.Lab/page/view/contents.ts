// Navigation: the list of notebooks, a page's sections, and its neighbours.
import { unpublishedBooks, type Book } from "../model/books";
import type { Course } from "../model/course";
import type { Records } from "../model/records";
import type { Site } from "../site/site";
import { Help, pageOf, pageOfBook } from "./address";
import { element } from "./dom";
import { main, menu } from "./page-frame";

const link = (href: string, text: string) =>
  element("a", { href, ariaCurrent: href === location.search ? "page" : null }, text);

function titleOf({ name, path, author, openedFrom }: Book, course: Course) {
  if (path) return `${name} (${course.paths.includes(path) ? "another copy" : "no longer in the course"})`;
  if (author) return `${name}, by ${author}`;
  return openedFrom && openedFrom !== name ? `${name}, from ${openedFrom}` : name;
}

export function notebooksMenu(site: Site, records: Records, course: Course) {
  const panel = element("nav", { className: "lab-list" });
  panel.addEventListener("beforetoggle", () => {
    const own = unpublishedBooks(records, course).map((book) => link(pageOfBook(book), titleOf(book, course)));
    panel.replaceChildren(
      ...site.notebooks.map(({ path, title }) => link(pageOf(path), title)),
      ...(own.length ? [element("h2", {}, "Your notebooks"), ...own] : []),
      element("hr"),
      link(pageOf(Help), "How to use the lab"),
      element("a", { href: "notices.txt" }, "Licences"),
    );
  });
  return menu("contents", "Notebooks", panel);
}

export function sectionsMenu() {
  const panel = element("nav", { className: "lab-list" });
  panel.addEventListener("beforetoggle", () =>
    panel.replaceChildren(
      ...[...main.querySelectorAll(".lab-prose :is(h1, h2)")].map((heading) => {
        const title = heading.cloneNode(true) as HTMLElement;
        title.querySelectorAll("a").forEach((inner) => inner.replaceWith(...inner.childNodes));
        const entry = element("a", { href: `#${heading.id}` }, ...title.childNodes);
        entry.onclick = (event) => {
          event.preventDefault();
          heading.scrollIntoView();
        };
        return entry;
      }),
    ),
  );
  return menu("sections", "Sections", panel);
}

export function neighbours(site: Site, path?: string) {
  const at = site.notebooks.findIndex((notebook) => notebook.path === path);
  const [before, after] = at < 0 ? [] : [site.notebooks[at - 1], site.notebooks[at + 1]];
  return element(
    "nav",
    { className: "lab-neighbours", ariaLabel: "The notebooks before and after" },
    before ? element("a", { href: pageOf(before.path), rel: "prev" }, `← ${before.title}`) : "",
    after ? element("a", { href: pageOf(after.path), rel: "next" }, `${after.title} →`) : "",
  );
}
