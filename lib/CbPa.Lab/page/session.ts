// Runs cells one at a time, and starts C# again after a stop or a crash.
import type { Cell } from "./cell";
import { ask, find, say } from "./dom";
import { toImage, usePlotly } from "./figures";
import { offerSaved, ownFiles } from "./files";
import { Runtime } from "./runtime";
import type { Site } from "./site";

const Restarted = "Your text is kept, and the cells above will run again when they are needed.";

export class Session {
  private runtime!: Runtime;
  private queue = Promise.resolve();
  private running?: Cell;
  private isReady = false;

  constructor(private readonly site: Site, private readonly cells: () => Cell[]) {}

  /** Starts C# afresh, and says this once it is ready. */
  start(status = "Ready. Shift+Enter runs a cell.") {
    this.runtime?.end();
    this.cells().forEach((cell) => cell.forget());
    const runtime = new Runtime(this.site, {
      loading: (share) => (find<HTMLProgressElement>("#loading").value = share),
      output: (json) => this.running?.add(json),
      progress: (share) => this.running?.showProgress(share),
      saved: offerSaved,
      toImage: (figure, options) => toImage(figure, options).catch(() => null),
      crashed: () => this.crashed(runtime),
    });
    [this.runtime, this.running, this.isReady] = [runtime, undefined, false];
    this.queue = this.prepare(runtime, status);
  }

  stop = () => this.start(`Stopped. ${Restarted}`);

  /** Runs these cells, each after those above it that have not run. */
  run(cells: Cell[]) {
    const runtime = this.runtime;
    cells.forEach((cell) => cell.setState("waiting"));
    this.queue = this.queue.then(async () => {
      if (runtime !== this.runtime) return;
      if (this.isReady) await this.runUpTo(cells).catch(() => this.crashed(runtime));
      cells.filter((cell) => cell.state === "waiting").forEach((cell) => cell.setState(""));
    });
  }

  move = (request: string) => this.queue.then(() => this.runtime.move(request));

  /** Names that may follow `code`. Cells above that have not run count too, so that their variables are known. */
  complete(cell: Cell, code: string) {
    const unknown = this.above(cell).filter((other) => !other.hasRun);
    const whole = [...unknown.map((other) => other.source), code].join("\n;\n");
    return this.running || !this.isReady ? Promise.resolve([]) : this.runtime.complete(whole).catch(() => []);
  }

  private above = (cell: Cell) => this.cells().slice(0, Math.max(0, this.cells().indexOf(cell)));

  private async prepare(runtime: Runtime, status: string) {
    say("Loading C#. You can read meanwhile.");
    Object.assign(find("#loading"), { value: 0, hidden: false });
    try {
      usePlotly(await runtime.started);
      // The first compilation takes seconds, which are better spent while the student reads.
      find("#loading").removeAttribute("value");
      await runtime.run("#!import setup.csx");
      this.isReady = true;
    } catch (error) {
      status = `C# could not start: ${(error as Error).message}. Check the connection, and reload the page.`;
    }
    if (runtime !== this.runtime) return;
    find("#loading").hidden = true;
    say(status);
  }

  private crashed(runtime: Runtime) {
    if (runtime !== this.runtime) return;
    if (!this.isReady) return runtime.end();
    const message = "C# crashed, perhaps from endless recursion or for lack of memory.";
    this.running?.finish([{ message, line: null, column: null, length: null }]);
    this.start(`C# has been restarted. ${Restarted}`);
  }

  private async runUpTo(wanted: Cell[]) {
    const last = wanted.at(-1)!;
    // The first cell loads the library and the checks, which is all that a plain answer needs.
    const needsLittle = wanted.length === 1 && last.isPlainAnswer;
    for (const cell of [...this.above(last).slice(0, needsLittle ? 1 : undefined), last]) {
      const isNeeded = wanted.includes(cell) || !(cell.hasRun || cell.state === "skipped");
      if (!isNeeded || !this.cells().includes(cell)) continue;
      const answer = cell.isSlow ? await this.askAbout(cell) : "Run it";
      if (answer === "Skip it") cell.setState("skipped");
      else if (answer !== "Run it") return say("Cancelled.");
      else if (!(await this.runOne(cell))) {
        cell.reveal();
        return say(cell === last ? "The cell has an error." : "A cell above has an error. Mend it or remove it.");
      }
    }
    say("Done.");
  }

  private askAbout(cell: Cell) {
    cell.reveal();
    const question = "This cell takes minutes in a browser. If you skip it, it keeps its saved output, "
      + "but cells that need its variables will not run.";
    return ask(question, "Cancel", "Skip it", "Run it");
  }

  private async runOne(cell: Cell) {
    const runtime = this.runtime;
    say(`Running cell ${this.cells().indexOf(cell) + 1} of ${this.cells().length}.`);
    this.running = cell;
    // Functions and results below would otherwise keep the values from before the edit.
    const below = cell.isEdited ? this.cells().slice(this.cells().indexOf(cell) + 1) : [];
    below.filter((other) => other.hasRun).forEach((other) => other.forget(other.state === "waiting"));
    const source = cell.begin();
    await Promise.all([...ownFiles].map(([path, bytes]) => runtime.write(`notebooks/${path}`, bytes)));
    const problems = await runtime.run(source);
    this.running = undefined;
    cell.finish(problems);
    return problems.length === 0;
  }
}
