// The published folder, as `cbpa lab` lists it in lab.json. Every file is checked against its hash.
import { digestOf, type Bytes } from "../model/digest";

export interface Site {
  /** The hash of each file, by its path. */
  files: Record<string, string>;
  /** Of each .gz file also the hash of its content, since some hosts have the browser unpack it. */
  unpacked: Record<string, string>;
  /** A hash of all that decides what a cell gives: the runtime, the library, the imports and the data. */
  library: string;
  /** The files that a cell can read. */
  inputs: string[];
  notebooks: { path: string; title: string }[];
}

interface Reply {
  address: string;
  /** 0 if there was no answer. */
  status: number;
  type: string;
  bytes: Bytes;
}

/** A file is not as the page expects it, because the teacher has published again. Only a reload helps. */
export class NewEditionError extends Error {
  // An error that comes from the worker keeps its name, but not its class.
  static readonly Name = "NewEditionError";
  override readonly name = NewEditionError.Name;

  constructor() {
    super("A new edition of the lab has just been published. Reload the page.");
  }
}

const Manifest = "lab.json";

export async function readSite() {
  const reply = await get(new URL(Manifest, location.href).href, "no-store");
  try {
    const site = JSON.parse(new TextDecoder().decode(reply.bytes)) as Site;
    if (site.files && site.notebooks && site.library) return site;
  } catch {
    // The cause is named below.
  }
  throw new Error(causeOf(Manifest, reply));
}

/** An address that changes whenever the file does, so that a good copy can be cached for ever. */
export const addressOf = (site: Site, path: string) =>
  new URL(`${path.split("/").map(encodeURIComponent).join("/")}?v=${site.files[path]}`, location.href).href;

export async function load(site: Site, path: string) {
  const { bytes } = await checked(site, path);
  const isPacked = path.endsWith(".gz") && bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isPacked) return bytes;
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}

/** For a script or a style sheet, which the browser loads by itself: an address at which its cache has a good copy. */
export async function checkedAddress(site: Site, path: string) {
  const wanted = path.endsWith(".css") ? "text/css" : "text/javascript";
  const isRight = ({ type }: Reply) => type.includes(wanted.slice("text/".length));
  // The cache may still hold the type from before the server was put right.
  let reply = await checked(site, path);
  if (!isRight(reply)) reply = await checked(site, path, "reload");
  if (isRight(reply)) return reply.address;
  throw new Error(`The server sends ${endingOf(path)} files as "${reply.type}". It must send them as "${wanted}".`);
}

async function checked(site: Site, path: string, first: RequestCache = "force-cache") {
  const address = addressOf(site, path);
  // The browser's cache may hold a bad copy, and so may a proxy's, which only another address gets past.
  const attempts: [string, RequestCache][] = [
    [address, first],
    [address, "reload"],
    [`${address}&try=${Date.now()}`, "reload"],
  ];
  let reply!: Reply;
  for (const attempt of attempts) {
    reply = await get(...attempt);
    if ([site.files[path], site.unpacked[path]].includes(await quickDigestOf(reply.bytes))) return reply;
  }
  const now = await readSite().catch(() => site);
  if (now.files[path] !== site.files[path]) throw new NewEditionError();
  throw new Error(await diagnose(site, path, reply));
}

// The browser's own SHA-256 is much quicker, but only a secure context has it.
async function quickDigestOf(bytes: Bytes) {
  if (!isSecureContext) return digestOf(bytes);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes), 0, 8);
  return [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function diagnose(site: Site, path: string, reply: Reply) {
  const isRefused = (status: number) => status === 403 || status === 404;
  const sibling = Object.keys(site.files).findLast((other) => other !== path && endingOf(other) === endingOf(path));
  const refusesKind =
    isRefused(reply.status) && sibling && isRefused((await get(addressOf(site, sibling), "no-store")).status);
  if (!refusesKind) return causeOf(path, reply);
  return (
    `The server gives error ${reply.status} for ${endingOf(path)} files, such as ${path}. ` +
    "Unless they are still being uploaded, it must be set to serve that ending."
  );
}

function causeOf(path: string, { status, bytes }: Reply) {
  const isWebPage = /^\s*<(!doctype|html|head|body)/i.test(new TextDecoder().decode(bytes.slice(0, 100)));
  if (status === 0) return `${path} could not be fetched. Check the connection.`;
  const uploadAdvice = "If the lab is being uploaded, try again in a minute. Otherwise upload the whole folder again";
  if (status === 404) return `The server has no ${path}. ${uploadAdvice}.`;
  if (status !== 200) return `The server gives error ${status} for ${path}.`;
  if (isWebPage) {
    return `A web page came in place of ${path}, as from a proxy or a login. Log in if you must, and try again.`;
  }
  return `${path} is not the file that this lab was built with. ${uploadAdvice}, with no change to any file.`;
}

const endingOf = (path: string) => path.slice(path.lastIndexOf("."));

async function get(address: string, cache: RequestCache): Promise<Reply> {
  try {
    const response = await fetch(address, { cache });
    const type = response.headers.get("Content-Type") ?? "";
    return { address, status: response.status, type, bytes: new Uint8Array(await response.arrayBuffer()) };
  } catch {
    return { address, status: 0, type: "", bytes: new Uint8Array() };
  }
}
