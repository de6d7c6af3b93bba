// What an {ojs} cell can use, all from local files.

import * as Inputs from "@observablehq/inputs";
import * as htl from "htl";
import type { Fields } from "../../../workbench/page/fields.ts";
import rules from "../../../workbench/rules.json" with { type: "json" };
import { linked, points, stepper } from "./widgets.ts";

// OJS waits for a promise, so the workbench's controls load only where they are used.
const specification = async (start: Fields) =>
  (await import("../../../workbench/page/specification-control.ts")).specification(start);
const file = async (name: string, options?: { sound?: boolean }) =>
  (await import("../../../workbench/page/file-control.ts")).file(name, options);

export const library: Record<string, unknown> = {
  Inputs,
  htl,
  html: htl.html,
  svg: htl.svg,
  Controls: { file, linked, points, specification, stepper, workbenchRules: rules },
};
