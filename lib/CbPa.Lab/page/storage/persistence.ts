// A browser may delete a site's storage, unless it has agreed to keep it.

// A page from a plain http:// host has no storage manager.
const manager = navigator.storage as StorageManager | undefined;

export const isPersistent = async () => (await manager?.persisted().catch(() => false)) ?? false;

/** Resolves to whether the browser has agreed. */
export const requestPersistence = async () => (await manager?.persist().catch(() => false)) ?? false;
