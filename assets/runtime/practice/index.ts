// Loads the practice problems' code only on a page that has some.

import { all } from "../dom.ts";
import type { Python } from "../python/client.ts";

export async function connectPractice(python: Python): Promise<void> {
  if (!document.querySelector(".practice, .review")) return;
  const { startPractice, startReview } = await import("./sources.ts");
  await Promise.all(all(".practice").map((host) => startPractice(host, python)));
  for (const host of all(".review")) startReview(host, python);
}
