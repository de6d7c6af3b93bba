// Decides when a cell runs, and shows what comes of it.

import { isHandout } from "../deck/slides.ts";
import { element, messageOf } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import { OutputArea } from "../output/area.ts";
import { type CellData, type Code, page } from "../page.ts";
import { playground, sendToPlayground } from "../playground/send.ts";
import type { Job, Outcome, Python } from "../python/client.ts";
import type { Output, Program, Request } from "../python/protocol.ts";
import { word } from "../words.ts";
import { withValues } from "../work/ipynb.ts";
import { CellCode } from "./code.ts";
import { CodePanel } from "./code-panel.ts";
import { Exercise } from "./exercise.ts";

type Order = "run" | "check";

// A quick run should not flash its text before the whole result.
const LIVE_TEXT_MS = 300;
const ROWS_AT_FULL_SIZE = 15;
const COLUMNS_AT_FULL_SIZE = 52;

/** Whether a listing, with its long lines wrapped, needs smaller type to fit a slide. */
function isLong(code: string): boolean {
  const rows = code.split("\n").map((line) => Math.ceil(line.length / COLUMNS_AT_FULL_SIZE) || 1);
  return rows.reduce((sum, count) => sum + count) > ROWS_AT_FULL_SIZE;
}

export class Cell {
  readonly code: CellCode;
  private readonly panel?: CodePanel;
  private readonly exercise?: Exercise;
  private readonly output: OutputArea;
  private readonly isLab: boolean;
  private visible = false;
  private job?: Job;
  private running?: Promise<void>;
  private order?: Order;
  /** The request whose result is on screen. */
  private shown = "";

  constructor(
    readonly host: HTMLElement,
    readonly data: CellData,
    private readonly python: Python,
    private readonly controls: Controls,
    /** The cells above this one. */
    public earlier: () => Cell[],
  ) {
    this.code = new CellCode(data.id, data.code);
    this.isLab = data.inputs.length > 0 && !data.exercise;
    host.dataset.preventSwipe = "";
    host.classList.add(data.echo ? "py-listing" : "py-figure");
    host.classList.toggle("is-long", isLong(data.code));
    if (data.edit || data.echo) {
      this.panel = new CodePanel(host, data, this.code, {
        run: () => this.command("run"),
        stop: () => this.stop(),
        reset: () => this.reset(),
        send: this.isLab && playground ? () => this.send() : undefined,
        context: () => this.context,
      });
    }
    const area = element("div", { class: "py-output", role: "group", "aria-label": "Output" });
    host.append(area);
    this.output = new OutputArea(area, controls, data.alt, {
      fetchFile: (name) => python.getFile(name),
      repair: (code) => {
        this.code.type(code);
        this.panel?.refresh();
        this.command("run");
      },
    });
    this.output.set(data.preview);
    if (data.exercise && this.panel) {
      this.exercise = new Exercise(host, data, this.panel.toolbar, () => this.command("check"));
    }
    controls.onChange(() => this.consider());
    this.code.onChangeElsewhere(() => {
      this.panel?.refresh();
      this.consider();
    });
  }

  async setVisible(visible: boolean): Promise<void> {
    this.visible = visible;
    if (!visible) return;
    this.consider();
    await this.output.draw();
    await this.panel?.loadEditor();
  }

  /** Resolves to whether the run ended without an error. */
  async runNow(): Promise<boolean> {
    this.command("run");
    while (this.job) await this.running;
    return this.host.dataset.state === "done";
  }

  private send(): void {
    sendToPlayground(this.request(this.code.draft), this.python).catch((error) => {
      this.output.set([{ type: "notice", text: messageOf(error) }]);
    });
  }

  /** For the editor's help: all the code that runs before this cell's. */
  private get context(): string {
    const { setup, inputs } = this.data;
    const above = this.earlier().map(({ code }) => code.draft);
    const setups = [...page.setup, ...(setup ? [setup] : [])].map(({ code }) => code);
    return [...setups, ...above, withValues("", this.controls.pick(inputs))].join("\n");
  }

  private command(order: Order): void {
    this.order = order;
    this.exercise?.closeHelp();
    this.host.dataset.state = "running";
    this.consider();
  }

  private stop(): void {
    this.order = undefined;
    if (this.job) this.python.stop(this.job);
  }

  private reset(): void {
    if (this.host.dataset.state === "running" && this.code.active === null) this.stop();
    this.code.reset();
    this.panel?.refresh();
    this.output.set(this.data.preview);
    void this.output.draw();
    this.host.dataset.state = "preview";
    this.shown = "";
    this.consider();
  }

  private program({ id, code, inputs }: Code): Program {
    return { label: id, code, inputs: this.controls.pick(inputs) };
  }

  /** What this cell adds to the page's script: the code that last ran to its end. */
  private get steps(): Program[] {
    const own = { ...this.data, code: this.code.active ?? this.data.code };
    return [...(this.data.setup ? [this.data.setup] : []), own].map((step) => this.program(step));
  }

  request(code: string): Request {
    const { setup } = this.data;
    return {
      ...this.program({ ...this.data, code }),
      setup: page.setup.map((step) => this.program(step)),
      earlier: this.data.live ? [] : this.earlier().flatMap((cell) => cell.steps),
      live: this.data.live,
      prelude: setup ? this.program(setup) : undefined,
      refusalIsAdvice: this.isLab && code === this.data.code,
    };
  }

  /** The run that is due now: the one asked for, or else one that brings a lab up to date. */
  private due(): Request | null {
    if (this.order) {
      const { check } = this.data;
      const request = this.request(this.code.draft);
      return this.order === "check" && check ? { ...request, check: this.program(check) } : request;
    }
    const { active } = this.code;
    if (!this.visible || !this.data.autorun || isHandout || active === null) return null;
    const request = this.request(active);
    return JSON.stringify(request) === this.shown ? null : request;
  }

  private consider(): void {
    if (!this.job && this.due()) this.running = this.run();
  }

  private async run(): Promise<void> {
    let request: Request | null = null;
    let printed = "";
    let liveTimer: ReturnType<typeof setTimeout> | undefined;
    this.job = {
      begin: () => {
        request = this.due();
        this.order = undefined;
        if (request) {
          this.code.markRun(request.code, false);
          this.host.dataset.state = "running";
        }
        return request;
      },
      onText: (text) => {
        printed += text;
        liveTimer ??= setTimeout(() => {
          liveTimer = undefined;
          this.output.set([{ type: "text", stream: "stdout", text: printed }]);
        }, LIVE_TEXT_MS);
      },
    };
    const outcome = await this.python.run(this.job);
    clearTimeout(liveTimer);
    try {
      await this.conclude(outcome, request, printed);
    } finally {
      this.job = undefined;
    }
    if (request || outcome.kind !== "unavailable") this.consider();
    else this.retryWhenPythonReturns();
  }

  private async conclude(
    outcome: Outcome,
    request: Request | null,
    printed: string,
  ): Promise<void> {
    const asked = this.order !== undefined;
    if (!request) {
      if (outcome.kind === "unavailable") this.order = undefined;
      if (outcome.kind !== "unavailable" || !asked) {
        if (!asked && this.host.dataset.state === "running") this.host.dataset.state = "preview";
        return;
      }
    } else {
      const ended = outcome.kind === "finished" && !outcome.result.restart;
      // A Reset during the run has already cleared the mark.
      const wasReset = request.code !== this.data.code && this.code.active === this.data.code;
      if (wasReset) return;
      this.code.markRun(request.code, ended || outcome.kind === "unavailable");
      this.shown = JSON.stringify({ ...request, check: undefined });
    }
    const outputs = outputsOf(outcome, printed, this.data.live);
    const failure = outputs.find((output) => output.type === "error");
    this.output.set(outputs);
    this.panel?.markError(request?.code === this.code.draft ? (failure?.line ?? null) : null);
    if (this.visible) await this.output.draw();
    if (request?.check) this.exercise?.showVerdict();
    if (outcome.kind === "finished" && outcome.result.passed) this.exercise?.markPassed();
    if (!this.order) this.host.dataset.state = failure ? "error" : "done";
    if (!this.data.autorun || request?.code !== this.data.code) this.panel?.refresh();
    const detail = { id: this.data.id, inputs: request?.inputs ?? {} };
    this.host.dispatchEvent(new CustomEvent("firdeck:result", { bubbles: true, detail }));
  }

  private retryWhenPythonReturns(): void {
    let waiting = true;
    this.python.onStatus(({ state }) => {
      if (!waiting || state !== "ready") return;
      waiting = false;
      this.consider();
    });
  }
}

function outputsOf(outcome: Outcome, printed: string, isLive = false): Output[] {
  if (outcome.kind === "finished") return outcome.result.outputs;
  const text: Output[] = printed ? [{ type: "text", stream: "stdout", text: printed }] : [];
  const failure = (name: string, message: string): Output[] => [
    ...text,
    { type: "error", name, message },
  ];
  if (outcome.kind === "unavailable") return failure(word("Not run"), outcome.reason);
  const sequel = isLive
    ? word("Python restarted. Your code is kept, but variables are gone.")
    : word("Python restarts by itself; your code is kept.");
  if (outcome.kind !== "crashed") return failure(word("Stopped"), sequel);
  return failure(word("Python crashed"), `${outcome.reason.split("\n")[0]}. ${sequel}`);
}
