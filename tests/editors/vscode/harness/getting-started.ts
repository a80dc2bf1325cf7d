// What a new user looks at first: the extension's page and the walkthrough.

import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { eventually } from "./eventually.ts";
import type { Workbench } from "./workbench.ts";

/** Returns once its icon has loaded. The README is then in a `Panel`. */
export async function openExtensionPage(code: Workbench): Promise<void> {
  await code.run("View: Show Extensions");
  await code.page.locator(".extension-list-item").filter({ hasText: "bnf-ls" }).locator(".name").click();
  await waitForPicture(code.page.locator('.extension-editor .header img[src*="icon.png"]'));
}

export class Walkthrough {
  private readonly root: Locator;

  constructor(code: Workbench) {
    this.root = code.page.locator(".gettingStartedContainer");
  }

  async waitForSteps(...titles: string[]): Promise<void> {
    await eventually(async () => {
      assert.deepEqual(await this.root.locator(".getting-started-step .step-title").allTextContents(), titles);
    });
  }

  async selectStep(title: string): Promise<void> {
    await this.root.locator(".step-title").getByText(title, { exact: true }).click();
  }

  /** Returns once the step's picture has loaded. */
  async openStep(title: string, picture: string): Promise<void> {
    await this.selectStep(title);
    await waitForPicture(this.root.locator(`.getting-started-media img[srcset*="${picture}"]`));
  }

  async click(button: string): Promise<void> {
    await this.root.locator(".getting-started-step.expanded").getByRole("button", { name: button, exact: true }).click();
  }
}

async function waitForPicture(image: Locator): Promise<void> {
  await image.waitFor();
  await eventually(async () => {
    assert.ok((await image.evaluate((element: HTMLImageElement) => element.naturalWidth)) > 0, "it has not loaded");
  });
}
