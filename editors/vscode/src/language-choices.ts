// Keeps track of who chose each document's language, so that detection never overrules the user.

import * as path from "node:path";
import * as vscode from "vscode";
import { isAssociated, isGrammar, LANGUAGES, PLAIN_TEXT, SCHEMES } from "./languages";
import type { RememberedLanguages } from "./remembered";

/** VS Code guesses a language about 600 ms after an edit, and later while it loads its model. */
const GUESS_WINDOW_MS = 3000;

/** `nobody` includes a guess of VS Code's own. `command` is "Treat as Grammar". */
export type Chooser = "nobody" | "detection" | "command" | "user";

interface State {
  chooser: Chooser;
  /** The language that was last seen or asked for. Any other is someone else's change. */
  language: string;
  before: string;
  /** Until when a change of language is taken for VS Code's guess. */
  guessDeadline: number;
  wasDetected: boolean;
}

export class LanguageChoices implements vscode.Disposable {
  private readonly states = new WeakMap<vscode.TextDocument, State>();
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  /** Fires when a document opens, and when its language or chooser changes. */
  readonly onDidChange = this.changed.event;
  private readonly subscriptions = vscode.Disposable.from(
    this.changed,
    // This is also how a change of language shows.
    vscode.workspace.onDidOpenTextDocument((document) => {
      this.noteLanguage(document);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const state = this.states.get(document);
      if (state?.chooser === "nobody" && contentChanges.length > 0) {
        state.guessDeadline = Date.now() + GUESS_WINDOW_MS;
      }
    }),
    // A renamed file opens before its choice has moved to the new name.
    vscode.workspace.onDidRenameFiles(() => {
      for (const document of vscode.workspace.textDocuments) {
        this.recall(document);
      }
    }),
  );

  constructor(private readonly remembered: RememberedLanguages) {
    for (const document of vscode.workspace.textDocuments) {
      this.noteLanguage(document);
    }
  }

  chooserOf(document: vscode.TextDocument): Chooser {
    return this.states.get(document)?.chooser ?? "user";
  }

  async attach(document: vscode.TextDocument, language: string): Promise<void> {
    const state = this.stateOf(document);
    // VS Code stops guessing once an extension sets the language, but one guess may be under way.
    state.guessDeadline = state.wasDetected ? 0 : Date.now() + GUESS_WINDOW_MS;
    [state.wasDetected, state.before] = [true, PLAIN_TEXT];
    await this.give(document, language, "detection");
  }

  async detach(document: vscode.TextDocument): Promise<void> {
    await this.give(document, PLAIN_TEXT, "nobody");
  }

  async treatAsGrammar(document: vscode.TextDocument, language: string): Promise<void> {
    const state = this.stateOf(document);
    if (!LANGUAGES.includes(document.languageId)) {
      state.before = document.languageId;
    }
    this.remembered.set(document.uri, { language, before: state.before });
    await this.give(document, language, "command");
  }

  async stopTreatingAsGrammar(document: vscode.TextDocument): Promise<void> {
    const { before } = this.stateOf(document);
    this.rememberRefusal(document, before);
    await this.give(document, before, "user");
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private stateOf(document: vscode.TextDocument): State {
    let state = this.states.get(document);
    if (state === undefined) {
      const { languageId: language, uri } = document;
      const isPlain = language === PLAIN_TEXT && SCHEMES.includes(uri.scheme) && !isGrammar(document);
      const chooser = isPlain && !isAssociated(document) ? "nobody" : "user";
      state = { chooser, language, before: PLAIN_TEXT, guessDeadline: 0, wasDetected: false };
      this.states.set(document, state);
    }
    return state;
  }

  private noteLanguage(document: vscode.TextDocument): void {
    const isNew = !this.states.has(document);
    const state = this.stateOf(document);
    if (isNew) {
      this.recall(document);
    } else if (document.languageId !== state.language) {
      const isGuessed = isGuess(document, state);
      if (!isGuessed) {
        this.rememberChange(document, state);
      }
      [state.language, state.chooser] = [document.languageId, isGuessed ? "nobody" : "user"];
    }
    this.changed.fire(document);
  }

  private recall(document: vscode.TextDocument): void {
    const choice = this.remembered.get(document.uri);
    if (choice !== undefined) {
      this.stateOf(document).before = choice.before ?? PLAIN_TEXT;
      void this.give(document, choice.language, LANGUAGES.includes(choice.language) ? "command" : "user");
    }
  }

  /** The user's newest choice replaces what was remembered, and one against detection is kept too. */
  private rememberChange(document: vscode.TextDocument, { chooser, before }: State): void {
    const { uri, languageId: language } = document;
    const isRemembered = this.remembered.get(uri) !== undefined;
    if (isRemembered && LANGUAGES.includes(language)) {
      this.remembered.set(uri, { language, before });
    } else if (isRemembered || chooser === "detection") {
      this.rememberRefusal(document, language);
    }
  }

  /** Only plain text needs a note, since detection looks at no other language. */
  private rememberRefusal({ uri }: vscode.TextDocument, language: string): void {
    this.remembered.set(uri, language === PLAIN_TEXT ? { language } : undefined);
  }

  private async give(document: vscode.TextDocument, language: string, chooser: Chooser): Promise<void> {
    Object.assign(this.stateOf(document), { language, chooser });
    if (document.languageId === language) {
      this.changed.fire(document);
    } else {
      await vscode.languages.setTextDocumentLanguage(document, language);
    }
  }
}

/** VS Code does not say who changed a language. It guesses only after an edit, and only where no name tells it. */
function isGuess(document: vscode.TextDocument, { chooser, guessDeadline }: State): boolean {
  const { isUntitled, uri, languageId } = document;
  return (
    (chooser === "nobody" || chooser === "detection") &&
    Date.now() < guessDeadline &&
    (isUntitled || path.posix.extname(uri.path) === "") &&
    ![PLAIN_TEXT, ...LANGUAGES].includes(languageId) &&
    document.getText().trim() !== ""
  );
}
