// Lets a cell fill the window, with its task, controls and output beside its code.

import { all, button, element } from "../dom.ts";
import { word } from "../words.ts";

/** Move elements into `place`, and give the function that puts them back. */
function borrow(elements: HTMLElement[], place: HTMLElement): () => void {
  const marks = elements.map((borrowed) => {
    const mark = document.createComment("");
    borrowed.replaceWith(mark);
    place.append(borrowed);
    return mark;
  });
  return () => {
    for (const [index, borrowed] of elements.entries()) marks[index]?.replaceWith(borrowed);
  };
}

function fillWindow(host: HTMLElement, onClose: () => void): HTMLDialogElement {
  const slide = host.closest(".lab, section");
  const partsOf = (selector: string) => (slide ? all(selector, slide) : []);
  const heading = element("header");
  const side = element("aside");
  const body = element("div", {}, side);
  const dialog = element("dialog", { class: "full-window", "aria-label": "Cell" }, heading, body);
  const returns = [
    borrow(partsOf(":scope > :is(h2, p, ul, ol, .predict, .task)"), heading),
    borrow(partsOf(".cell:not(.cell .cell)"), side),
    borrow([host], body),
  ];
  dialog.addEventListener("close", () => {
    for (const putBack of returns) putBack();
    dialog.remove();
    onClose();
  });
  document.body.append(dialog);
  dialog.showModal();
  host.querySelector<HTMLElement>(".cm-content")?.focus();
  return dialog;
}

export function fullWindowButton(host: HTMLElement): HTMLButtonElement {
  let dialog: HTMLDialogElement | undefined;
  const name = (label: string, symbol: string) => {
    toggle.textContent = symbol;
    toggle.title = label;
    toggle.setAttribute("aria-label", label);
  };
  const toggle = button("", () => {
    if (dialog) return dialog.close();
    name(word("Close the full window"), word("Close"));
    dialog = fillWindow(host, () => {
      dialog = undefined;
      name(word("Fill the window"), "");
      toggle.focus();
    });
  });
  toggle.className = "py-expand";
  name(word("Fill the window"), "");
  return toggle;
}
