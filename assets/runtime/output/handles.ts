// Points on a plot that set a control when they are moved by mouse, touch or keyboard.

import { element } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import type { Handle } from "../python/protocol.ts";

/** Plotly has no public way to map data to pixels; these two internals have long been stable. */
interface Axis {
  _offset: number;
  c2p(value: number): number;
  p2c(pixel: number): number;
}

const KEY_STEPS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  Home: -Infinity,
  End: Infinity,
};

export class Handles {
  private handles: Handle[] = [];
  private readonly knobs: HTMLElement[] = [];
  /** How far from its centre each knob was taken, so that it does not jump to the pointer. */
  private readonly grips = new WeakMap<HTMLElement, number>();

  constructor(
    private readonly host: HTMLElement,
    private readonly canvas: HTMLElement,
    private readonly controls: Controls,
  ) {}

  place(handles: Handle[]): void {
    this.handles = handles;
    for (const extra of this.knobs.splice(handles.length)) extra.remove();
    for (const [index, handle] of handles.entries()) {
      const knob = this.knobs[index] ?? this.addKnob(index);
      knob.setAttribute("aria-label", handle.label);
      knob.setAttribute("aria-valuemin", String(handle.min));
      knob.setAttribute("aria-valuemax", String(handle.max));
      knob.setAttribute("aria-orientation", handle.along === "y" ? "vertical" : "horizontal");
      this.position(knob, handle);
    }
  }

  private axis(handle: Handle, direction: "x" | "y"): Axis {
    const { _fullLayout } = this.canvas as unknown as { _fullLayout: Record<string, Axis> };
    return _fullLayout[`${direction}axis${handle.axis}`] as Axis;
  }

  /** The control's value, which runs ahead of the figure during a drag. */
  private valueOf(handle: Handle): number {
    const value = this.controls.views.get(handle.input)?.value;
    const own = Array.isArray(value) ? value[handle.index ?? 0] : value;
    return typeof own === "number" ? own : handle[handle.along] * handle.scale;
  }

  private position(knob: HTMLElement, handle: Handle): void {
    const value = this.valueOf(handle);
    const point = { x: handle.x, y: handle.y, [handle.along]: value / handle.scale };
    const [x, y] = [this.axis(handle, "x"), this.axis(handle, "y")];
    knob.style.left = `${x._offset + x.c2p(point.x)}px`;
    knob.style.top = `${y._offset + y.c2p(point.y)}px`;
    knob.setAttribute("aria-valuenow", String(value));
  }

  private move(knob: HTMLElement, handle: Handle, wanted: number): void {
    const { input, index, min, max, step } = handle;
    const stepped = Math.min(max, Math.max(min, Math.round(wanted / step) * step));
    const value = Number(stepped.toPrecision(12));
    const whole = this.controls.views.get(input)?.value;
    const changed = Array.isArray(whole)
      ? whole.map((old, at) => (at === index ? value : old))
      : value;
    this.controls.set(input, changed);
    this.position(knob, handle);
  }

  /** The pointer's place along the handle's axis, in the plot's own pixels: the deck is scaled. */
  private pixelAt(event: PointerEvent, handle: Handle): number {
    const box = this.host.getBoundingClientRect();
    const onScreen = handle.along === "x" ? event.clientX - box.left : event.clientY - box.top;
    return (onScreen * this.host.offsetWidth) / box.width - this.axis(handle, handle.along)._offset;
  }

  /** Knobs overlap on a small plot, so take the nearest, which may not be the one on top. */
  private grab(event: PointerEvent, hit: HTMLElement): void {
    const distance = (knob: HTMLElement) => {
      const { x, y, width, height } = knob.getBoundingClientRect();
      return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
    };
    const knob = this.knobs.reduce((a, b) => (distance(b) < distance(a) ? b : a), hit);
    const handle = this.handles[this.knobs.indexOf(knob)];
    if (!handle || event.button !== 0) return;
    const centre = this.axis(handle, handle.along).c2p(this.valueOf(handle) / handle.scale);
    this.grips.set(knob, this.pixelAt(event, handle) - centre);
    event.preventDefault();
    knob.focus({ preventScroll: true });
    knob.setPointerCapture(event.pointerId);
  }

  private addKnob(index: number): HTMLElement {
    const knob = element("div", { class: "py-handle", role: "slider", tabindex: "0" });
    knob.addEventListener("pointerdown", (event) => this.grab(event, knob));
    knob.addEventListener("pointermove", (event) => {
      const handle = this.handles[index];
      if (!handle || !knob.hasPointerCapture(event.pointerId)) return;
      const pixel = this.pixelAt(event, handle) - (this.grips.get(knob) ?? 0);
      this.move(knob, handle, this.axis(handle, handle.along).p2c(pixel) * handle.scale);
    });
    knob.addEventListener("keydown", (event) => {
      const [handle, steps] = [this.handles[index], KEY_STEPS[event.key]];
      if (!handle || !steps || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      // An arrow moves the point the way that it points, even where the value runs against it.
      const direction = Number.isFinite(steps) ? Math.sign(handle.scale) : 1;
      const stride = (event.shiftKey ? 10 : 1) * handle.step;
      this.move(knob, handle, this.valueOf(handle) + steps * direction * stride);
    });
    this.knobs.push(knob);
    return this.host.appendChild(knob);
  }
}
