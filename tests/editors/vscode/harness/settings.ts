// The user settings that every scenario starts from.

import fs from "node:fs";
import path from "node:path";

export type Settings = Record<string, unknown>;

/** Turns off what would take the focus, cover the editor or use the network. */
const QUIET: Settings = {
  // Typed settings must arrive as they were typed.
  "[jsonc]": {
    "editor.autoClosingBrackets": "never",
    "editor.autoClosingQuotes": "never",
    "editor.autoSurround": "never",
  },
  "chat.disableAIFeatures": true,
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "workbench.editor.useModal": "off",
  "workbench.enableExperiments": false,
  "workbench.hover.delay": 3_600_000,
  "workbench.reduceMotion": "on",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** With `defaultEditor`, no setting of the text editor is touched, so none can hide a fault in typing. */
export function writeUserSettings(home: string, settings: Settings, defaultEditor = false): void {
  const quiet = Object.entries(QUIET).filter(([key]) => !defaultEditor || !/^(editor\.|\[)/.test(key));
  write(path.join(home, "data/User"), { ...Object.fromEntries(quiet), ...settings });
}

/** The browser is another machine to VS Code, so the user's paths hold only in these. */
export function writeRemoteSettings(home: string, settings: Settings): void {
  write(path.join(home, "data/Machine"), settings);
}

function write(folder: string, settings: Settings): void {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "settings.json"), JSON.stringify(settings));
}
