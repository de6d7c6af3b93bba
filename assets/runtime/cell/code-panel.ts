// The editor and the buttons of a cell.

import { button, element } from "../dom.ts";
import type { CellData } from "../page.ts";
import { word } from "../words.ts";
import { VersionMenu } from "../work/versions.ts";
import type { CellCode } from "./code.ts";
import type { Editor } from "./editor.ts";
import { fullWindowButton } from "./full-window.ts";

export interface Actions {
  run(): void;
  stop(): void;
  reset(): void;
  /** Given for a lab, if the course has a playground. */
  send?(): void;
  context(): string;
}

export class CodePanel {
  readonly toolbar = element("div", { class: "py-toolbar" });
  private readonly panel = element("div", { class: "py-code" });
  private readonly editorHost = element("div", { class: "py-editor" });
  private readonly note = element("div", { class: "py-note", role: "status", hidden: "" });
  private readonly undo: HTMLButtonElement;
  private readonly toggle?: HTMLButtonElement;
  private readonly versions: VersionMenu;
  private editor?: Editor;
  private errorLine: number | null = null;
  private loading?: Promise<void>;
  private noteText = "";

  constructor(
    private readonly host: HTMLElement,
    private readonly data: CellData,
    private readonly code: CellCode,
    private readonly actions: Actions,
  ) {
    this.undo = button("Undo reset", () => {
      code.undoReset();
      this.refresh();
    });
    const firstChange = (text: string) =>
      text.split("\n").find((line) => !code.original.includes(line)) ?? text;
    this.versions = new VersionMenu(firstChange, (text) => {
      code.swapFor(text);
      this.refresh();
    });
    this.panel.append(this.editorHost);
    if (data.edit) {
      const run = button("Run", actions.run, { class: "primary", title: "Shift+Enter" });
      this.toolbar.append(
        run,
        button("Stop", actions.stop),
        button("Reset", actions.reset),
        this.undo,
        this.versions.menu,
        fullWindowButton(host),
      );
      if (actions.send) this.toolbar.append(button("To playground", actions.send));
      this.panel.append(this.toolbar);
    }
    if (!data.echo) {
      this.toggle = button("Code", () => this.setOpen(Boolean(this.panel.hidden)), {
        class: "py-toggle",
      });
      host.append(this.toggle);
    }
    host.append(this.panel, this.note);
    this.setOpen(data.echo);
    this.refresh();
  }

  loadEditor(): Promise<void> {
    this.loading ??= import("./editor.ts").then(({ createEditor }) => {
      this.editor = createEditor(this.editorHost, {
        code: this.code.draft,
        editable: this.data.edit,
        onRun: this.actions.run,
        context: this.actions.context,
        onType: (text) => {
          this.code.type(text);
          this.refresh();
        },
      });
    });
    return this.loading;
  }

  markError(line: number | null): void {
    if (line !== null || this.errorLine !== null) this.editor?.markError(line);
    this.errorLine = line;
  }

  refresh(): void {
    this.editor?.show(this.code.draft);
    this.undo.hidden = this.code.undoable === null;
    this.undo.textContent = this.code.isEdited ? word("Earlier version") : word("Undo reset");
    this.versions.offer(this.code.otherVersions);
    this.host.classList.toggle("is-edited", this.code.isEdited);
    const held =
      this.code.active === null && !this.data.live && this.host.dataset.state !== "running";
    if (held) this.setOpen(true);
    if (this.code.lecturerChangedIt) {
      const keep = button("Keep mine", () => {
        this.code.keepMine();
        this.refresh();
      });
      const take = button("Use the new version", this.actions.reset);
      this.say(word("This cell has changed since you edited it."), take, keep);
    } else if (held) {
      this.say(word("Your code's last run did not finish here, so it will not run by itself."));
    } else {
      this.say("");
    }
  }

  private say(text: string, ...choices: HTMLElement[]): void {
    if (text === this.noteText) return;
    this.noteText = text;
    this.note.hidden = !text;
    this.note.replaceChildren(element("span", {}, text), ...choices);
  }

  private setOpen(open: boolean): void {
    this.panel.hidden = !open;
    this.host.classList.toggle("is-open", open);
    this.toggle?.setAttribute("aria-expanded", String(open));
  }
}
