// Bundles the page into the folder that is named, or with --tests, runs the model's tests.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

const outdir = process.argv[2];
const common = { bundle: true, target: "es2023", logLevel: "warning" };

if (outdir === "--tests") {
  const folder = "obj/tests";
  const tests = readdirSync("page/model").filter((name) => name.endsWith(".test.ts"));
  const entryPoints = tests.map((name) => `page/model/${name}`);
  await build({ ...common, entryPoints, outdir: folder, platform: "node", format: "esm", packages: "external" });
  execFileSync(process.execPath, ["--test", ...tests.map((name) => `${folder}/${name.replace(/ts$/, "js")}`)], {
    stdio: "inherit",
  });
} else {
  const loader = { ".woff2": "file", ".woff": "empty", ".ttf": "empty" };
  const page = { ...common, outdir, loader, minify: true };
  await build({ ...page, entryPoints: { boot: "page/boot.ts", page: "page/main.ts", style: "page/view/style.css" } });
  await build({
    ...page,
    entryPoints: { "hand-in": "page/view/hand-in.css" },
    loader: { ...loader, ".woff2": "dataurl" },
  });
  await build({ ...page, entryPoints: { worker: "page/runtime/worker.ts" }, format: "esm" });

  const boot = readFileSync(`${outdir}/boot.js`, "utf8").trim().replaceAll("\r", "");
  const hash = `sha256-${createHash("sha256").update(boot).digest("base64")}`;
  const html = readFileSync("page/index.html", "utf8")
    .replace("BOOT-HASH", hash)
    .replace("BOOT-SCRIPT", () => boot);
  writeFileSync(`${outdir}/index.html`, html);
}
