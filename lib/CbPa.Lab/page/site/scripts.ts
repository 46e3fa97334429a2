// Adds a checked script or style sheet to the page.
import { checkedAddress, type Site } from "./site";

export async function include(site: Site, path: string) {
  const address = await checkedAddress(site, path);
  const tag = path.endsWith(".css")
    ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: address })
    : Object.assign(document.createElement("script"), { src: address, charset: "utf-8" });
  await new Promise((resolve, reject) => {
    tag.onload = resolve;
    tag.onerror = () =>
      reject(new Error(`The browser refused ${path}. The server's Content-Security-Policy must allow 'self'.`));
    document.head.append(tag);
  });
}

declare global {
  interface Window {
    /** How boot.ts hands over to main.ts. It is null from the moment that the lab begins to start. */
    labSite?: Site | null;
  }
}
