// The published folder, as `cbpa lab` lists it in lab.json.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Site {
  /** The hash of each file, by its path. */
  files: Record<string, string>;
  notebooks: { path: string; title: string }[];
}

export const readSite = async () => (await (await get("lab.json", "no-cache")).json()) as Site;

/** An address that changes whenever the file does, so that a cached copy is good for ever. */
export const addressOf = (site: Site, path: string) =>
  new URL(`${path.split("/").map(encodeURIComponent).join("/")}?v=${site.files[path]}`, location.href).href;

export async function load(site: Site, path: string): Promise<Bytes> {
  const address = addressOf(site, path);
  // The cache may hold a failure too.
  const response = await get(address, "force-cache").catch(() => get(address, "reload"));
  const bytes = new Uint8Array(await response.arrayBuffer());
  // Some hosts have the browser unpack a .gz file, and most do not.
  const isPacked = path.endsWith(".gz") && bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isPacked) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

async function get(address: string, cache: RequestCache) {
  const response = await fetch(address, { cache });
  if (!response.ok) throw new Error(`${address} gave error ${response.status}`);
  return response;
}
