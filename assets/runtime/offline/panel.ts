// The front page's "Keep offline" button, with the copy's size, progress and state.

import { button, element, messageOf } from "../dom.ts";
import { word } from "../words.ts";
import {
  type CopyState,
  canKeep,
  copyState,
  keepCourse,
  publishedManifest,
  removeCopy,
  totalSize,
} from "./download.ts";

const OFFER = word("Keep the whole course in this browser, to use it with no connection.");
const KEPT = word(
  "Kept offline. Every lesson and package works in this browser without a connection.",
);

function megabytes(bytes: number): number {
  return Math.round(bytes / 1e6);
}

function reasonFor(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "this browser has too little storage space left";
  if (["SecurityError", "NotSupportedError"].includes(name)) return "this browser refused it";
  if (["TypeError", "AbortError", "TimeoutError"].includes(name)) return "the connection was lost";
  return messageOf(error);
}

export class OfflinePanel {
  private readonly keep = button("Keep offline", () => this.download());
  private readonly remove = button("Remove the offline copy", () => this.discard(), { hidden: "" });
  private readonly bar = element("progress", { "aria-label": "Download", hidden: "" });
  private readonly amount = element("span", { class: "offline-size" });
  private readonly report = element("p", { role: "status" });
  private busy = false;

  constructor(private readonly host: HTMLElement) {
    const row = element("div", {}, this.keep, this.remove, this.bar, this.amount);
    host.append(element("p", {}, OFFER), row, this.report);
  }

  async start(): Promise<void> {
    if (!canKeep) {
      this.keep.disabled = true;
      const needs = isSecureContext ? "a window that is not private" : "an https:// address";
      return this.show("none", `To keep the course offline, this browser needs ${needs}.`);
    }
    const state = await copyState();
    if (this.busy) return;
    const unfinished = word("The last download did not finish. Keep offline goes on from there.");
    this.show(state, { none: "", unfinished, whole: KEPT }[state]);
    const published = await publishedManifest().catch(() => null);
    if (!published || this.busy) return;
    this.amount.textContent = `${megabytes(totalSize(Object.values(published.files)))} MB`;
    if (state === "whole") await this.download(true);
  }

  private show(state: CopyState, text: string): void {
    const hadFocus = this.host.contains(document.activeElement);
    this.host.dataset.state = state;
    this.report.textContent = text;
    this.keep.hidden = state === "whole" && text === KEPT;
    this.remove.hidden = state === "none";
    this.bar.hidden = true;
    if (hadFocus) (this.keep.hidden ? this.remove : this.keep).focus();
  }

  private async download(isUpdate = false): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    if (!isUpdate) {
      void navigator.storage?.persist?.(); // else the browser may drop the copy to free space
      this.report.textContent = word("Downloading. Keep this page open.");
    }
    try {
      await keepCourse((done, total) => this.showProgress(done, total, isUpdate));
      this.show("whole", KEPT);
    } catch (error) {
      const state = await copyState();
      const left = state === "whole" ? "Your earlier copy still works." : "It is not yet offline.";
      this.show(state, `The course's download stopped: ${reasonFor(error)}. ${left} Try again.`);
    } finally {
      this.busy = false;
    }
  }

  private showProgress(done: number, total: number, isUpdate: boolean): void {
    const whole = `${megabytes(total)} MB`;
    this.amount.textContent = done < total ? `${megabytes(done)} of ${whole}` : whole;
    this.bar.value = done / total;
    if (done === total || !this.bar.hidden) return;
    this.bar.hidden = false;
    this.host.dataset.state = "downloading";
    if (isUpdate) this.report.textContent = word("Updating your offline copy.");
  }

  private async discard(): Promise<void> {
    if (this.busy) return;
    await removeCopy();
    this.show("none", word("The offline copy was removed. Your work is still here."));
  }
}
