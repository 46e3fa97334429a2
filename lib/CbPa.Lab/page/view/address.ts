// The addresses of the lab's pages.
import type { Book } from "../model/books";

export const Help = "docs/lab.md";

/** Of a notebook of the course, or a page of the manual. */
export const pageOf = (path: string) => `?open=${encodeURIComponent(path).replaceAll("%2F", "/")}`;

export const pageOfBook = (book: Book) => `?own=${encodeURIComponent(book.id)}`;
