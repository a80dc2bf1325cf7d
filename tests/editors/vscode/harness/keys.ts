// Presses keys that open something.

import type { Locator, Page } from "playwright-core";
import { eventually } from "./eventually.ts";

/** How long a key gets to open something before it is pressed again. */
export const RETRY_MS = 3000;

/** VS Code drops a key that arrives before the feature behind it is ready. */
export async function pressUntilVisible(page: Page, keys: string[], target: Locator): Promise<void> {
  await eventually(async () => {
    for (const key of ["Escape", ...keys]) {
      await page.keyboard.press(key);
    }
    await target.waitFor({ timeout: RETRY_MS });
  });
}
