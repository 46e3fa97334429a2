// For the tests: an engine for a tiny language, in which a cell can change what an earlier one made.
import type { FileCell, Output } from "./cells";
import type { OwnFile } from "./files";
import type { Engine, Outcome } from "./runner";

type State = Record<string, number>;

export const cellOf = (source: string, id?: string): FileCell => ({
  id,
  kind: source.startsWith("# ") ? "markdown" : "code",
  source,
  extras: { metadata: { tags: source.includes("slow") ? ["slow"] : [] } },
  outputs: [],
});

/**
 * Statements are separated by ";". They are `a=1`, `a+=1`, `show a`, `read a` for the file input/a, and `fail`.
 * `?` does not compile. After `big`, the state is too large to restore. A check shows its own text and adds 1
 * to `solved`. Other words do nothing.
 */
export function execute(source: string, before: State, files: OwnFile[]) {
  const [state, read, lines] = [{ ...before }, [] as string[], [] as string[]];
  let failed = source.includes("?");
  const statements = source.split(";").map((text) => /(?:show |read )?(\w*)(\+?=)?(\d*)/.exec(text.trim())!);
  for (const [word, name = "", sign, number] of statements) {
    if (failed) break;
    if (word.startsWith("read ")) {
      read.push(`input/${name}`);
      state[name] = files.find(({ path }) => path === `input/${name}`)?.bytes[0] ?? -1;
    }
    if (word.startsWith("show ")) lines.push(`${state[name]}`);
    if (sign) state[name] = +number! + (sign === "+=" ? (state[name] ?? 0) : 0);
    if (name === "big") state.big = 1;
    if (name === "Check") {
      lines.push(source);
      state.solved = (state.solved ?? 0) + 1;
    }
    failed = name === "fail";
  }
  return { state, read, lines, failed };
}

export const textOf = (outputs: Output[]) =>
  outputs.map((output) => (output.output_type === "stream" ? output.text : "error")).join("");

export class FakeEngine implements Engine {
  /** The sources that have begun to run. */
  readonly ran: string[] = [];
  private chain: State[] = [{}];
  private files: OwnFile[] = [];
  private isDisturbed = false;
  private waiting: { answer: () => void; fail: (error: Error) => void }[] = [];

  /** Answers the oldest call. Returns whether there was one. */
  answer() {
    const call = this.waiting.shift();
    call?.answer();
    return call !== undefined;
  }

  rewind = (depth: number, files: OwnFile[]) =>
    this.later(() => {
      const goesBack = this.isDisturbed || depth < this.chain.length - 1;
      if (goesBack) this.chain = this.chain.slice(0, depth + 1).filter((state) => !state.big);
      [this.files, this.isDisturbed] = [files, false];
      return this.chain.length - 1;
    });

  check = (sources: string[]) => this.later(() => (sources.at(-1)!.includes("?") ? [{ message: "?" }] : []));

  run({ source, joinsChain }: { source: string; joinsChain: boolean }, show: (output: Output) => void) {
    this.ran.push(source);
    return this.later((): Outcome => {
      const { state, read, lines, failed } = execute(source, this.chain.at(-1)!, this.files);
      lines.forEach((line) => show({ output_type: "stream", name: "stdout", text: `${line} ` }));
      this.isDisturbed = failed || !joinsChain;
      if (!this.isDisturbed) this.chain.push(state);
      return { problems: failed ? [{ message: "failed" }] : [], read, wrote: {} };
    });
  }

  restart() {
    this.chain = [{}];
    this.waiting.splice(0).forEach(({ fail }) => fail(new Error("stopped")));
  }

  private later<Value>(work: () => Value) {
    return new Promise<Value>((resolve, fail) => this.waiting.push({ answer: () => resolve(work()), fail }));
  }
}
