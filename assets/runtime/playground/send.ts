// Sends a lab to the playground, with its present values and all that it needs to run there.

import { listing, page, siteUrl } from "../page.ts";
import type { Python } from "../python/client.ts";
import type { Program, Request } from "../python/protocol.ts";
import { withValues } from "../work/ipynb.ts";
import { appendCells, PLAYGROUND } from "./order.ts";

export const playground = page.catalogue.find(({ id }) => id === PLAYGROUND && id !== page.id);

export async function sendToPlayground(request: Request, python: Python): Promise<void> {
  const plan = await python.run({ begin: () => ({ ...request, planOnly: true }), onText() {} });
  const earlier = (plan.kind === "finished" && plan.result.earlier) || request.earlier;
  const asCode = (programs: Program[]) =>
    programs.map(({ code, inputs }) => withValues(code, inputs)).join("\n\n");
  const needed = [...request.setup, ...earlier, ...(request.prelude ? [request.prelude] : [])];
  const origin = `# From "${listing?.title.replace(/\s+/g, " ")}": run this, then the lab below.`;
  const [first] = appendCells([
    { kind: "code", source: `${origin}\n${asCode(needed)}` },
    { kind: "code", source: asCode([request]) },
  ]);
  location.href = `${siteUrl(playground?.address ?? "")}#${first}`;
}
