// The playground: cells that are added, moved and deleted, and that share one live namespace.

import { Cell } from "../cell/cell.ts";
import { button, element, messageOf } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import { page } from "../page.ts";
import type { Python } from "../python/client.ts";
import { word } from "../words.ts";
import { type NotebookCell, readNotebook, saveNotebook } from "../work/ipynb.ts";
import { SavedItem } from "../work/store.ts";
import { appendCells, newId, readOrder, savedOrder } from "./order.ts";
import { textCell } from "./text-cell.ts";

export class Notebook {
  private readonly list = element("div", { class: "notebook-cells" });
  private readonly report = element("p", { role: "status" });
  private readonly undo = button("Undo delete", () => this.restore());
  private readonly rows = new Map<string, HTMLElement>();
  private readonly cells = new Map<string, Cell>();
  /** Where each cell stood when it was deleted. After a reload it comes back at the end. */
  private readonly places = new Map<string, number>();

  constructor(
    host: HTMLElement,
    first: Cell,
    private readonly python: Python,
    private readonly controls: Controls,
  ) {
    this.cells.set(first.data.id, first);
    first.earlier = () => this.above(first.data.id);
    host.replaceChildren(this.toolbar(), this.report, this.list);
    this.show();
    savedOrder.onChangeElsewhere(() => this.show());
    this.rows.get(location.hash.slice(1))?.scrollIntoView();
  }

  private toolbar(): HTMLElement {
    const picker = element("input", { type: "file", accept: ".ipynb", hidden: "" });
    picker.addEventListener("change", async () => {
      const file = picker.files?.[0];
      if (file) await this.reporting(() => this.open(file));
      picker.value = "";
    });
    return element(
      "div",
      { class: "notebook-tools" },
      button("Run all", () => this.runAll(), { class: "primary" }),
      button("Restart", () => this.restart()),
      button("Add cell", () => this.add("code")),
      button("Add text", () => this.add("markdown")),
      this.undo,
      button("Open .ipynb", () => picker.click()),
      button("Save .ipynb", () => this.reporting(() => this.save())),
      picker,
    );
  }

  private show(): void {
    const { cells, deleted } = readOrder();
    const rows = cells.map((id) => this.rows.get(id) ?? this.createRow(id));
    for (const row of [...this.list.children]) if (!rows.includes(row as HTMLElement)) row.remove();
    for (const [index, row] of rows.entries()) {
      const present = this.list.children[index] ?? null;
      if (present !== row) this.list.insertBefore(row, present);
    }
    for (const id of cells) void this.cells.get(id)?.setVisible(true);
    this.undo.hidden = !deleted.length;
  }

  private createRow(id: string): HTMLElement {
    const tool = (symbol: string, label: string, action: () => void) =>
      button(symbol, action, { "aria-label": label, title: label });
    const tools = element(
      "div",
      { class: "notebook-row-tools" },
      tool("↑", word("Move up"), () => this.move(id, -1)),
      tool("↓", word("Move down"), () => this.move(id, 1)),
      tool("+", word("Insert below"), () => this.add("code", id)),
      tool("×", word("Delete"), () => this.delete(id)),
    );
    const content = id.startsWith("text-") ? textCell(id) : this.codeCell(id).host;
    const row = element("div", { class: "notebook-row" }, content, tools);
    this.rows.set(id, row);
    return row;
  }

  private codeCell(id: string): Cell {
    const blank = { code: "", inputs: [], preview: [], alt: null, exercise: null };
    const data = { ...blank, id, echo: true, edit: true, autorun: false, setup: null, check: null };
    const host = element("div", { class: "py-cell", id, "data-state": "preview" });
    const cell =
      this.cells.get(id) ??
      new Cell(host, { ...data, live: true }, this.python, this.controls, () => this.above(id));
    this.cells.set(id, cell);
    return cell;
  }

  private above(id: string): Cell[] {
    const { cells } = readOrder();
    return cells.slice(0, cells.indexOf(id)).flatMap((other) => this.cells.get(other) ?? []);
  }

  private change(edit: (cells: string[], deleted: string[]) => void): void {
    const order = readOrder();
    edit(order.cells, order.deleted);
    savedOrder.write(order);
    this.show();
  }

  private async add(kind: NotebookCell["kind"], after?: string): Promise<void> {
    const id = newId(kind);
    this.change((cells) => cells.splice(after ? cells.indexOf(after) + 1 : cells.length, 0, id));
    await this.cells.get(id)?.setVisible(true);
    this.rows.get(id)?.querySelector<HTMLElement>(".cm-content, textarea")?.focus();
  }

  private move(id: string, by: number): void {
    const pressed = document.activeElement as HTMLElement;
    this.change((cells) => {
      const from = cells.indexOf(id);
      cells.splice(Math.max(from + by, 0), 0, ...cells.splice(from, 1));
    });
    pressed.focus();
  }

  private delete(id: string): void {
    this.change((cells, deleted) => {
      this.places.set(id, cells.indexOf(id));
      deleted.push(...cells.splice(cells.indexOf(id), 1));
    });
    this.undo.focus();
  }

  private restore(): void {
    this.change((cells, deleted) => {
      const id = deleted.pop();
      if (id) cells.splice(this.places.get(id) ?? cells.length, 0, id);
    });
  }

  private async runAll(): Promise<void> {
    this.report.textContent = "";
    for (const cell of readOrder().cells.flatMap((id) => this.cells.get(id) ?? [])) {
      if (!(await cell.runNow())) return cell.host.scrollIntoView({ block: "nearest" });
    }
  }

  private restart(): void {
    if (this.python.status.busy) this.python.stop();
    else void this.python.restart();
    this.report.textContent = word("Python restarted. Your code is kept, but variables are gone.");
  }

  private async open(file: File): Promise<void> {
    const ids = appendCells(await readNotebook(file));
    const values = { count: ids.length, name: file.name };
    this.report.textContent = word("Added {count} cells from {name}. None has run.", values);
  }

  private save(): Promise<void> {
    const cells = readOrder().cells.map((id): NotebookCell => {
      const source = this.cells.get(id)?.code.draft ?? new SavedItem("edit", id).read()?.code ?? "";
      return { kind: this.cells.has(id) ? "code" : "markdown", source };
    });
    return saveNotebook(cells, page.setup.map(({ code }) => code).join("\n"));
  }

  private async reporting(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.report.textContent = `${messageOf(error)} ${word("Nothing was changed.")}`;
    }
  }
}
