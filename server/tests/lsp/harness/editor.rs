//! An initialized session with one document.

use std::ops::Range;

use bnf_ls_analysis::Config;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;
use serde_json::{Value, json};

use super::{Process, Text};

pub const URI: &str = "file:///grammars/test.bnf";

/// Returns the capabilities of a client that supports all that the server can use, but UTF-8 and settings on request.
pub fn capable() -> Value {
    json!({
        "workspace": { "applyEdit": true, "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] } },
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } },
                "dataSupport": true,
                "disabledSupport": true,
                "isPreferredSupport": true,
                "resolveSupport": { "properties": ["edit"] },
            },
        },
    })
}

/// Returns the capabilities of a client that takes `CodeAction` literals, and declares nothing else.
pub fn with_literals() -> Value {
    let literals = json!({ "codeActionKind": { "valueSet": [] } });
    json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": literals } } })
}

pub struct Editor {
    pub server: Process,
    /// The server's answer to `initialize`.
    pub introduction: Value,
    pub uri: &'static str,
    pub text: Text,
    pub version: i32,
}

impl Editor {
    pub fn start(initialize: Value) -> Self {
        let mut server = Process::start();
        let introduction = server.result("initialize", initialize);
        server.notify("initialized", json!({}));
        let counts_bytes = introduction["capabilities"]["positionEncoding"] == "utf-8";
        Self { server, introduction, uri: URI, text: Text { counts_bytes, ..Text::default() }, version: 0 }
    }

    pub fn with(capabilities: Value, text: &str) -> Self {
        let mut editor = Self::start(json!({ "capabilities": capabilities }));
        editor.open(text);
        editor
    }

    pub fn open(&mut self, text: &str) {
        (self.version, self.text.content) = (1, text.to_owned());
        let document = json!({ "uri": self.uri, "languageId": "bnf", "version": 1, "text": text });
        self.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn close(&mut self) {
        self.server.notify("textDocument/didClose", json!({ "textDocument": { "uri": self.uri } }));
    }

    pub fn replace(&mut self, old: &str, new: &str) {
        self.edit([(self.text.find(old), new)]);
    }

    /// Sends one notification, in which each change applies to what the one before it left.
    pub fn edit<'a>(&mut self, changes: impl IntoIterator<Item = (Range<usize>, &'a str)>) {
        let change = |(bytes, text): (Range<usize>, &str)| {
            let change = json!({ "range": self.text.range(&bytes), "text": text });
            self.text.content.replace_range(bytes, text);
            change
        };
        let changes = changes.into_iter().map(change).collect();
        self.send_changes(changes);
    }

    /// Sends the changes without applying them to the editor's own text.
    pub fn send_changes(&mut self, changes: Value) {
        self.version += 1;
        let document = json!({ "uri": self.uri, "version": self.version });
        self.server
            .notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    /// Waits for the next diagnostics of the current version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let (uri, version) = (self.uri, self.version);
        let published = self.server.wait_for(|message| {
            let params = &message["params"];
            message["method"] == "textDocument/publishDiagnostics"
                && params["uri"] == uri
                && params["version"] == version
        });
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Waits for the last diagnostics of the current version: the second ones, if its searches take long.
    pub fn settled_diagnostics(&mut self) -> Vec<Value> {
        let config = Config { max_per_code: Some(Config::MAX_PER_CODE_IN_EDITOR), ..Config::default() };
        let analysis = FileAnalysis::new(&Source::new(&self.text.content), &config);
        analysis.diagnostics_so_far();
        let first = self.diagnostics();
        if analysis.is_searched() { first } else { self.diagnostics() }
    }

    /// Closes the document, and forgets all that was published for it. Versions start over when it is opened again.
    pub fn close_and_forget(&mut self) {
        self.close();
        self.server.wait_for(|message| {
            message["method"] == "textDocument/publishDiagnostics" && message["params"]["version"].is_null()
        });
        self.server.unread.clear();
    }

    /// Formats each of [`Self::diagnostics`] as "severity code: the text under it".
    pub fn problems(&mut self) -> Vec<String> {
        let diagnostics = self.diagnostics();
        let show = |each: &Value| {
            let severity =
                ["error", "warning", "information", "hint"][each["severity"].as_u64().unwrap() as usize - 1];
            format!("{severity} {}: {}", each["code"].as_str().unwrap(), self.text.slice(&each["range"]))
        };
        diagnostics.iter().map(show).collect()
    }

    /// Returns the parameters of a request at the start of `part`.
    pub fn at(&self, part: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri }, "position": self.text.position(self.text.find(part).start) })
    }

    pub fn hover(&mut self, part: &str) -> Value {
        self.server.result("textDocument/hover", self.at(part))
    }

    /// Returns the parameters of a request for actions, with `part` selected.
    pub fn selection(&self, part: &str) -> Value {
        let range = self.text.range(&self.text.find(part));
        json!({ "textDocument": { "uri": self.uri }, "range": range, "context": { "diagnostics": [] } })
    }

    pub fn actions(&mut self, part: &str) -> Vec<Value> {
        self.server.result("textDocument/codeAction", self.selection(part)).as_array().unwrap().clone()
    }

    /// Applies the first action at `part`, resolving it if it has no edit.
    pub fn fix(&mut self, part: &str) {
        let action = self.actions(part).remove(0);
        self.take(action);
    }

    pub fn take(&mut self, mut action: Value) {
        if action.get("edit").is_none() {
            action = self.server.result("codeAction/resolve", action);
        }
        self.apply(&action["edit"]);
    }

    pub fn apply(&mut self, edit: &Value) {
        let edits = edit["changes"].get(self.uri).unwrap_or(&edit["documentChanges"][0]["edits"]);
        let last_first = edits.as_array().unwrap().iter().rev();
        let changes: Vec<_> = last_first
            .map(|edit| (self.text.bytes(&edit["range"]), edit["newText"].as_str().unwrap()))
            .collect();
        self.edit(changes);
    }

    /// Ends the session in order, and returns the calls with this method that no one has waited for.
    pub fn finish(mut self, method: &str) -> Vec<Value> {
        self.server.result("shutdown", Value::Null);
        self.server.notify("exit", Value::Null);
        assert_eq!(self.server.exit_code(), Some(0));
        self.server
            .unread
            .iter()
            .filter(|call| call["method"] == method)
            .map(|call| call["params"].clone())
            .collect()
    }
}
