//! Ctrl-C, which ends the input so that what was read can be reported.

use std::fs::File;
use std::io::{self, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

static HAPPENED: AtomicBool = AtomicBool::new(false);

/// What a pipe usually holds.
const BLOCK: usize = 1 << 16;
/// Enough to read on while the judge works on a batch, so that neither waits for each block.
const BLOCKS: usize = 64;
const PATIENCE: Duration = Duration::from_millis(50);

/// The first Ctrl-C is noted. A second ends the program, with the shell's status for that.
pub fn catch() {
    // If no handler can be set, Ctrl-C just keeps its usual effect.
    let _ = ctrlc::set_handler(|| {
        if HAPPENED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
}

pub fn happened() -> bool {
    HAPPENED.load(Ordering::Relaxed)
}

/// A regular file, which seems to end at Ctrl-C.
pub struct UntilInterrupted(pub File);

impl Read for UntilInterrupted {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if happened() { Ok(0) } else { self.0.read(out) }
    }
}

/// Opens and reads a pipe on a thread of its own, since a wait for a writer cannot be called off.
/// After Ctrl-C it gives what has already come, and then reports the end of the input.
pub struct Pipe {
    filled: Receiver<io::Result<(Vec<u8>, usize)>>,
    emptied: Sender<Vec<u8>>,
    block: Vec<u8>,
    unread: std::ops::Range<usize>,
}

impl Pipe {
    pub fn new<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Self {
        let ((emptied, to_fill), (to_read, filled)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || {
            let mut input = match open() {
                Ok(input) => input,
                Err(error) => return drop(to_read.send(Err(error))),
            };
            for mut block in vec![vec![0; BLOCK]; BLOCKS].into_iter().chain(to_fill) {
                match input.read(&mut block) {
                    Ok(0) => return,
                    length => drop(to_read.send(length.map(|length| (block, length)))),
                }
            }
        });
        Self { filled, emptied, block: Vec::new(), unread: 0..0 }
    }
}

impl Read for Pipe {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() {
            match self.filled.recv_timeout(PATIENCE) {
                Ok(next) => {
                    let (block, length) = next?;
                    let used = std::mem::replace(&mut self.block, block);
                    self.unread = 0..length;
                    // With no more blocks to fill, the thread soon stops reading.
                    if !used.is_empty() && !happened() {
                        let _ = self.emptied.send(used);
                    }
                }
                Err(RecvTimeoutError::Timeout) if !happened() => {}
                Err(_) => return Ok(0),
            }
        }
        let length = (&self.block[self.unread.clone()]).read(out)?;
        self.unread.start += length;
        Ok(length)
    }
}
