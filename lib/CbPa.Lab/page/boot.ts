// Starts the page, or says why it cannot. This script is inside index.html, so that a reload always replaces a bad
// cached copy. It is also published as boot.js, for servers that forbid scripts inside a page.
import { include } from "./site/scripts";
import { readSite } from "./site/site";

async function boot() {
  if (location.protocol === "file:") {
    throw new Error("The lab cannot be opened as a file. It must come from a web server.");
  }
  if (origin === "null") {
    throw new Error(
      "The page around the lab shuts it off. Its frame needs allow-same-origin, or open the lab in a tab of its own.",
    );
  }
  if (!("popover" in document.body && "toSpliced" in [] && CSS.supports("color", "light-dark(red, red)"))) {
    throw new Error("This browser is too old for the lab. Use one from 2024 or later.");
  }

  const site = (window.labSite = await readSite());
  await include(site, "style.css");
  await include(site, "page.js");
}

if (window.labSite === undefined) {
  window.labSite = null;
  const message = document.querySelector("#boot")!;
  message.textContent = "Loading the lab.";
  boot().catch((error: Error) => {
    const again = Object.assign(document.createElement("button"), {
      textContent: "Try again",
      onclick: () => location.reload(),
    });
    message.replaceChildren(`The lab could not start. ${error.message} `, again);
  });
}
