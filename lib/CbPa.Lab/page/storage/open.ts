// Opens what this browser has kept of the lab.
import { get } from "idb-keyval";
import { BooksKey } from "../model/books";
import type { Bytes } from "../model/digest";
import { filesKey, Folder } from "../model/files";
import { keyOf } from "../model/records";
import { CopiedKey, copyDrafts, copyFiles } from "../model/version1";
import { LabName, Shelf } from "./shelf";

export const SettingsKey = keyOf("setting");

/** Without the outputs and the files of each notebook, which only the one that is open needs. */
export async function openShelf() {
  const shelf = new Shelf();
  await shelf.load(BooksKey, keyOf("cell"), filesKey(), CopiedKey, SettingsKey);
  for (const [key, json] of (await quietly(() => Object.entries<string>(localStorage))) ?? []) {
    const path = key.slice(LabName.length);
    if (key.startsWith(LabName) && /^notebooks\/[^/]+\.ipynb$/.test(path)) copyDrafts(shelf, path, json);
  }
  copyFiles(shelf, (await quietly(() => get<Map<string, Bytes>>(LabName + Folder))) ?? new Map<string, Bytes>());
  return shelf;
}

// A browser that forbids storage has nothing of the first version either.
async function quietly<Value>(read: () => Value | Promise<Value>) {
  try {
    return await read();
  } catch {
    return undefined;
  }
}
