// One Python for the page: its worker, its queue of runs, and its recovery.

import { type Remote, wrap } from "comlink";
import { messageOf } from "../dom.ts";
import { word } from "../words.ts";
import { browserObstacle, launchWorker, siteFiles } from "./launch.ts";
import type { Request, Result } from "./protocol.ts";
import type { WorkerApi } from "./worker.ts";

export interface Job {
  /** Called when the job's turn comes, so that it carries the newest values. */
  begin(): Request | null;
  onText(text: string): void;
}

export type Outcome =
  | { kind: "finished"; result: Result }
  | { kind: "skipped" | "stopped" }
  | { kind: "crashed" | "unavailable"; reason: string };

export interface Status {
  state: "loading" | "ready" | "failed";
  /** Why it failed, or which packages it is fetching. */
  detail: string;
  busy: boolean;
}

interface Entry {
  job: Job;
  settle(outcome: Outcome): void;
}

const TITLES: Record<string, string> = {
  scipy: "SciPy",
  plotly: "plotly.py",
  matplotlib: "Matplotlib",
  pylab: "Matplotlib",
};

export class Python {
  status: Status = { state: "loading", detail: "", busy: false };
  private worker?: Worker;
  private api?: Remote<WorkerApi>;
  private current?: Entry;
  private queue: Entry[] = [];
  private readonly files = new Map<string, Blob>();
  private unsent = new Set<string>();
  private readonly listeners: ((status: Status) => void)[] = [];

  onStatus(listener: (status: Status) => void): void {
    this.listeners.push(listener);
    listener(this.status);
  }

  start(): void {
    if (!this.worker) void this.restart();
  }

  run(job: Job): Promise<Outcome> {
    return new Promise((settle) => {
      this.queue.push({ job, settle });
      void this.next();
    });
  }

  /** Put a file in Python's working folder before the next run, and again after any restart. */
  putFile(name: string, content: Blob): void {
    this.files.set(name, content);
    this.unsent.add(name);
  }

  /** A file that a cell wrote. */
  async getFile(name: string): Promise<Blob> {
    if (!this.api || this.status.state !== "ready") throw new Error("Python is not ready.");
    return this.api.readFile(name);
  }

  /** Import a module before any cell asks for it. Resolves to whether that worked. */
  async importAhead(module: string): Promise<boolean> {
    try {
      await this.api?.load([module.split(".")[0] ?? module]);
      await this.api?.importModule(module);
      return true;
    } catch {
      return false; // the cell that needs it will say why
    }
  }

  /** End the run in progress, and withdraw `job` if it is still waiting. */
  stop(job?: Job): void {
    for (const entry of this.queue) if (entry.job === job) entry.settle({ kind: "skipped" });
    this.queue = this.queue.filter((entry) => entry.job !== job);
    // Static hosts allow no shared memory to signal through, so the worker itself has to go.
    if (this.current) this.abandon({ kind: "stopped" });
  }

  async restart(): Promise<void> {
    this.worker?.terminate();
    this.report({ state: "loading", detail: "", busy: false });
    this.unsent = new Set(this.files.keys());
    let worker: Worker | undefined;
    const fail = (reason: string) => {
      if (worker !== this.worker) return;
      if (this.current) this.abandon({ kind: "crashed", reason });
      else if (this.status.state === "loading") this.giveUp(reason);
    };
    try {
      const obstacle = browserObstacle();
      if (obstacle) throw new Error(obstacle);
      worker = launchWorker();
      this.worker = worker;
      worker.addEventListener("error", (event) => {
        event.preventDefault();
        fail(event.message || "its worker could not be loaded");
      });
      worker.addEventListener("message", ({ data }) => {
        if (data.printed && worker === this.worker) this.current?.job.onText(data.printed);
        if (data.failed) fail(data.failed);
      });
      this.api = wrap<WorkerApi>(worker);
      await this.api.start(siteFiles());
      this.report({ state: "ready" });
      void this.next();
    } catch (error) {
      fail(messageOf(error));
    }
  }

  private giveUp(reason: string): void {
    this.worker?.terminate();
    this.report({ state: "failed", detail: reason.split("\n")[0] ?? "" });
    void this.next();
  }

  private abandon(outcome: Outcome): void {
    const entry = this.current;
    this.current = undefined;
    void this.restart();
    entry?.settle(outcome);
  }

  private async next(): Promise<void> {
    if (this.current || this.status.state === "loading") return;
    const entry = this.queue.shift();
    if (!entry) return;
    const request = this.status.state === "ready" ? entry.job.begin() : null;
    if (request && this.api) {
      this.current = entry;
      this.report({ busy: true });
      const outcome = await this.execute(this.api, request);
      if (this.current !== entry) return;
      if (outcome.kind === "crashed" || (outcome.kind === "finished" && outcome.result.restart)) {
        return this.abandon(outcome);
      }
      this.current = undefined;
      this.report({ busy: false, detail: "" });
      entry.settle(outcome);
    } else if (this.status.state === "failed") {
      entry.settle({
        kind: "unavailable",
        reason: `${word("Python could not start")}: ${this.status.detail}`,
      });
    } else {
      entry.settle({ kind: "skipped" });
    }
    void this.next();
  }

  private async execute(api: Remote<WorkerApi>, request: Request): Promise<Outcome> {
    for (;;) {
      let result: Result;
      try {
        await this.sendFiles(api);
        result = JSON.parse(await api.run(JSON.stringify(request)));
      } catch (error) {
        return { kind: "crashed", reason: messageOf(error) };
      }
      if (!result.needs) return { kind: "finished", result };
      const titles = new Set(result.needs.map((name) => TITLES[name] ?? name));
      this.report({ detail: word("Loading {packages}", { packages: [...titles].join(", ") }) });
      try {
        await api.load(result.needs);
      } catch (error) {
        return {
          kind: "unavailable",
          reason: `${messageOf(error)}. Run again once you are online.`,
        };
      }
    }
  }

  private async sendFiles(api: Remote<WorkerApi>): Promise<void> {
    for (const name of this.unsent) {
      this.unsent.delete(name);
      await api.writeFile(name, this.files.get(name) as Blob);
    }
  }

  private report(change: Partial<Status>): void {
    this.status = { ...this.status, ...change };
    for (const listener of this.listeners) listener(this.status);
  }
}
