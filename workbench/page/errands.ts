// Does what a workbench cell asks of the page once its run has ended.

import type { Cell } from "../../assets/runtime/cell/cell.ts";
import { all, button, download, messageOf } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import type { Python } from "../../assets/runtime/python/client.ts";
import type { Errand } from "../../assets/runtime/python/protocol.ts";
import { showBanner } from "./banner.ts";
import type { FileView } from "./file-control.ts";

const SAVE_CONTROL = "save_as";

export function runErrands({ host }: Cell, python: Python, controls: Controls): void {
  /** What to do if the run that an errand started is interrupted. */
  let recover: (() => void) | undefined;

  const perform = (errand: Errand) => {
    if (errand.task === "resume") {
      recover = () => controls.set(errand.control, errand.ifStopped);
      controls.set(errand.control, errand.value);
    } else if (errand.task === "save") {
      python.getFile(errand.path).then(
        (content) => download(errand.name, content),
        (error) => showBanner(`The download failed: ${messageOf(error)}`),
      );
      if (errand.remark) showBanner(errand.remark);
    } else {
      (controls.views.get(errand.control) as FileView).offer(errand.option, errand.task === "ask");
    }
  };

  host.addEventListener("firdeck:result", (event) => {
    const failure = host.querySelector(".py-error p");
    const recovery = recover;
    recover = undefined;
    for (const node of all(".py-errand", host)) perform(JSON.parse(node.dataset.errand ?? ""));

    if ((event as CustomEvent).detail.inputs[SAVE_CONTROL]) {
      if (failure) showBanner(`Nothing was downloaded. ${failure.textContent}`);
      controls.set(SAVE_CONTROL, null);
    } else if (failure && recovery) {
      recovery();
    } else if (failure && !host.matches(".is-open")) {
      const run = () => host.querySelector<HTMLElement>(".py-toolbar .primary")?.click();
      failure.append(" ", button("Run again", run));
    }
  });
}
