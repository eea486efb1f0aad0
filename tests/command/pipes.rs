//! Closed pipes, full disks and Ctrl-C.

use std::io::Write;
use std::process::Command;

use crate::reading::{lines, sound, unit};
use crate::running::{Folder, Run, command, words};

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
    interrupt(&child);
    Run::from(child.wait_with_output().unwrap()).says(0, &["interrupted", "pass"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_reports_on_text_that_has_stalled_within_a_number() {
    let mut child = command(&words("test - --json")).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    // This is more than the pipe holds, so once it is written the command is reading.
    let text = lines(&sound(20_000), &|_, word| format!("{:.6e}", unit(word))) + "5.1";
    input.write_all(text.as_bytes()).unwrap();
    interrupt(&child);
    let report = Run::from(child.wait_with_output().unwrap()).json();
    assert_eq!((&report["verdict"], &report["interrupted"]), (&"pass".into(), &true.into()));
    assert!((10_000..=20_000).contains(&report["values"].as_u64().unwrap()), "{report}");
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_the_wait_for_a_fifos_writer() {
    let folder = Folder::new("fifo");
    assert!(Command::new("mkfifo").arg(folder.0.join("fifo")).status().unwrap().success());
    let child = command(&words("test fifo")).current_dir(&folder.0).spawn().unwrap();
    // The handler's thread comes second, and the one that opens the FIFO third.
    while std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() < 3 {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    interrupt(&child);
    Run::from(child.wait_with_output().unwrap()).says(2, &["interrupted before there was enough"]);
}

#[cfg(unix)]
fn interrupt(child: &std::process::Child) {
    let signal = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
}
