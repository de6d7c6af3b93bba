// Which problem a review asks next.

import type { Values } from "../work/format.ts";

export interface Candidate {
  progress: Values["practice"] | null;
  /** Whether the student has opened its lesson. */
  begun: boolean;
}

function weightOf({ progress, begun }: Candidate): number {
  if (progress?.missed) return 12;
  if (progress?.solved) return 2 / progress.solved;
  return begun ? 3 : 0.1;
}

/** `chance` is a random number from 0 to below 1. */
export function chooseProblem<T extends Candidate>(candidates: T[], chance: number): T | undefined {
  let remaining = chance * candidates.reduce((sum, candidate) => sum + weightOf(candidate), 0);
  return candidates.find((candidate) => {
    remaining -= weightOf(candidate);
    return remaining < 0;
  });
}
