//! Closed pipes, full disks and Ctrl-C.

use std::io::Write;

use crate::reading::sound;
use crate::running::{Run, command, words};

#[test]
fn a_closed_pipe_ends_each_command_quietly() {
    for (line, status) in [
        ("stream mt19937", 0),
        ("test randu", 1),
        ("test --all --bytes 16K", 2),
        ("list", 2),
        ("audit randu", 2),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::from(command(&words(line)).stdout(writer).output().unwrap());
        assert_eq!((run.status, run.error.as_str()), (status, ""), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let run = Run::from(command(&["stream", "mt19937"]).stdout(full).output().unwrap());
    run.says(2, &["cannot write the output"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_reports_on_a_pipe_that_has_stalled() {
    let mut child = command(&words("test - --format u64")).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // This is more than the buffers hold, so once it is written the test is under way.
    let bytes: Vec<u8> = sound(1 << 20).iter().flat_map(|word| word.to_le_bytes()).collect();
    input.write_all(&bytes).unwrap();
    let signal = format!("kill -INT {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    Run::from(child.wait_with_output().unwrap()).says(0, &["interrupted", "pass"]);
}
