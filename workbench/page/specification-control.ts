// The form in which a specification is typed. The build also runs it, so it cannot use page.ts.

import { all, button, element } from "../../assets/runtime/dom.ts";
import { BAND_COUNTS, bandCount, EDGE_LABELS, example, type Fields, fitsForm } from "./fields.ts";

const BAND_COLUMNS = [
  ["From", "Hz", "start in Hz"],
  ["To", "Hz", "end in Hz"],
  ["Gain", "dB", "gain in dB, or stop"],
  ["Limit", "dB", "limit in dB"],
] as const;

export function specification(start: Fields): HTMLElement {
  let fields = [...start];
  /** What was typed for the other kinds, so that trying one loses nothing. */
  const putAside = new Map<unknown, Fields>();
  const form = element("form", { class: "control-spec", "aria-label": "Specification" });
  const rest = element("div", { class: "spec-rest" });

  const change = (next: Fields) => {
    show(next);
    form.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const box = (index: number, attributes: Record<string, string> = {}) => {
    const plain = { type: "text", autocomplete: "off", spellcheck: "false", maxlength: "40" };
    const input = element("input", { ...plain, "data-field": String(index), ...attributes });
    input.addEventListener("input", () => {
      fields = fields.map((old, at) => (at === index ? input.value : old));
    });
    return input;
  };
  const row = (label: string, index: number) =>
    element("label", {}, element("span", {}, label), box(index, { inputmode: "decimal" }));

  const kinds = [...Object.keys(EDGE_LABELS), "multiband"].map((name) =>
    element("option", { value: name }, name.charAt(0).toUpperCase() + name.slice(1)),
  );
  const kind = element("select", { "aria-label": "Type" }, ...kinds);
  kind.addEventListener("input", () => {
    putAside.set(fields[0], fields);
    const earlier = putAside.get(kind.value);
    show(earlier && `${earlier[1]}` === `${fields[1]}` ? earlier : example(kind.value, fields));
  });

  const plainRows = () => [
    ...(EDGE_LABELS[String(fields[0])] ?? []).map((name, at) => row(`${name} (Hz)`, 4 + at)),
    row("Ripple (±dB)", 2),
    row("Attenuation (dB)", 3),
  ];
  const bandRows = () => {
    const count = bandCount(fields);
    const grid = element("div", { class: "spec-bands" }, element("span"));
    for (const [title, unit] of BAND_COLUMNS) {
      grid.append(element("span", {}, `${title} `, element("small", {}, unit)));
    }
    grid.append(element("span"));
    for (let band = 1; band <= count; band++) {
      const first = 4 * band - 2;
      const boxes = BAND_COLUMNS.map(([, , name], at) =>
        box(first + at, { "aria-label": `Band ${band} ${name}` }),
      );
      const without = () => {
        change(fields.filter((_, at) => at < first || at > first + 3));
        rest.querySelector<HTMLElement>(".spec-add")?.focus();
      };
      const remove = button("×", without, { "aria-label": `Remove band ${band}` });
      remove.disabled = count <= BAND_COUNTS.least;
      grid.append(element("span", {}, String(band)), ...boxes, remove);
    }
    const more = () => {
      change([...fields, "", "", "stop", 60]);
      all("input", rest).at(-4)?.focus();
    };
    const help =
      "Gain “stop” makes a stopband. Limit is its attenuation, or a passband's ± ripple.";
    const add = button("Add a band", more, { class: "spec-add" });
    add.hidden = count >= BAND_COUNTS.most;
    return [grid, add, element("small", {}, help)];
  };

  let layout = "";
  function show(next: Fields): void {
    fields = [...next];
    kind.value = String(fields[0]);
    if (layout !== `${fields[0]} ${fields.length}`) {
      layout = `${fields[0]} ${fields.length}`;
      rest.replaceChildren(...(fields[0] === "multiband" ? bandRows() : plainRows()));
    }
    for (const input of all<HTMLInputElement>("input", form)) {
      input.value = String(fields[Number(input.dataset.field)]);
    }
  }

  const type = element("label", {}, element("span", {}, "Type"), kind);
  form.append(type, row("Sample rate (Hz)", 1), rest);
  form.addEventListener("submit", (event) => event.preventDefault());
  show(start);
  return Object.defineProperty(form, "value", {
    get: () => fields,
    set: (next: unknown) => fitsForm(next) && show(next),
  });
}
