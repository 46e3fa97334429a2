// C# in a worker, which is started again after a stop or a crash.
import type { Output, Problem } from "../model/cells";
import type { OwnFile } from "../model/files";
import type { Engine, Outcome } from "../model/runner";
import type { Site } from "../site/site";
import { WorkerSession } from "./worker-session";
import { PlainRuntime, type ExploreView, type Page, type EditorQuery } from "./protocol";

export interface CSharpEvents extends Pick<Page, "loading" | "progress" | "toImage" | "crashed"> {
  ready(): void;
  failed(error: Error): void;
  /** The compiled runtime has crashed. The next `restart` starts the plain runtime, to try the work again. */
  fallBack(): void;
}

export class CSharp implements Engine {
  isReady = false;
  /** Whether the plain runtime stands in for the compiled one, which it does until the next restart. */
  isFallingBack = false;
  private mustFallBack = false;
  private session!: WorkerSession;
  private cell?: { show: (output: Output) => void; wrote: Outcome["wrote"] };

  constructor(
    private readonly site: Site,
    private readonly events: CSharpEvents,
  ) {}

  restart() {
    this.session?.end();
    this.isReady = false;
    this.cell = undefined;
    this.isFallingBack = this.mustFallBack;
    this.mustFallBack = false;
    const { loading, progress, toImage } = this.events;
    const session: WorkerSession = new WorkerSession(this.site, this.isFallingBack, {
      loading,
      progress,
      toImage,
      output: (json) => this.cell?.show(JSON.parse(json) as Output),
      wrote: (path, bytes) => {
        if (this.cell) this.cell.wrote[path.replace(/^notebooks\//, "")] = bytes;
      },
      crashed: () => this.crashed(session),
    });
    this.session = session;
    loading(0);
    session.started.then(
      () => {
        if (session !== this.session) return;
        this.isReady = true;
        this.events.ready();
      },
      (error: Error) => {
        if (session !== this.session) return;
        session.end();
        this.events.failed(error);
      },
    );
  }

  async rewind(depth: number, files: OwnFile[]) {
    const { session } = this;
    await this.sendFiles(session, files);
    return this.watchForCrash(session, session.call("Rewind", depth));
  }

  async run(
    { id, source, joinsChain }: { id: string; source: string; joinsChain: boolean },
    show: (output: Output) => void,
  ): Promise<Outcome> {
    const { wrote } = (this.cell = { show, wrote: {} });
    const json = await this.watchForCrash(this.session, this.session.call("Run", id, source, joinsChain));
    this.cell = undefined;
    return { ...(JSON.parse(json) as Omit<Outcome, "wrote">), wrote };
  }

  check = (sources: string[]) => this.queryEditor<Problem[]>("problems", sources, 0);

  async queryEditor<Answer>(query: EditorQuery, sources: string[], position: number) {
    return JSON.parse(await this.session.call("QueryEditor", query, sources, position)) as Answer;
  }

  async move(depth: number, request: string, files: OwnFile[]) {
    const { session } = this;
    await this.sendFiles(session, files);
    return JSON.parse(await this.watchForCrash(session, session.call("Move", depth, request))) as ExploreView;
  }

  private async sendFiles(session: WorkerSession, files: OwnFile[]) {
    for (const path of [...session.sentFiles.keys()].filter((path) => !files.some((file) => file.path === path))) {
      await session.call("RemoveFile", `notebooks/${path}`);
      session.sentFiles.delete(path);
    }
    for (const { path, bytes, digest } of files.filter((file) => session.sentFiles.get(file.path) !== file.digest)) {
      await session.call("AddFile", `notebooks/${path}`, bytes);
      session.sentFiles.set(path, digest);
    }
  }

  // Endless recursion can end a call without ending the worker, which is then of no more use.
  private watchForCrash<Value>(session: WorkerSession, call: Promise<Value>) {
    return call.catch((error: unknown) => {
      if (this.isReady) this.crashed(session);
      throw error;
    });
  }

  // Some valid C#, such as a lambda of ten parameters, crashes the compiled runtime. So a crash is blamed on the cell
  // only if the plain runtime crashes too.
  private crashed(session: WorkerSession) {
    if (session !== this.session) return;
    this.mustFallBack =
      !this.isFallingBack && Object.keys(this.site.files).some((path) => path.startsWith(PlainRuntime));
    if (this.mustFallBack) this.events.fallBack();
    else if (this.isReady) this.events.crashed();
    else session.end("It crashed as it started, perhaps for lack of memory.");
  }
}
