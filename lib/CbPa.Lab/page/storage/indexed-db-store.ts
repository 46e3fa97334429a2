// Records that are saved: each change goes to IndexedDB, and to the lab's other tabs.
import { createStore, promisifyRequest } from "idb-keyval";
import { EditionKey } from "../model/course";
import { Records, type Change } from "../model/records";

/** Labs in different folders of one host keep their work apart. */
export const LabName = `cbpa-lab ${new URL(".", location.href).pathname}`;

const isFull = (error: unknown) => (error as DOMException | null)?.name === "QuotaExceededError";

const connect = () => createStore(LabName, "records");

export class IndexedDbStore extends Records {
  /** Called when `failure` may have changed. */
  onFailureChange = () => {};
  /** Why the browser has not stored everything, for as long as it has not. */
  failure?: "full" | "blocked";
  private connection = connect();
  private readonly tabs = new BroadcastChannel(LabName);
  private readonly unstored = new Set<string>();

  constructor() {
    super();
    this.tabs.onmessage = ({ data }: MessageEvent<Change[]>) => this.apply(data);
  }

  /** Whether leaving the page would lose work. */
  get holdsUnstoredWork() {
    return this.failure !== undefined && [...this.unstored].some((key) => key !== EditionKey);
  }

  async load(...prefixes: string[]) {
    try {
      const found = await this.transact("readonly", (store) =>
        Promise.all(
          prefixes.map(async (prefix) => {
            const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
            const [keys, values] = await Promise.all([
              promisifyRequest(store.getAllKeys(range)),
              promisifyRequest(store.getAll(range)),
            ]);
            return keys.map((key, at): Change => [key as string, values[at]]);
          }),
        ),
      );
      // What is here already came later, from this tab or another.
      this.apply(found.flat().filter(([key]) => !this.values.has(key)));
    } catch (error) {
      this.report(error);
    }
  }

  override set(changes: Change[]) {
    super.set(changes);
    this.tabs.postMessage(changes);
    const keys = changes.map(([key]) => key);
    // Text is stored in its own transaction, so that it is saved even if a large output or file does not fit.
    const isBulky = (key: string) => /^(run|file)\n/.test(key);
    const retried = [...this.unstored].filter(
      (key) => !isBulky(key) || changes.some(([, value]) => value === undefined),
    );
    const all = [...new Set([...keys, ...retried])];
    this.stored = Promise.all(
      [all.filter((key) => !isBulky(key)), all.filter(isBulky)].map((part) => this.store(part)),
    );
  }

  /** Settles when the last change has been stored, or refused. */
  stored: Promise<unknown> = Promise.resolve();

  // A browser may drop the connection at any time, as Safari does to a tab in the background. So a failure is tried
  // once more, on a new connection.
  private async transact<Value>(mode: IDBTransactionMode, work: (store: IDBObjectStore) => Promise<Value>) {
    try {
      return await this.connection(mode, work);
    } catch (error) {
      if (isFull(error)) throw error;
      this.connection = connect();
      return this.connection(mode, work);
    }
  }

  private async store(keys: string[]) {
    if (keys.length === 0) return;
    try {
      await this.transact("readwrite", (store) => {
        for (const key of keys) {
          if (this.values.has(key)) store.put(this.values.get(key), key);
          else store.delete(key);
        }
        // Commit at once, so that the change is kept even if the page is left in the next moment.
        store.transaction.commit();
        return promisifyRequest(store.transaction);
      });
      keys.forEach((key) => this.unstored.delete(key));
      if (this.unstored.size === 0) this.failure = undefined;
      this.onFailureChange();
    } catch (error) {
      keys.forEach((key) => this.unstored.add(key));
      this.report(error);
    }
  }

  private report(error: unknown) {
    this.failure = isFull(error) ? "full" : "blocked";
    this.onFailureChange();
  }
}
