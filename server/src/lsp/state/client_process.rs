//! Notices that the editor has died, even while one of its children keeps our standard input open.

use std::future::pending;
use std::thread;
use std::time::Duration;

use tokio::sync::mpsc;

const POLL_INTERVAL: Duration = Duration::from_secs(1);

pub struct ClientProcess(mpsc::UnboundedSender<()>);

impl ClientProcess {
    /// Starts to watch the process. One that cannot be seen now, as from inside a container, is not watched.
    pub fn watch(&self, process_id: u32) {
        let ended = self.0.clone();
        if is_running(process_id) {
            thread::spawn(move || {
                if wait_for_end(process_id).is_none() {
                    while is_running(process_id) {
                        thread::sleep(POLL_INTERVAL);
                    }
                }
                _ = ended.send(());
            });
        }
    }
}

/// Returns the handle that names the client's process, and a future that is ready once that process has ended.
pub fn watcher() -> (ClientProcess, impl Future<Output = ()>) {
    let (sender, mut ended) = mpsc::unbounded_channel();
    let ended = async move {
        if ended.recv().await.is_none() {
            pending().await
        }
    };
    (ClientProcess(sender), ended)
}

/// Blocks until the process ends, without polling. Returns `None` where the system cannot do that.
#[cfg(target_os = "linux")]
fn wait_for_end(process_id: u32) -> Option<()> {
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Pid, PidfdFlags, pidfd_open};

    let process = pidfd_open(Pid::from_raw(process_id.try_into().ok()?)?, PidfdFlags::empty()).ok()?;
    rustix::io::retry_on_intr(|| poll(&mut [PollFd::new(&process, PollFlags::IN)], None)).ok().map(drop)
}

#[cfg(not(target_os = "linux"))]
fn wait_for_end(_: u32) -> Option<()> {
    None
}

#[cfg(unix)]
fn is_running(process_id: u32) -> bool {
    use rustix::process::{Pid, test_kill_process};

    let process = i32::try_from(process_id).ok().and_then(Pid::from_raw);
    process.is_some_and(|process| test_kill_process(process) != Err(rustix::io::Errno::SRCH))
}

/// Never sees the process. On these systems only the end of standard input shows that the client is gone.
#[cfg(not(unix))]
fn is_running(_: u32) -> bool {
    false
}
