// Runs .NET away from the page, so that the page stays alive while a cell works, and can end it.
import { expose, wrap, type Endpoint } from "comlink";
import type { Page } from "./runtime";
import { addressOf, load, type Bytes, type Site } from "./site";

/** The exports of Worker/Bridge.cs. */
interface Bridge {
  Write(path: string, bytes: Bytes): void;
  Run(code: string): Promise<string>;
  Move(request: string): string;
  Complete(code: string): string;
  PlotlyScript(): Bytes;
}

/** As much of dotnet.js as is used here. */
interface Dotnet {
  withModuleConfig(config: { onAbort(): unknown; onExit(): unknown }): Dotnet;
  withResourceLoader(loader: (type: string, name: string) => string | Promise<Response>): Dotnet;
  create(): Promise<{
    setModuleImports(name: string, imports: object): void;
    getAssemblyExports(name: string): Promise<{ CbPa: { Lab: { Bridge: Bridge } } }>;
    runMain(): Promise<number>;
  }>;
}

const page = wrap<Page>(self as Endpoint);
let bridge: Bridge;

async function start(site: Site) {
  const paths = Object.keys(site.files);
  const total = paths.filter((path) => path.endsWith(".wasm.gz")).length;
  let loaded = 0;
  async function loadPart(name: string) {
    const bytes = await load(site, `runtime/${name}.gz`);
    void page.loading(++loaded / total);
    return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
  }

  const { dotnet } = (await import(addressOf(site, "runtime/dotnet.js"))) as { dotnet: Dotnet };
  const runtime = await dotnet
    .withModuleConfig({ onAbort: () => page.crashed(), onExit: () => page.crashed() })
    .withResourceLoader((type, name) => (type === "dotnetjs" ? addressOf(site, `runtime/${name}`) : loadPart(name)))
    .create();
  const { output, progress, saved, toImage } = page;
  runtime.setModuleImports("page", { output, progress, saved, toImage });
  bridge = (await runtime.getAssemblyExports("CbPa.Lab")).CbPa.Lab.Bridge;
  await runtime.runMain();
  const inputs = paths.filter((path) => path.startsWith("data/") || path.endsWith(".csx"));
  await Promise.all(inputs.map(async (path) => bridge.Write(path, await load(site, path))));
  return bridge.PlotlyScript();
}

const worker = {
  start,
  write: (path: string, bytes: Bytes) => bridge.Write(path, bytes),
  run: (code: string) => bridge.Run(code),
  move: (request: string) => bridge.Move(request),
  complete: (code: string) => bridge.Complete(code),
};
export type LabWorker = typeof worker;
expose(worker);
