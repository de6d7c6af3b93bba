// The editors' source of help: Jedi, in a second Python, so that no slider ever waits for it.

import { type Remote, wrap } from "comlink";
import { launchWorker, siteFiles } from "../python/launch.ts";
import type { WorkerApi } from "../python/worker.ts";

export interface Answers {
  completions: string[];
  signature: { name: string; parameters: string[]; current: number | null };
  /** `source` is given for the course's own functions. */
  about: { name: string; text: string; source: string | null };
}

export interface Place {
  /** The code that runs before the cell's. */
  context: string;
  code: string;
  position: number;
}

let starting: Promise<Remote<WorkerApi>> | undefined;

async function start(): Promise<Remote<WorkerApi>> {
  const worker = launchWorker();
  try {
    const api = wrap<WorkerApi>(worker);
    await api.start(siteFiles());
    await api.load(["jedi"]);
    return api;
  } catch (error) {
    worker.terminate();
    starting = undefined;
    throw error;
  }
}

/** Null if there is no answer. Help is a convenience, so a failure is not shown. */
export async function ask<Topic extends keyof Answers>(
  topic: Topic,
  place: Place,
): Promise<Answers[Topic] | null> {
  try {
    starting ??= start();
    const api = await starting;
    for (;;) {
      const { answer, needs } = JSON.parse(await api.assist(JSON.stringify({ topic, ...place })));
      if (!needs) return answer;
      await api.load(needs);
    }
  } catch {
    return null;
  }
}
