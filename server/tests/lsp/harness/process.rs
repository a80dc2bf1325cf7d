//! The server's process, and the messages to and from it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use serde_json::{Value, json};

/// The timeout is generous, because only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(90);

pub struct Process {
    child: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    /// The lines of standard error.
    pub log: Receiver<String>,
    /// What has arrived and no one has waited for, in order.
    pub unread: Vec<Value>,
    last_id: u64,
}

impl Process {
    pub fn start() -> Self {
        Self::start_with(&[])
    }

    pub fn start_with(arguments: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bnf-ls"));
        command.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR")).env_remove("BNF_LS_LOG").args(arguments);
        command.arg("--stdio").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut stdout, stderr) =
            (BufReader::new(child.stdout.take().unwrap()), child.stderr.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(
            move || while read_message(&mut stdout).is_some_and(|each| sender.send(each).is_ok()) {},
        );
        // Printed here, it shows only when the test fails.
        let (logged, log) = mpsc::channel();
        std::thread::spawn(move || {
            for line in BufReader::new(stderr).lines().map_while(Result::ok) {
                eprintln!("{line}");
                _ = logged.send(line);
            }
        });
        Self { input: child.stdin.take(), child, output, log, unread: Vec::new(), last_id: 0 }
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.input.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        self.write(frame(&message.to_string()));
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// Sends a request and returns its id, without waiting.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        self.send(json!({ "id": self.last_id, "method": method, "params": params }));
        json!(self.last_id)
    }

    pub fn answer_to(&mut self, id: &Value) -> Value {
        self.wait_for(|message| message.get("id") == Some(id) && message.get("method").is_none())
    }

    pub fn result_of(&mut self, id: &Value) -> Value {
        let answer = self.answer_to(id);
        answer.get("result").unwrap_or_else(|| panic!("the request failed: {answer}")).clone()
    }

    pub fn result(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        self.result_of(&id)
    }

    /// Sends a request and returns its error code, which is `null` if it succeeds.
    pub fn error_code(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        self.answer_to(&id)["error"]["code"].clone()
    }

    /// Waits for the server's next notification or request with this method.
    pub fn call(&mut self, method: &str) -> Value {
        self.wait_for(|message| message["method"] == method)
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(at) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(at);
        }
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) if is_wanted(&message) => return message,
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}; the server had sent {:#}", json!(self.unread)),
            }
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself. Its last messages join the unread ones.
    pub fn exit_code(&mut self) -> Option<i32> {
        loop {
            match self.output.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push(message),
                Err(RecvTimeoutError::Disconnected) => return self.child.wait().unwrap().code(),
                Err(RecvTimeoutError::Timeout) => panic!("the server is still running"),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

pub fn frame(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

/// Reads the server's output strictly, so that any stray byte fails the test.
fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let mut body = vec![0; header.strip_prefix("Content-Length: ").unwrap().trim_end().parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
