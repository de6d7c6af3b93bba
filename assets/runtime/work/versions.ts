// Texts that a reset or an import put aside, and the menu that brings one back.

import { element } from "../dom.ts";
import { word } from "../words.ts";
import { SavedItem } from "./store.ts";

export class Versions {
  readonly saved: SavedItem<"versions">;

  constructor(label: string) {
    this.saved = new SavedItem("versions", label);
  }

  get texts(): string[] {
    return this.saved.read()?.texts ?? [];
  }

  keep(text: string): void {
    if (!this.texts.includes(text)) this.saved.write({ texts: [...this.texts, text] });
  }
}

export class VersionMenu {
  readonly menu = element("select", { class: "versions", "aria-label": "Other versions" });
  private texts: string[] = [];

  constructor(
    private readonly summarise: (text: string) => string,
    choose: (text: string) => void,
  ) {
    this.menu.hidden = true;
    this.menu.addEventListener("input", (event) => {
      event.stopPropagation(); // it may stand inside an OJS control
      const text = this.texts[this.menu.selectedIndex - 1];
      this.menu.selectedIndex = 0;
      if (text !== undefined) choose(text);
    });
  }

  offer(texts: string[]): void {
    if (JSON.stringify(texts) === JSON.stringify(this.texts)) return;
    this.texts = texts;
    this.menu.hidden = !texts.length;
    const options = texts.map(
      (text, index) => `${index + 1}. ${this.summarise(text).slice(0, 60)}`,
    );
    this.menu.replaceChildren(
      ...[word("Other versions"), ...options].map((text) => element("option", {}, text)),
    );
  }
}
