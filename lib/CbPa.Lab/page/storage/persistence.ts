// A browser may delete a site's storage, unless it has agreed to keep it.
import { booksOf } from "../model/books";
import type { Records } from "../model/records";

// A page from a plain http:// host has no storage manager.
const manager = navigator.storage as StorageManager | undefined;

export const isPersistent = async () => (await manager?.persisted().catch(() => false)) ?? false;

/** Asks when there is work to keep, and not before, because Firefox asks the student. Resolves to the answer. */
export async function requestPersistence(records: Records) {
  const hasWork = () => booksOf(records).length > 0;
  if (!hasWork()) {
    await new Promise<void>((resolve) => {
      const stopWatching = records.watch(() => {
        if (!hasWork()) return;
        stopWatching();
        resolve();
      });
    });
  }
  return (await manager?.persist().catch(() => false)) ?? false;
}
