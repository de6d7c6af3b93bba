// A pen and a pointer over the slide. Strokes are kept in the slide's own coordinates, so they
// stay on what they mark at any size of window. They last until the page is closed.

import { getStroke } from "perfect-freehand";
import { button, element } from "../dom.ts";
import { closeOnEscape } from "./keys.ts";
import type { Deck } from "./slides.ts";

type Tool = "pen" | "pointer";
type Point = [x: number, y: number, pressure: number];

const SVG = "http://www.w3.org/2000/svg";
const STROKE_PX = 7;

function outlineOf(points: Point[], hasPressure: boolean): string {
  // `last` takes the stroke right up to the pen, where smoothing would leave it behind.
  const outline = getStroke(points, {
    size: STROKE_PX,
    simulatePressure: !hasPressure,
    last: true,
  });
  return `M${outline.map(([x, y]) => `${x?.toFixed(1)} ${y?.toFixed(1)}`).join("L")}Z`;
}

class Overlay {
  readonly host = element("div", { class: "ink", "data-prevent-swipe": "" });
  private readonly sheet = document.createElementNS(SVG, "svg");
  private readonly dot = element("div", { class: "pointer-dot", hidden: "" });
  private readonly strokesBySlide = new Map<Element, Element[]>();
  private drawing?: { pointerId: number; path: Element; points: Point[] };

  constructor(private readonly deck: Deck) {
    this.sheet.setAttribute("aria-hidden", "true");
    this.host.append(this.sheet, this.dot);
    this.host.addEventListener("pointerdown", (event) => this.press(event));
    this.host.addEventListener("pointermove", (event) => this.move(event));
    this.host.addEventListener("lostpointercapture", () => {
      this.drawing = undefined;
    });
    this.host.addEventListener("pointerleave", () => {
      this.dot.hidden = true;
    });
    deck.on("slidechanged", () => this.keep(this.strokes));
  }

  undo(): void {
    this.keep(this.strokes.slice(0, -1));
  }

  clear(): void {
    this.keep([]);
  }

  private get strokes(): Element[] {
    return this.strokesBySlide.get(this.deck.getCurrentSlide()) ?? [];
  }

  private keep(strokes: Element[]): void {
    this.strokesBySlide.set(this.deck.getCurrentSlide(), strokes);
    this.sheet.replaceChildren(...strokes);
  }

  private pointOf({ clientX, clientY, pressure }: PointerEvent): Point {
    const { left, top, width } = this.host.getBoundingClientRect();
    const scale = width / this.host.offsetWidth;
    return [(clientX - left) / scale, (clientY - top) / scale, pressure];
  }

  private press(event: PointerEvent): void {
    // A palm that lands beside a stylus must not take over its stroke.
    if (this.host.dataset.tool === "pen" && event.button === 0 && !this.drawing) {
      const path = document.createElementNS(SVG, "path");
      this.drawing = { pointerId: event.pointerId, path, points: [] };
      this.host.setPointerCapture(event.pointerId);
      this.keep([...this.strokes, path]);
    }
    this.move(event);
  }

  private move(event: PointerEvent): void {
    const point = this.pointOf(event);
    this.dot.hidden = this.host.dataset.tool !== "pointer";
    this.dot.style.translate = `${point[0]}px ${point[1]}px`;
    if (this.drawing?.pointerId !== event.pointerId) return;
    const { path, points } = this.drawing;
    points.push(point);
    path.setAttribute("d", outlineOf(points, event.pointerType === "pen"));
  }
}

/** The bar's buttons for them. */
export function penAndPointer(deck: Deck): HTMLElement {
  const overlay = new Overlay(deck);
  deck.getSlidesElement()?.append(overlay.host);

  const corrections = element(
    "span",
    { hidden: "" },
    button("Undo stroke", () => overlay.undo()),
    button("Clear ink", () => overlay.clear()),
  );
  const toggle = (tool: Tool) => {
    const chosen = overlay.host.dataset.tool === tool ? "" : tool;
    overlay.host.dataset.tool = chosen;
    pen.setAttribute("aria-pressed", String(chosen === "pen"));
    pointer.setAttribute("aria-pressed", String(chosen === "pointer"));
    corrections.hidden = chosen !== "pen";
  };
  const pen = button("Pen", () => toggle("pen"), { "aria-pressed": "false" });
  const pointer = button("Pointer", () => toggle("pointer"), { "aria-pressed": "false" });
  deck.addKeyBinding({ keyCode: 68, key: "D", description: "Pen" }, () => toggle("pen"));
  deck.addKeyBinding({ keyCode: 87, key: "W", description: "Pointer" }, () => toggle("pointer"));
  const inHand = () => overlay.host.dataset.tool as Tool;
  closeOnEscape(
    () => Boolean(inHand()),
    () => toggle(inHand()),
  );
  return element("span", { class: "lecture-tools" }, corrections, pen, pointer);
}
