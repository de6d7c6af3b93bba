// Draws a figure with Plotly at the size of its place on the slide.

import type * as PlotlyApi from "plotly.js";
import { element } from "../dom.ts";
import type { Controls } from "../ojs/controls.ts";
import type { Figure } from "../python/protocol.ts";
import { stillParts, summarise, unpack } from "./figure.ts";
import { Handles } from "./handles.ts";
import { fitPanels, NARROW_PX } from "./panels.ts";

const FONT = { family: "Inter, system-ui, sans-serif", size: 18 };
const CONFIG = { displayModeBar: false, showTips: false, doubleClick: "reset" } as const;
const TRACE_TYPES =
  /^(scatter|bar|box|violin|heatmap|image|contour|pie|histogram.*|scatterternary)$/;

let loading: Promise<typeof PlotlyApi> | undefined;

export function loadPlotly(): Promise<typeof PlotlyApi> {
  // Plotly measures text as it draws, so the font has to be there first.
  const font = document.fonts.load(`${FONT.size}px Inter`).catch(() => []);
  loading ??= Promise.all([import("plotly.js-cartesian-dist-min"), font]).then(([module]) => {
    Object.assign(window, { Plotly: module.default });
    return module.default;
  });
  return loading;
}

/** There a figure's panels stand one above another. */
function isNarrowScreen(): boolean {
  const root = document.documentElement;
  return root.matches(".phone") || (root.matches(".reading") && innerWidth <= 800);
}

/** Full size is for the back of a hall. */
function smallerFont(width: number): { size?: number } {
  if (width < NARROW_PX) return { size: 13 };
  return document.documentElement.matches(".reading") ? { size: 15 } : {};
}

export class Plot {
  private readonly canvas = element("div", { class: "py-plot-canvas", role: "img", tabindex: "0" });
  private readonly handles: Handles;
  private readonly resizing = new ResizeObserver(() => {
    this.size = this.measure();
    void this.draw();
  });
  private size?: { width: number; height: number };
  private figure?: Figure;
  private drawn?: { figure: Figure; width: number; height: number };
  private still: string | null = null;
  private zoomResets = 0;
  /** Plotly never settles a transition that another call cuts short, so calls wait for this. */
  private settled: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: HTMLElement,
    controls: Controls,
    private readonly alt: string | null,
  ) {
    host.append(this.canvas);
    this.handles = new Handles(host, this.canvas, controls);
  }

  set(figure: Figure): void {
    this.figure = figure;
    this.host.style.setProperty("--panels", String(figure.layout.meta?.panels?.length ?? 1));
  }

  async draw(): Promise<void> {
    const Plotly = await loadPlotly();
    await this.settled;
    const { figure, drawn } = this;
    // Measuring here would force a layout at each move of a slider, so the observer does it.
    const { width, height } = this.size?.height ? this.size : this.measure();
    // A plot in a closed tab has no size yet, and is drawn when it gets one.
    if (figure && !drawn) this.resizing.observe(this.host);
    if (!figure || !width || !height) return;
    if (drawn?.figure === figure && drawn.width === width && drawn.height === height) return;
    this.drawn = { figure, width, height };

    unpack(figure);
    const foreign = figure.data.find(({ type }) => type && !TRACE_TYPES.test(type));
    this.host.dataset.problem = foreign ? `Only 2-D plots work here, not '${foreign.type}'.` : "";
    this.canvas.setAttribute("aria-label", `${this.alt ?? ""} ${summarise(figure)}`.trim());
    const handles = figure.layout.meta?.handles ?? [];
    const layout: Figure["layout"] = {
      margin: { l: 70, r: 20, t: figure.layout.title ? 60 : 30, b: 60 },
      // Zooming by drag would fight the handles, and a finger that means to scroll.
      dragmode: handles.length || matchMedia("(pointer: coarse)").matches ? false : "zoom",
      uirevision: `zoom ${this.zoomResets}`,
      // Plotly writes into what it is given, and a stored preview may be drawn again.
      ...structuredClone(figure.layout),
      font: { ...FONT, ...figure.layout.font, ...smallerFont(width) },
      width,
      height,
    };
    fitPanels({ data: figure.data, layout }, width, height, isNarrowScreen());
    // Only pycore's panels are known to hold nothing else that follows the points.
    const still = layout.meta?.panels ? stillParts(figure.data, layout) : null;
    // A transition that takes no time redraws the curves and leaves the axes and legend alone.
    if (still && still === this.still) layout.transition = { duration: 0, easing: "linear" };
    this.still = still;
    // A transition draws at once, but settles only on a timer.
    const curvesDrawn = layout.transition ? [this.nextTransition()] : [];
    const reacting = Plotly.react(this.canvas, figure.data, layout, CONFIG);
    this.settled = reacting.catch(() => {});
    await Promise.race([reacting, ...curvesDrawn]);
    if (!drawn) this.events.on("plotly_doubleclick", () => this.resetZoom());
    this.handles.place(handles);
  }

  private get events(): Record<"on" | "once", (event: string, listener: () => void) => void> {
    return this.canvas as never;
  }

  private nextTransition(): Promise<void> {
    return new Promise((begun) => this.events.once("plotly_transitioning", begun));
  }

  /** Plotly goes back to the axes of the first figure that it drew here, not the present one's. */
  private resetZoom(): void {
    this.zoomResets++;
    this.figure &&= { ...this.figure };
    void this.draw();
  }

  /** The layout size, which reveal.js's scaling leaves alone. */
  private measure(): { width: number; height: number } {
    return { width: this.host.clientWidth, height: this.host.clientHeight };
  }

  dispose(): void {
    this.resizing.disconnect();
    this.figure = undefined;
    if (this.drawn) void this.settled.then(loadPlotly).then((Plotly) => Plotly.purge(this.canvas));
  }
}
