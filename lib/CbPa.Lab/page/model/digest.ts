import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

export type Bytes = Uint8Array<ArrayBuffer>;

/** As `LabManifest.Hash` gives it. The browser's own SHA-256 is missing on a plain http:// host. */
export const digestOf = (bytes: Uint8Array) => bytesToHex(sha256(bytes)).slice(0, 16);

export const digestOfTexts = (...texts: string[]) => digestOf(utf8ToBytes(JSON.stringify(texts)));

export const newId = () => bytesToHex(crypto.getRandomValues(new Uint8Array(8)));
