// One C# worker, from its start until it is stopped or crashes.
import { expose, wrap, type Remote } from "comlink";
import { checkedAddress, type Site } from "../site/site";
import type { Bridge, Page } from "./protocol";
import type { LabWorker } from "./worker";

export class WorkerSession {
  /** Fails with the cause, if C# cannot start. */
  readonly started: Promise<void>;
  /** The digest of each of the student's files that the worker has. */
  readonly sentFiles = new Map<string, string>();
  private worker?: Worker;
  private remote!: Remote<LabWorker>;
  private readonly ended: Promise<never>;
  private failCalls!: (error: Error) => void;
  private isOver = false;

  constructor(
    site: Site,
    private readonly fallsBack: boolean,
    page: Page,
  ) {
    this.ended = new Promise((_, reject) => (this.failCalls = reject));
    this.started = Promise.race([this.start(site, page), this.ended]);
  }

  call<Name extends keyof Bridge>(name: Name, ...values: Parameters<Bridge[Name]>) {
    const answer = Promise.race([this.ended, this.started.then(() => this.remote.call(name, values))]);
    return answer as Promise<Awaited<ReturnType<Bridge[Name]>>>;
  }

  /** Terminates the worker, which is the only way to stop an endless loop. Calls that are under way fail. */
  end(why = "It has been stopped.") {
    this.isOver = true;
    this.worker?.terminate();
    this.failCalls(new Error(why));
  }

  private async start(site: Site, page: Page) {
    const address = await checkedAddress(site, "worker.js");
    if (this.isOver) return;
    this.worker = new Worker(address, { type: "module" });
    this.worker.onerror = () =>
      this.end("The browser refused the worker. The server's Content-Security-Policy must allow 'self' for workers.");
    expose(page, this.worker);
    this.remote = wrap<LabWorker>(this.worker);
    await this.remote.start(site, this.fallsBack);
    this.worker.onerror = page.crashed;

    // The first compilation takes seconds, which are better spent while the student reads.
    page.loading(NaN);
    await this.remote.call("Rewind", [0]);
    await this.remote.call("Run", ["", "#!import setup.csx", false]);
  }
}
