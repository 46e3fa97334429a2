// C# in a worker, which is started again after a stop or a crash.
import type { Output, Problem } from "../model/cells";
import type { OwnFile } from "../model/files";
import type { Engine, Outcome } from "../model/runner";
import type { Site } from "../site/site";
import { Life } from "./life";
import { PlainRuntime, type Moved, type Page, type Question } from "./protocol";

export interface Watcher extends Pick<Page, "loading" | "progress" | "toImage" | "crashed"> {
  ready(): void;
  failed(cause: string): void;
  /** The compiled runtime has crashed. The next `restart` brings the plain one, on which the work is to be tried again. */
  fallBack(): void;
}

export class CSharp implements Engine {
  isReady = false;
  /** Whether the plain runtime stands in for the compiled one, which it does until the next restart. */
  isFallingBack = false;
  private mustFallBack = false;
  private life!: Life;
  private cell?: { show: (output: Output) => void; wrote: Outcome["wrote"] };

  constructor(
    private readonly site: Site,
    private readonly watcher: Watcher,
  ) {}

  restart() {
    this.life?.end();
    [this.isReady, this.cell] = [false, undefined];
    [this.isFallingBack, this.mustFallBack] = [this.mustFallBack, false];
    const { loading, progress, toImage } = this.watcher;
    const life: Life = new Life(this.site, this.isFallingBack, {
      loading,
      progress,
      toImage,
      output: (json) => this.cell?.show(JSON.parse(json) as Output),
      wrote: (path, bytes) => this.cell && (this.cell.wrote[path.replace(/^notebooks\//, "")] = bytes),
      crashed: () => this.crashed(life),
    });
    this.life = life;
    loading(0);
    life.started.then(
      () => life === this.life && ((this.isReady = true), this.watcher.ready()),
      (error: Error) => life === this.life && (life.end(), this.watcher.failed(error.message)),
    );
  }

  async rewind(depth: number, files: OwnFile[]) {
    const { life } = this;
    await this.give(life, files);
    return this.orCrash(life, life.call("Rewind", depth));
  }

  async run(
    { id, source, joins }: { id: string; source: string; joins: boolean },
    show: (output: Output) => void,
  ): Promise<Outcome> {
    const { wrote } = (this.cell = { show, wrote: {} });
    const json = await this.orCrash(this.life, this.life.call("Run", id, source, joins));
    this.cell = undefined;
    return { ...(JSON.parse(json) as Omit<Outcome, "wrote">), wrote };
  }

  check = (sources: string[]) => this.ask<Problem[]>("problems", sources, 0);

  async ask<Answer>(question: Question, sources: string[], position: number) {
    return JSON.parse(await this.life.call("Ask", question, sources, position)) as Answer;
  }

  async move(depth: number, request: string, files: OwnFile[]) {
    const { life } = this;
    await this.give(life, files);
    return JSON.parse(await this.orCrash(life, life.call("Move", depth, request))) as Moved;
  }

  private async give(life: Life, files: OwnFile[]) {
    for (const path of [...life.given.keys()].filter((path) => !files.some((file) => file.path === path))) {
      await life.call("Withdraw", `notebooks/${path}`);
      life.given.delete(path);
    }
    for (const { path, bytes, digest } of files.filter((file) => life.given.get(file.path) !== file.digest)) {
      await life.call("Give", `notebooks/${path}`, bytes);
      life.given.set(path, digest);
    }
  }

  // Endless recursion can end a call without ending the worker, which is then of no more use.
  private orCrash<Value>(life: Life, call: Promise<Value>) {
    return call.catch((error: unknown) => {
      if (this.isReady) this.crashed(life);
      throw error;
    });
  }

  // Some sound C#, such as a lambda of ten parameters, ends the compiled runtime. Only the plain one can tell whose fault a crash is.
  private crashed(life: Life) {
    if (life !== this.life) return;
    this.mustFallBack =
      !this.isFallingBack && Object.keys(this.site.files).some((path) => path.startsWith(PlainRuntime));
    if (this.mustFallBack) this.watcher.fallBack();
    else if (this.isReady) this.watcher.crashed();
    else life.end("It crashed as it started, perhaps for lack of memory.");
  }
}
