// Does what a workbench cell asks of the page once its run has ended.

import type { Cell } from "../../assets/runtime/cell/cell.ts";
import { all, button, download, messageOf } from "../../assets/runtime/dom.ts";
import type { Controls } from "../../assets/runtime/ojs/controls.ts";
import type { Python } from "../../assets/runtime/python/client.ts";
import type { FollowUp } from "../../assets/runtime/python/protocol.ts";
import { showBanner } from "./banner.ts";
import type { FileView } from "./file-control.ts";

const SAVE_CONTROL = "save_as";

export function runFollowUps({ host }: Cell, python: Python, controls: Controls): void {
  /** What to do if the run that a follow-up started is interrupted. */
  let recover: (() => void) | undefined;

  const perform = (step: FollowUp) => {
    if (step.task === "resume") {
      recover = () => controls.set(step.control, step.ifStopped);
      controls.set(step.control, step.value);
    } else if (step.task === "save") {
      python.getFile(step.path).then(
        (content) => download(step.name, content),
        (error) => showBanner(`The download failed: ${messageOf(error)}`),
      );
      if (step.remark) showBanner(step.remark);
    } else {
      (controls.views.get(step.control) as FileView).offer(step.option, step.task === "ask");
    }
  };

  host.addEventListener("firdeck:result", (event) => {
    const failure = host.querySelector(".py-error p");
    const recovery = recover;
    recover = undefined;
    for (const node of all(".py-follow-up", host)) perform(JSON.parse(node.dataset.step ?? ""));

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
