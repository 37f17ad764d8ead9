//! Signals, second writers, closed pipes and file permissions.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::time::Duration;

use rusqlite::{Connection, OpenFlags};

use crate::folder::{BINARY, Folder, Outcome, RESULTS, words};

const BUILD: &str = "build --max-n 110";

/// A build that has stored some cells, and a read lock that keeps it from storing more.
fn build_in_progress(folder: &Folder, on_hangup: libc::sighandler_t) -> (Child, Connection) {
    let mut command = folder.command(BUILD);
    // A shell that runs the tests in the background passes on an ignored SIGINT.
    let set_signals = move || {
        // SAFETY: `signal` may be called between fork and exec.
        unsafe {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            libc::signal(libc::SIGHUP, on_hangup);
        }
        Ok(())
    };
    // SAFETY: the closure neither allocates nor takes a lock.
    let mut child = unsafe { command.pre_exec(set_signals) }.spawn().unwrap();
    let lock = || {
        let connection =
            Connection::open_with_flags(folder.path("perron.db"), OpenFlags::SQLITE_OPEN_READ_ONLY)
                .ok()?;
        connection.busy_timeout(Duration::ZERO).ok()?;
        connection.execute_batch("BEGIN").ok()?;
        connection.query_row("SELECT n FROM cells WHERE n > 25", [], |_| Ok(())).ok()?;
        Some(connection)
    };
    loop {
        if let Some(connection) = lock() {
            return (child, connection);
        }
        assert!(child.try_wait().unwrap().is_none(), "the build ended unseen");
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_killed_or_interrupted_build_resumes_to_the_same_table() {
    let unbroken = Folder::after(&[BUILD]).query(RESULTS);
    for signal in ["KILL", "INT"] {
        let folder = Folder::after(&[]);
        let (child, lock) = build_in_progress(&folder, libc::SIG_DFL);
        // The journal shows that the signal arrives inside a transaction.
        while !folder.path("perron.db-journal").exists() {
            std::thread::sleep(Duration::from_millis(1));
        }
        let kill = format!("kill -s {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        drop(lock);
        let outcome = Outcome::from(child.wait_with_output().unwrap());
        if signal == "INT" {
            outcome.refuses("the same command resumes");
        }
        folder.ok("status").says("interrupted").says("Asked for and missing");
        assert_eq!(folder.query("PRAGMA integrity_check"), ["ok"]);
        let part = folder.query(RESULTS);
        assert!(part.len() < unbroken.len() && unbroken.starts_with(&part));
        folder.ok(BUILD);
        assert!(folder.query(RESULTS) == unbroken);
        assert_eq!(folder.query("SELECT state FROM runs"), ["interrupted", "finished"]);
    }
}

#[test]
fn a_build_under_nohup_outlives_a_hangup() {
    let folder = Folder::after(&[]);
    let (child, lock) = build_in_progress(&folder, libc::SIG_IGN);
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -s HUP {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    drop(lock);
    Outcome::from(child.wait_with_output().unwrap()).exits(0);
    assert_eq!(folder.query("SELECT state FROM runs"), ["finished"]);
}

#[test]
fn a_closed_pipe_does_not_hide_a_finding() {
    let folder = Folder::after(&["build --max-n 12"]);
    folder.tamper("UPDATE cells SET blocks = '3,1,1,1,1,1' WHERE n = 8 AND m = 15");
    for line in ["check --holds rho<3", "verify"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            folder.command(line).stdout(writer).output().unwrap().status.code(),
            Some(1),
            "{line}"
        );
    }
}

#[test]
fn an_export_to_standard_output_adds_to_a_log() {
    let folder = Folder::after(&["build --max-n 5"]);
    folder.write("log", "earlier\n");
    let log = fs::File::options().append(true).open(folder.path("log")).unwrap();
    assert!(
        folder.command("export --out /dev/stdout").stdout(log).output().unwrap().status.success()
    );
    assert!(folder.text("log").starts_with("earlier\nn,m"));
}

#[test]
fn two_writers_take_turns() {
    let folder = Folder::after(&[]);
    let children = [(); 2].map(|()| folder.command("build --max-n 50").spawn().unwrap());
    for child in children {
        Outcome::from(child.wait_with_output().unwrap()).exits(0);
    }
    assert!(folder.query(RESULTS) == Folder::after(&["build --max-n 50"]).query(RESULTS));
    assert_eq!(folder.query("SELECT count(*) FROM history"), ["0"]);
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::after(&["build --max-n 50"]);
    for format in ["csv", "jsonl", "graph6"] {
        let mut child =
            folder.command(&format!("export --db perron.db --format {format}")).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!(Outcome::from(child.wait_with_output().unwrap()).exits(0).err, "");
    }
}

#[test]
fn a_read_only_database_can_be_read_and_checked_but_not_extended() {
    const NOBODY: u32 = 65_534;
    let folder = Folder::after(&["build --max-n 12"]);
    // Permissions do not bind root, who therefore runs a copy of the binary as another user.
    assert!(Command::new("cp").arg(BINARY).arg(folder.path("perron")).status().unwrap().success());
    let is_root = folder.path("perron").metadata().unwrap().uid() == 0;
    for (name, mode) in [("perron.db", 0o444), ("perron", 0o755), ("", 0o755)] {
        fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
    }
    let run = |line| {
        let mut command = Command::new(folder.path("perron"));
        if is_root {
            command.uid(NOBODY).gid(NOBODY);
        }
        Outcome::from(command.args(words(line)).current_dir(folder.path("")).output().unwrap())
    };
    for line in ["status", "show 8 15", "verify", "mine", "export"] {
        assert!(!run(line).exits(0).out.is_empty());
    }
    assert!(run("check").exits(0).says("hong-1988: holds").err.contains("not stored"));
    for line in ["build --max-n 13", "prove --max-excess 5", "solve 13 20 --db perron.db"] {
        run(line).refuses("read-only");
    }
}

#[test]
fn the_library_keeps_the_locks_that_its_process_holds() {
    let folder = Folder::after(&["build --max-n 8"]);
    let db = folder.path("perron.db");
    let writer = folder.connect("perron.db");
    writer.execute_batch("BEGIN IMMEDIATE").unwrap();

    perron::Table::open(&db).unwrap().get(perron::Cell::new(8, 15).unwrap()).unwrap();
    let mut onto_itself = perron::Mine::new(&db);
    onto_itself.out = Some(db.clone());
    assert!(onto_itself.run(&perron::Control::default()).is_err());

    // Were the lock gone, the second process would store its cells at once.
    let mut second = folder.command("build --max-n 9").spawn().unwrap();
    std::thread::sleep(Duration::from_millis(1500));
    assert!(second.try_wait().unwrap().is_none(), "a second process wrote past the lock");
    writer.execute_batch("COMMIT").unwrap();
    Outcome::from(second.wait_with_output().unwrap()).exits(0);
}

#[test]
fn a_build_survives_lookups_from_its_own_process_and_from_another() {
    let folder = Folder::after(&["build --max-n 8"]);
    let db = folder.path("perron.db");
    std::thread::scope(|scope| {
        let build = scope.spawn(|| perron::Build::new(&db, 90).run(&perron::Control::default()));
        while !build.is_finished() {
            let mut show = folder.command("show 8 15").spawn().unwrap();
            while show.try_wait().unwrap().is_none() {
                perron::Table::open(&db).unwrap().get(perron::Cell::new(8, 15).unwrap()).unwrap();
            }
            Outcome::from(show.wait_with_output().unwrap()).exits(0);
        }
        build.join().unwrap().unwrap();
    });
    assert_eq!(folder.query("PRAGMA integrity_check"), ["ok"]);
}

/// Presses Ctrl-C soon after the command has begun its run in `perron.db`.
fn interrupted(folder: &Folder, line: &str) -> Outcome {
    let mut command = folder.command(&format!("{line} --db perron.db"));
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            Ok(())
        })
    };
    let child = command.spawn().unwrap();
    while !folder.run("status --db perron.db").out.contains("interrupted") {
        std::thread::sleep(Duration::from_millis(20));
    }
    std::thread::sleep(Duration::from_millis(500));
    assert!(
        Command::new("kill")
            .args(["-s", "INT", &child.id().to_string()])
            .status()
            .unwrap()
            .success()
    );
    Outcome::from(child.wait_with_output().unwrap())
}

#[test]
fn an_interrupted_extremal_table_keeps_its_proofs_and_resumes() {
    let folder = Folder::after(&["extremal --id planar --max-n 6 --db perron.db"]);
    interrupted(&folder, "extremal --id planar --max-n 20 --seconds 6000").exits(2);
    let statuses = "SELECT DISTINCT status FROM extrema";
    assert_eq!(folder.query(statuses), ["proved"]);
    folder.ok("extremal --id planar --max-n 8 --db perron.db").says("8 proved");
    assert_eq!(folder.query("SELECT state FROM runs")[1], "interrupted");
}

#[test]
fn an_interrupted_hunt_keeps_the_best_so_far() {
    let folder = Folder::after(&[]);
    interrupted(&folder, "refute --id laplacian-44 --id laplacian-46 --seconds 600")
        .refuses("the best so far")
        .says("laplacian-44: not refuted");
    assert_eq!(
        folder.query("SELECT claim, state FROM failed_hunts, runs"),
        ["laplacian-44|interrupted"]
    );
}

#[test]
fn a_crash_while_the_file_is_made_costs_no_second_try() {
    let folder = Folder::after(&[]);
    let crash = format!("ulimit -f 4; exec {BINARY} build --max-n 9");
    let crashed = Command::new("bash").args(["-c", &crash]).current_dir(folder.path("")).output();
    assert!(!crashed.unwrap().status.success());
    folder.ok("build --max-n 9");
}

#[test]
fn an_interrupted_optimise_prints_its_finished_rows() {
    let folder = Folder::after(&[]);
    let mut command =
        folder.command("optimise --maximise rho --over graphs --max-n 200 --exhaustive-up-to 10");
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGTERM, libc::SIG_DFL);
            Ok(())
        })
    };
    let child = command.spawn().unwrap();
    std::thread::sleep(Duration::from_millis(1500));
    Command::new("kill").arg(child.id().to_string()).status().unwrap();
    Outcome::from(child.wait_with_output().unwrap()).refuses("finished rows").says("2.0000000000");
}
