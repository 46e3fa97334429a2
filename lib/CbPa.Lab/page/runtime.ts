// One life of the C# worker, as the page sees it.
import type { Completion } from "@codemirror/autocomplete";
import { expose, wrap } from "comlink";
import type { Moved } from "./outputs";
import type { Bytes, Site } from "./site";
import type { LabWorker } from "./worker";

/** What the worker asks of the page. */
export interface Page {
  loading: (share: number) => void;
  output: (json: string) => void;
  progress: (share: number) => void;
  saved: (path: string, bytes: Bytes) => void;
  toImage: (figure: string, options: string) => Promise<string | null>;
  crashed: () => void;
}

/** As in Worker/Script.cs. */
export interface Problem {
  message: string;
  line: number | null;
  column: number | null;
  length: number | null;
}

export class Runtime {
  /** Resolves to the text of plotly.js. */
  readonly started;
  private readonly worker;
  private readonly remote;
  private readonly ended;
  private abandon = () => {};

  constructor(site: Site, page: Page) {
    this.worker = new Worker("worker.js", { type: "module" });
    this.worker.onerror = page.crashed;
    expose(page, this.worker);
    this.remote = wrap<LabWorker>(this.worker);
    this.ended = new Promise<never>((_, reject) => (this.abandon = () => reject(new Error("C# has stopped"))));
    this.started = Promise.race([this.remote.start(site), this.ended]);
  }

  write = (path: string, bytes: Bytes) => this.call(() => this.remote.write(path, bytes));

  run = async (code: string) => JSON.parse(await this.call(() => this.remote.run(code))) as Problem[];

  move = async (request: string) => JSON.parse(await this.call(() => this.remote.move(request))) as Moved;

  complete = async (code: string) => JSON.parse(await this.call(() => this.remote.complete(code))) as Completion[];

  /** Nothing less stops a loop that never yields. Calls that are under way fail. */
  end() {
    this.worker.terminate();
    this.abandon();
  }

  private call<Result>(work: () => Promise<Result>) {
    return Promise.race([this.started.then(work), this.ended]);
  }
}
