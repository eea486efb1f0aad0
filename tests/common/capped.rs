//! Runs a test with little memory.

use std::process::Command;

/// Runs the calling test again in a process with this much address space, and its body only there.
pub fn under_cap(mebibytes: usize, body: impl FnOnce()) {
    const MARK: &str = "UNIFORM_RNG_TEST_IS_CAPPED";
    if std::env::var_os(MARK).is_some() {
        return body();
    }
    let output = Command::new("sh")
        .args(["-c", &format!("ulimit -v {} && exec \"$@\"", mebibytes * 1024), "sh"])
        .arg(std::env::current_exe().unwrap())
        .args([std::thread::current().name().unwrap(), "--exact", "--include-ignored"])
        // These stop glibc from holding memory in reserve, which would hide a shortage.
        .envs([(MARK, "1"), ("MALLOC_ARENA_MAX", "1"), ("MALLOC_MMAP_THRESHOLD_", "65536")])
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}
