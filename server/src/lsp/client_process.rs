//! Notices that the editor has died, even while one of its children keeps our standard input open.

use std::future::pending;
use std::time::Duration;

use tokio::sync::mpsc;

const TIME_BETWEEN_LOOKS: Duration = Duration::from_secs(1);

pub struct ClientProcess(mpsc::UnboundedSender<u32>);

impl ClientProcess {
    /// A process that cannot be seen now, as from inside a container, is not watched.
    pub fn is(&self, process_id: u32) {
        if is_running(process_id) {
            _ = self.0.send(process_id);
        }
    }
}

/// The future is ready once the process has been named and has ended.
pub fn watch() -> (ClientProcess, impl Future<Output = ()>) {
    let (sender, mut named) = mpsc::unbounded_channel();
    let ended = async move {
        let Some(process_id) = named.recv().await else { return pending().await };
        while is_running(process_id) {
            tokio::time::sleep(TIME_BETWEEN_LOOKS).await;
        }
    };
    (ClientProcess(sender), ended)
}

#[cfg(unix)]
fn is_running(process_id: u32) -> bool {
    use rustix::process::{Pid, test_kill_process};

    let process = i32::try_from(process_id).ok().and_then(Pid::from_raw);
    process.is_some_and(|process| test_kill_process(process) != Err(rustix::io::Errno::SRCH))
}

/// Elsewhere only the end of standard input tells.
#[cfg(not(unix))]
fn is_running(_: u32) -> bool {
    false
}
