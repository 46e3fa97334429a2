// An in-memory store of values by key. The model keeps all its state here, and a subclass saves it in the browser.

export type Change = [key: string, value: unknown];

/** A key of several parts. Each ends in a line break, so the key of the first parts is a prefix of the whole. */
export const keyOf = (...parts: string[]) => parts.map((part) => `${part}\n`).join("");

export class Records {
  protected readonly values = new Map<string, unknown>();
  private readonly watchers = new Set<() => void>();

  get = <Value>(key: string) => this.values.get(key) as Value | undefined;

  under<Value>(prefix: string) {
    return [...this.values].filter(([key]) => key.startsWith(prefix)) as [key: string, value: Value][];
  }

  /** A value of `undefined` deletes its key. */
  set(changes: Change[]) {
    this.apply(changes);
  }

  /** Gives the function that ends the watch. */
  watch(watcher: () => void) {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  protected apply(changes: Change[]) {
    for (const [key, value] of changes) {
      if (value === undefined) this.values.delete(key);
      else this.values.set(key, value);
    }
    this.watchers.forEach((watcher) => watcher());
  }
}
