// Runs cells so that each meets exactly the state that a fresh Run all would give it.
import { isSlow, whyLeftOut, withOutput, type Cell, type Output, type Problem, type Run } from "./cells";
import { touchesChecks } from "./exercises";
import type { OwnFile } from "./files";
import { stepsOf, type Step } from "./order";
import type { Workbook } from "./workbook";

/** What the model needs from C#. The engine keeps a chain: the cells that have run, each after the one before. */
export interface Engine {
  /** Restores the state after `depth` cells, or an earlier one if it must. Returns the depth that it reached. */
  rewind(depth: number, files: OwnFile[]): Promise<number>;
  /** The errors of the last of these sources, with nothing run. */
  check(sources: string[]): Promise<Problem[]>;
  /** A cell joins the chain if it succeeds and `joinsChain` is true. */
  run(cell: { id: string; source: string; joinsChain: boolean }, show: (output: Output) => void): Promise<Outcome>;
  /** Ends whatever runs, and empties the chain. Calls that are under way fail. */
  restart(): void;
}

export interface Outcome {
  problems: Problem[];
  /** The paths among the student's files at which it looked. */
  read: string[];
  wrote: Run["wrote"];
}

export type Answer = "run" | "skip" | "cancel";
export type RunEnding = { kind: "done" | "cancelled" | "changed" | "unavailable" } | { kind: "failed"; cell: Cell };

export interface Listener {
  /** Asks before a cell that is slow, or that was stopped. */
  confirm(cell: Cell): Promise<Answer>;
  changed(): void;
  /** The running cell has shown more. This can come thousands of times a second. */
  outputAdded(): void;
  ended(ending: RunEnding): void;
}

interface ExecutedCell extends Pick<Run, "source" | "inputHash" | "filesRead"> {
  id: string;
}

/** The work from one request until nothing more is wanted. */
interface Batch {
  /** The input hash of each cell that has run in this batch, by its id. */
  inputHashes: Map<string, string>;
  confirmed: Set<string>;
  isCompiled?: boolean;
}

export class Runner {
  /** The cell at work, and what it has shown so far. */
  running?: { cell: Cell; outputs: Output[] };
  /** The cells that were asked for, and have not finished. */
  wanted: string[] = [];
  private chain: ExecutedCell[] = [];
  private batch?: Batch;

  constructor(
    private readonly workbook: Workbook,
    private readonly engine: Engine,
    private readonly listener: Listener,
  ) {}

  get isBusy() {
    return this.batch !== undefined;
  }

  /** Runs one cell, even if it was stopped or skipped. */
  runOne(id: string) {
    if (this.workbook.find(id)?.passedOver) this.workbook.setLeftOut(id, undefined);
    this.run([id]);
  }

  run(ids: string[]) {
    this.wanted = [...new Set([...this.wanted, ...ids])];
    if (!this.batch) void this.runBatch();
    this.listener.changed();
  }

  stop(why: "stopped" | "crashed") {
    const cell = this.running?.cell;
    this.reset();
    if (cell) this.workbook.setLeftOut(cell.id, { why, source: cell.source });
    this.listener.changed();
  }

  /** Restarts C#, and goes on with what was asked for. */
  startAgain() {
    const { wanted } = this;
    this.reset();
    if (wanted.length > 0) this.run(wanted);
  }

  /** The notebook is being left. */
  abandon() {
    if (this.batch) this.reset();
  }

  /** The cell's place in the chain, from 1. It is 0 if the cell has not run with its present inputs. */
  depthOf(id: string) {
    const cell = this.workbook.find(id);
    const inputHash = cell && this.steps().get(cell)?.inputHash;
    return (
      this.chain.findIndex(
        (entry) =>
          entry.id === id && entry.inputHash === inputHash && this.workbook.files.areUnchanged(entry.filesRead),
      ) + 1
    );
  }

  private endBatch() {
    this.batch = undefined;
    this.running = undefined;
    this.wanted = [];
  }

  private reset() {
    this.endBatch();
    this.chain = [];
    this.engine.restart();
  }

  private steps(including?: Cell) {
    return stepsOf(
      this.workbook.library,
      this.workbook.code.filter((cell) => cell === including || !whyLeftOut(cell)),
    );
  }

  private async runBatch() {
    const batch = (this.batch = { inputHashes: new Map(), confirmed: new Set() });
    let ending: RunEnding | undefined;
    while (!ending && this.batch === batch) {
      ending = await this.advance().catch((): RunEnding => ({ kind: "unavailable" }));
    }
    if (this.batch !== batch) return;
    this.endBatch();
    this.listener.changed();
    this.listener.ended(ending!);
  }

  // Takes one step towards the first wanted cell. The notebook can change during any wait, so each step reads it again.
  private async advance(): Promise<RunEnding | undefined> {
    const batch = this.batch!;
    const { inputHashes, confirmed } = batch;
    if (this.wanted.length === 0) return { kind: "done" };
    const target = this.workbook.find(this.wanted[0]!);
    const steps = this.steps(target);
    const step = target && steps.get(target);
    if (!step) return this.removeWanted(this.wanted[0]!);

    // The cells below a stopped one usually need it, so it is left out only if the student says so.
    const stopped = this.firstStoppedAbove(target);
    if (stopped) return this.askFirst(stopped);

    const executed = this.countExecuted(
      step.needs.map((cell) => ({ id: cell.id, inputHash: steps.get(cell)!.inputHash })),
    );
    const cell = step.needs[executed] ?? target;
    const own = steps.get(cell)!;
    if ((inputHashes.get(cell.id) ?? own.inputHash) !== own.inputHash) return { kind: "changed" };

    const isAskedAlone = this.wanted.length === 1 && inputHashes.size === 0;
    if (cell !== target && isAskedAlone && !batch.isCompiled) {
      batch.isCompiled = true;
      return this.compileOnly([...step.needs.slice(executed), target], steps);
    }

    if (whyLeftOut(target)) return this.askFirst(target);
    if (isSlow(cell) && !confirmed.has(cell.id)) return this.askFirst(cell);
    return this.execute(cell, own, executed);
  }

  private firstStoppedAbove(target: Cell) {
    const { needs } = stepsOf(this.workbook.library, this.workbook.code).get(target)!;
    return needs.find((cell) => whyLeftOut(cell) === "stopped" || whyLeftOut(cell) === "crashed");
  }

  private countExecuted(needs: Pick<ExecutedCell, "id" | "inputHash">[]) {
    const differs = needs.findIndex(({ id, inputHash }, at) => {
      const entry = this.chain[at];
      return entry?.id !== id || entry.inputHash !== inputHash || !this.workbook.files.areUnchanged(entry.filesRead);
    });
    return differs < 0 ? needs.length : differs;
  }

  private removeWanted(id: string): undefined {
    this.wanted = this.wanted.filter((other) => other !== id);
  }

  private async askFirst(cell: Cell): Promise<RunEnding | undefined> {
    const batch = this.batch!;
    const answer = await this.listener.confirm(cell);
    if (answer === "cancel" || this.batch !== batch) return { kind: "cancelled" };
    batch.confirmed.add(cell.id);
    this.workbook.setLeftOut(cell.id, answer === "run" ? undefined : { why: "skipped", source: cell.source });
    return answer === "skip" ? this.removeWanted(cell.id) : undefined;
  }

  // Reports a compile error without waiting for the simulations above it. The first cell with an error is reported.
  private async compileOnly(cells: Cell[], steps: Map<Cell, Step<Cell>>): Promise<RunEnding | undefined> {
    const check = (cell: Cell) => this.engine.check([...steps.get(cell)!.needs, cell].map(({ source }) => source));
    if ((await check(cells.at(-1)!)).length === 0) return;
    for (const cell of cells) {
      const problems = await check(cell);
      if (problems.length === 0) continue;
      const outputs: Output[] = [{ output_type: "problems", problems }];
      this.workbook.record(cell.id, {
        source: cell.source,
        inputHash: steps.get(cell)!.inputHash,
        filesRead: {},
        outputs,
        wrote: {},
      });
      return { kind: "failed", cell };
    }
  }

  private async execute(
    cell: Cell,
    { inputHash, isAnswer }: Step<Cell>,
    executed: number,
  ): Promise<RunEnding | undefined> {
    const { id, source } = cell;
    const files = this.workbook.files.snapshot();
    const filesRead = { ...this.chain[executed - 1]?.filesRead };

    // An answer is checked on top of whatever has run, so that those simulations are not lost.
    const staysOnTop = isAnswer && !this.chain.some((entry) => touchesChecks(entry.source));
    const depth = await this.engine.rewind(staysOnTop ? this.chain.length : executed, files.all());
    this.chain = this.chain.slice(0, depth);
    if (depth < executed) return;

    const running = (this.running = { cell, outputs: [] as Output[] });
    this.batch!.inputHashes.set(id, inputHash);
    this.listener.changed();
    const { problems, read, wrote } = await this.engine.run({ id, source, joinsChain: !isAnswer }, (output) => {
      running.outputs = withOutput(running.outputs, output);
      this.listener.outputAdded();
    });

    const failed = problems.length > 0;
    for (const path of read) filesRead[path] = files.digestAt(path);
    if (!failed && !isAnswer) this.chain.push({ id, source, inputHash, filesRead });
    this.running = undefined;
    if (this.wanted[0] === id) this.removeWanted(id);
    const outputs: Output[] = running.outputs.filter((output) => output.output_type !== "held");
    if (failed) outputs.push({ output_type: "problems", problems });
    this.workbook.record(id, { source, inputHash, filesRead, outputs, wrote });
    return failed ? { kind: "failed", cell } : undefined;
  }
}
