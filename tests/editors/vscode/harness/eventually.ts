// The one way the tests wait: on a condition, never for a fixed time.

import { setTimeout as sleep } from "node:timers/promises";

/** Generous, because only a failing test waits this long. */
export const TIMEOUT_MS = 60_000;

/** Runs `check` until it throws nothing. At the deadline, its last error is the failure. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + TIMEOUT_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(100);
    }
  }
}
