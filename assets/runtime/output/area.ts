// A cell's output. Parts are updated in place, so that a plot or a focused button survives a run.

import { fillOffer, isOffer } from "../../../workbench/page/outputs.ts";
import { element } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import type { Output } from "../python/protocol.ts";
import { fillAudio } from "./audio.ts";
import { fillPart, type PartActions } from "./parts.ts";
import { Plot } from "./plot.ts";

interface Part {
  type: Output["type"];
  node: HTMLElement;
  plot?: Plot;
}

export class OutputArea {
  private parts: Part[] = [];

  constructor(
    private readonly host: HTMLElement,
    private readonly controls: Controls,
    private readonly alt: string | null,
    private readonly actions: PartActions,
  ) {}

  /** Put the outputs in the page. Plots wait for `draw`, since a hidden slide has no size. */
  set(outputs: Output[]): void {
    // Advice keeps the last plot, whose handles are the way back to a valid setting.
    const advised = outputs.some(({ type }) => type === "advice");
    const spare = this.parts;
    this.parts = outputs.map((output) => {
      const at = spare.findIndex(({ type }) => type === output.type);
      const part = (at < 0 ? undefined : spare.splice(at, 1)[0]) ?? this.create(output.type);
      if (output.type === "plot") part.plot?.set(output.figure);
      else if (output.type === "audio") fillAudio(part.node, output.clips);
      else if (isOffer(output)) fillOffer(part.node, output, this.controls);
      else fillPart(part.node, output, this.actions);
      return part;
    });
    for (const part of spare) {
      if (advised && part.plot) {
        this.parts.push(part);
      } else {
        part.plot?.dispose();
        part.node.remove();
      }
    }
    this.host.classList.toggle("is-advised", advised);
    this.parts.forEach(({ node }, index) => {
      const present = this.host.children[index] ?? null;
      if (present !== node) this.host.insertBefore(node, present);
    });
  }

  async draw(): Promise<void> {
    await Promise.all(this.parts.map(({ plot }) => plot?.draw()));
  }

  private create(type: Output["type"]): Part {
    const node = element("div", { class: `py-${type}` });
    return {
      type,
      node,
      plot: type === "plot" ? new Plot(node, this.controls, this.alt) : undefined,
    };
  }
}
