// Opens what this browser has kept of the lab.
import { get } from "idb-keyval";
import { BooksKey } from "../model/books";
import { EditionKey } from "../model/course";
import type { Bytes } from "../model/digest";
import { filesKey, InputFolder } from "../model/files";
import { keyOf } from "../model/records";
import { CopiedKey, copyDrafts, copyFiles } from "../model/version1";
import { LabName, IndexedDbStore } from "./indexed-db-store";

export const SettingsKey = keyOf("setting");

/** Loads all but each notebook's outputs and files, which are loaded when that notebook is opened. */
export async function openStore() {
  const store = new IndexedDbStore();
  await store.load(BooksKey, keyOf("cell"), filesKey(), CopiedKey, SettingsKey, EditionKey);
  for (const [key, json] of (await ignoringErrors(() => Object.entries<string>(localStorage))) ?? []) {
    const path = key.slice(LabName.length);
    if (key.startsWith(LabName) && /^notebooks\/[^/]+\.ipynb$/.test(path)) copyDrafts(store, path, json);
  }
  copyFiles(
    store,
    (await ignoringErrors(() => get<Map<string, Bytes>>(LabName + InputFolder))) ?? new Map<string, Bytes>(),
  );
  return store;
}

// A browser that forbids storage has nothing of the first version either.
async function ignoringErrors<Value>(read: () => Value | Promise<Value>) {
  try {
    return await read();
  } catch {
    return undefined;
  }
}
