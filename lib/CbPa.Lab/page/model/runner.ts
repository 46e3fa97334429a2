// Runs cells so that each meets exactly the state that a fresh Run all would give it.
import { isSlow, whyPassedOver, withOutput, type Cell, type Output, type Problem, type Run } from "./cells";
import type { OwnFile } from "./files";
import { stepsOf, touchesChecks, type Step } from "./order";
import type { Workbook } from "./workbook";

/** C#, as far as the model needs it. It keeps a chain of the cells that have run, each on top of the one before. */
export interface Engine {
  /** Goes back to the state after so many cells, with these files. It answers with fewer if it must go further back. */
  rewind(depth: number, files: OwnFile[]): Promise<number>;
  /** The errors of the last of these sources, with nothing run. */
  check(sources: string[]): Promise<Problem[]>;
  /** A cell joins the chain if it succeeds and `joins`. */
  run(cell: { id: string; source: string; joins: boolean }, show: (output: Output) => void): Promise<Outcome>;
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
export type Ending = { kind: "done" | "cancelled" | "changed" | "unavailable" } | { kind: "failed"; cell: Cell };

export interface Listener {
  /** Asks before a cell that is slow, or that was stopped. */
  confirm(cell: Cell): Promise<Answer>;
  changed(): void;
  ended(ending: Ending): void;
}

interface Link extends Pick<Run, "source" | "basis" | "saw"> {
  id: string;
}

/** The work from one request until nothing more is wanted. */
interface Batch {
  /** Of the cells that have run in it. */
  bases: Map<string, string>;
  confirmed: Set<string>;
  isCompiled?: boolean;
}

export class Runner {
  /** The cell at work, and what it has shown so far. */
  running?: { cell: Cell; outputs: Output[] };
  /** The cells that were asked for, and have not finished. */
  wanted: string[] = [];
  private chain: Link[] = [];
  private batch?: Batch;

  constructor(
    private readonly workbook: Workbook,
    private readonly engine: Engine,
    private readonly listener: Listener,
  ) {}

  get isBusy() {
    return this.batch !== undefined;
  }

  /** To ask for a cell by itself is to ask for it even if it was stopped. */
  runOne(id: string) {
    if (this.workbook.find(id)?.passedOver) this.workbook.passOver(id, undefined);
    this.run([id]);
  }

  run(ids: string[]) {
    this.wanted = [...new Set([...this.wanted, ...ids])];
    if (!this.batch) void this.work();
    this.listener.changed();
  }

  stop(why: "stopped" | "crashed") {
    const cell = this.running?.cell;
    this.reset();
    if (cell) this.workbook.passOver(cell.id, { why, source: cell.source });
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

  /** The cell's place in the chain, from 1; or 0 if C# does not hold what it defines, as the page now reads. */
  depthOf(id: string) {
    const cell = this.workbook.find(id);
    const basis = cell && this.steps().get(cell)?.basis;
    return (
      this.chain.findIndex(
        (link) => link.id === id && link.basis === basis && this.workbook.files.areAsSeen(link.saw),
      ) + 1
    );
  }

  private reset() {
    [this.batch, this.running, this.wanted, this.chain] = [undefined, undefined, [], []];
    this.engine.restart();
  }

  private steps(including?: Cell) {
    return stepsOf(
      this.workbook.library,
      this.workbook.code.filter((cell) => cell === including || !whyPassedOver(cell)),
    );
  }

  private async work() {
    const batch = (this.batch = { bases: new Map(), confirmed: new Set() });
    let ending: Ending | undefined;
    while (!ending && this.batch === batch) {
      ending = await this.advance().catch((): Ending => ({ kind: "unavailable" }));
    }
    if (this.batch !== batch) return;
    [this.batch, this.running, this.wanted] = [undefined, undefined, []];
    this.listener.changed();
    this.listener.ended(ending!);
  }

  // Does one thing toward the first cell that is wanted. The page may change during any wait, so each looks afresh.
  private async advance(): Promise<Ending | undefined> {
    const batch = this.batch!;
    const { bases, confirmed } = batch;
    if (this.wanted.length === 0) return { kind: "done" };
    const target = this.workbook.find(this.wanted[0]!);
    const steps = this.steps(target);
    const step = target && steps.get(target);
    if (!step) return this.drop(this.wanted[0]!);

    const held = this.countHeld(step.needs.map((cell) => ({ id: cell.id, basis: steps.get(cell)!.basis })));
    const cell = step.needs[held] ?? target;
    const own = steps.get(cell)!;
    if ((bases.get(cell.id) ?? own.basis) !== own.basis) return { kind: "changed" };

    const isAskedAlone = this.wanted.length === 1 && bases.size === 0;
    if (cell !== target && isAskedAlone && !batch.isCompiled) {
      batch.isCompiled = true;
      return this.compileOnly([...step.needs.slice(held), target], steps);
    }

    const doubtful = whyPassedOver(target) ? target : isSlow(cell) && !confirmed.has(cell.id) ? cell : undefined;
    return doubtful ? this.ask(doubtful) : this.execute(cell, own, held);
  }

  private countHeld(needs: Pick<Link, "id" | "basis">[]) {
    const differs = needs.findIndex(({ id, basis }, at) => {
      const link = this.chain[at];
      return link?.id !== id || link.basis !== basis || !this.workbook.files.areAsSeen(link.saw);
    });
    return differs < 0 ? needs.length : differs;
  }

  private drop(id: string): undefined {
    this.wanted = this.wanted.filter((other) => other !== id);
  }

  private async ask(cell: Cell): Promise<Ending | undefined> {
    const batch = this.batch!;
    const answer = await this.listener.confirm(cell);
    if (answer === "cancel" || this.batch !== batch) return { kind: "cancelled" };
    batch.confirmed.add(cell.id);
    this.workbook.passOver(
      cell.id,
      answer === "run" ? undefined : { why: whyPassedOver(cell) ?? "skipped", source: cell.source },
    );
    return answer === "skip" ? this.drop(cell.id) : undefined;
  }

  // A slip in the last cell should not wait for the simulations above it. Its cause may be a slip in one of those.
  private async compileOnly(cells: Cell[], steps: Map<Cell, Step<Cell>>): Promise<Ending | undefined> {
    const check = (cell: Cell) => this.engine.check([...steps.get(cell)!.needs, cell].map(({ source }) => source));
    if ((await check(cells.at(-1)!)).length === 0) return;
    for (const cell of cells) {
      const problems = await check(cell);
      if (problems.length === 0) continue;
      const outputs: Output[] = [{ output_type: "problems", problems }];
      this.workbook.record(cell.id, {
        source: cell.source,
        basis: steps.get(cell)!.basis,
        saw: {},
        outputs,
        wrote: {},
      });
      return { kind: "failed", cell };
    }
  }

  private async execute(cell: Cell, { basis, isAnswer }: Step<Cell>, held: number): Promise<Ending | undefined> {
    const { id, source } = cell;
    const files = this.workbook.files.frozen();
    const saw = { ...this.chain[held - 1]?.saw };

    // An answer is checked on top of whatever has run, so that those simulations are not lost.
    const staysOnTop = isAnswer && !this.chain.some((link) => touchesChecks(link.source));
    const depth = await this.engine.rewind(staysOnTop ? this.chain.length : held, files.all());
    this.chain = this.chain.slice(0, depth);
    if (depth < held) return;

    const running = (this.running = { cell, outputs: [] as Output[] });
    this.batch!.bases.set(id, basis);
    this.listener.changed();
    const { problems, read, wrote } = await this.engine.run({ id, source, joins: !isAnswer }, (output) => {
      running.outputs = withOutput(running.outputs, output);
      this.listener.changed();
    });

    const failed = problems.length > 0;
    read.forEach((path) => (saw[path] = files.digestAt(path)));
    if (!failed && !isAnswer) this.chain.push({ id, source, basis, saw });
    this.running = undefined;
    if (this.wanted[0] === id) this.drop(id);
    const outputs = failed ? withOutput(running.outputs, { output_type: "problems", problems }) : running.outputs;
    this.workbook.record(id, { source, basis, saw, outputs, wrote });
    return failed ? { kind: "failed", cell } : undefined;
  }
}
