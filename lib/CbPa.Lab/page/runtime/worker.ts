// Runs .NET away from the page, so that the page stays alive while a cell works, and can end it.
import { expose, wrap, type Endpoint } from "comlink";
import { checkedAddress, load, type Site } from "../site/site";
import { PlainRuntime, type Bridge, type Page } from "./protocol";

/** As much of dotnet.js as is used here. */
interface Dotnet {
  withModuleConfig(config: { onAbort(): unknown; onExit(): unknown }): Dotnet;
  withResourceLoader(loader: (type: string, name: string) => string | Response | Promise<Response>): Dotnet;
  create(): Promise<{
    Module: { FS: FileSystem };
    setModuleImports(name: string, imports: object): void;
    getAssemblyExports(name: string): Promise<{ CbPa: { Lab: { Bridge: Bridge } } }>;
    runMain(): Promise<number>;
  }>;
}

interface FileSystem {
  lookupPath: (path: string, options: unknown) => unknown;
}

const page = wrap<Page>(self as Endpoint);
let bridge: Bridge;

function requireWebAssembly() {
  if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser.");
  try {
    new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
  } catch {
    throw new Error(
      "The server's Content-Security-Policy forbids WebAssembly. Its script-src needs 'wasm-unsafe-eval'.",
    );
  }
}

// Every use of a file begins by looking up its path, so this tells which files a cell depends on.
function watchPaths(files: FileSystem) {
  const [lookupPath, seen] = [files.lookupPath, new Set<string>()];
  files.lookupPath = (path, options) => {
    seen.add(path);
    return lookupPath(path, options);
  };
  return () => {
    const paths = [...seen];
    seen.clear();
    return paths;
  };
}

// All is fetched and checked first, since dotnet.js would hide why a file is missing.
async function fetchAll(site: Site, fallsBack: boolean) {
  const paths = Object.keys(site.files).filter((path) => fallsBack || !path.startsWith(PlainRuntime));
  const isInput = (path: string) => site.inputs.includes(path);
  const parts = paths.filter((path) => isInput(path) || path.endsWith(".wasm.gz"));
  const scripts = paths.filter((path) => /^runtime\/.*\.js$/.test(path));
  let loaded = 0;
  const [contents, addresses] = await Promise.all([
    Promise.all(
      parts.map(async (path) => {
        const bytes = await load(site, path);
        void page.loading(++loaded / parts.length);
        return [path, bytes] as const;
      }),
    ),
    Promise.all(scripts.map(async (path) => [path, await checkedAddress(site, path)] as const)),
  ]);
  return {
    inputs: contents.filter(([path]) => isInput(path)),
    contents: new Map(contents),
    addresses: new Map(addresses),
  };
}

async function start(site: Site, fallsBack: boolean) {
  requireWebAssembly();
  const { inputs, contents, addresses } = await fetchAll(site, fallsBack);
  const find = <Found>(files: Map<string, Found>, name: string) =>
    (files.get(PlainRuntime + name) ?? files.get(`runtime/${name}`))!;
  const part = (name: string) =>
    new Response(find(contents, `${name}.gz`), { headers: { "Content-Type": "application/wasm" } });
  const { dotnet } = (await import(find(addresses, "dotnet.js"))) as { dotnet: Dotnet };
  const runtime = await dotnet
    .withModuleConfig({ onAbort: () => page.crashed(), onExit: () => page.crashed() })
    .withResourceLoader((type, name) => (type === "dotnetjs" ? find(addresses, name) : Promise.resolve(part(name))))
    .create();
  contents.clear();
  const { output, progress, wrote, toImage } = page;
  runtime.setModuleImports("page", { output, progress, wrote, toImage, pathsSeen: watchPaths(runtime.Module.FS) });
  bridge = (await runtime.getAssemblyExports("CbPa.Lab")).CbPa.Lab.Bridge;
  await runtime.runMain();
  inputs.forEach(([path, bytes]) => bridge.AddCourseFile(path, bytes));
}

const worker = {
  start,
  call: (name: keyof Bridge, values: unknown[]) => (bridge[name] as (...values: unknown[]) => unknown)(...values),
};
export type LabWorker = typeof worker;
expose(worker);
