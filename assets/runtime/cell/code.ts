// A cell's code as the student has it: the lecturer's, their edit, and what last ran.

import { SavedItem } from "../work/store.ts";
import { Versions } from "../work/versions.ts";

const OTHER_RUN_MS = 3000;

export class CellCode {
  private readonly edit: SavedItem<"edit">;
  private readonly lastRun: SavedItem<"run">;
  private readonly versions: Versions;

  constructor(
    id: string,
    readonly original: string,
  ) {
    this.edit = new SavedItem("edit", id);
    this.lastRun = new SavedItem("run", id);
    this.versions = new Versions(id);
  }

  /** The text in the editor. An edit that equals its base is none, and follows the lecturer. */
  get draft(): string {
    const saved = this.edit.read();
    return saved && saved.code !== saved.base ? saved.code : this.original;
  }

  get isEdited(): boolean {
    return this.draft !== this.original;
  }

  get lecturerChangedIt(): boolean {
    return this.isEdited && this.edit.read()?.base !== this.original;
  }

  get undoable(): string | null {
    return this.edit.read()?.undo ?? null;
  }

  /** What earlier resets and imports put aside. */
  get otherVersions(): string[] {
    return this.versions.texts.filter((text) => text !== this.draft && text !== this.undoable);
  }

  /** The code that sliders drive, or null if its last run never finished. */
  get active(): string | null {
    const run = this.lastRun.read();
    if (!run) return this.original;
    return run.finished ? run.code : null;
  }

  onChangeElsewhere(listener: () => void): void {
    this.edit.onChangeElsewhere(listener);
    this.versions.saved.onChangeElsewhere(listener);
    let waiting: ReturnType<typeof setTimeout> | undefined;
    this.lastRun.onChangeElsewhere(() => {
      clearTimeout(waiting);
      // Every run in another window starts as unfinished, so give it time to end.
      waiting = setTimeout(listener, this.active === null ? OTHER_RUN_MS : 0);
    });
  }

  type(code: string): void {
    const base = this.isEdited ? (this.edit.read()?.base ?? this.original) : this.original;
    this.edit.write({ code, base: code === base ? this.original : base, undo: this.undoable });
  }

  keepMine(): void {
    this.edit.write({ code: this.draft, base: this.original, undo: this.undoable });
  }

  reset(): void {
    if (this.isEdited) this.swapFor(this.original);
    this.lastRun.remove();
  }

  undoReset(): void {
    if (this.undoable !== null) this.swapFor(this.undoable);
  }

  /** A run is saved as unfinished first, so that even a closed tab leaves the right mark. */
  markRun(code: string, finished: boolean): void {
    if (code === this.original) this.lastRun.remove();
    else this.lastRun.write({ code, finished });
  }

  swapFor(code: string): void {
    if (this.undoable !== null && this.undoable !== code) this.versions.keep(this.undoable);
    this.edit.write({ code, base: this.original, undo: this.isEdited ? this.draft : null });
  }
}
