//! The jobs as a Rust program uses them.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Once};

use perron::{Build, Cancel, Control, Error, Observer, Verify};

/// Counts the steps, and acts once after some of them.
struct After<F> {
    steps: AtomicU64,
    threshold: u64,
    once: Once,
    act: F,
}

impl<F: Fn() + Send + Sync> Observer for After<F> {
    fn advance(&self, steps: u64) {
        if self.steps.fetch_add(steps, Ordering::Relaxed) + steps >= self.threshold {
            self.once.call_once(&self.act);
        }
    }
}

fn after(threshold: u64, act: impl Fn() + Send + Sync + 'static) -> Control {
    Control::default().observer(Arc::new(After {
        steps: 0.into(),
        threshold,
        once: Once::new(),
        act,
    }))
}

#[test]
fn a_cancelled_build_resumes_and_leaves_the_global_pool_alone() {
    let folder = tempfile::tempdir().unwrap();
    let build = Build::new(folder.path().join("t.db"), 40);
    let (cancel, switch) = (Cancel::default(), Cancel::default());
    let control = after(100, {
        let switch = switch.clone();
        move || switch.cancel()
    })
    .cancel(switch);
    assert!(matches!(build.run(&control), Err(Error::Interrupted)));

    let resumed = build.run(&Control::default().cancel(cancel).threads(1)).unwrap();
    assert!(resumed.skipped >= 100 && resumed.proved > 0 && resumed.cells == 9920);
    assert!(Verify::new(&build.db).run(&Control::default()).unwrap().verified);
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
}

#[test]
fn rows_that_arrive_during_a_check_are_not_verified() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.db");
    Build::new(&path, 12).run(&Control::default()).unwrap();
    let sneak_in = {
        let path = path.clone();
        move || {
            let sql = "INSERT INTO cells VALUES (8, 15, '3,1,1,1,1,1', 4.4255, 1)";
            rusqlite::Connection::open(&path).unwrap().execute(sql, []).unwrap();
        }
    };
    let found = Verify::new(&path).run(&after(1, sneak_in)).unwrap();
    assert!(!found.verified && found.statement.is_empty());
    assert!(found.failures[0].reason.contains("changed during the check"));
}

#[test]
fn messages_name_options_and_no_flags() {
    let mut job = perron::Build::new("never-made.db", 3);
    job.min_n = 5;
    let message = job.run(&perron::Control::default()).unwrap_err().to_string();
    assert_eq!(message, "option `min_n = 5` is larger than option `max_n = 3`");
}

#[test]
fn results_hold_their_graphs() {
    use perron::{Check, Control, Graphs, Optimise, Over, SimpleGraph};

    let path = SimpleGraph::from_edges(4, [(0, 1), (1, 2), (2, 3)]).unwrap();
    let star = SimpleGraph::from_graph6("CF").unwrap();
    let mut check = Check::new(Over::Graphs(Graphs::of([star, path.clone()])));
    check.holds = Some("rho >= sqrt(n - 1)".into());
    let found = check.run(&Control::default()).unwrap().findings[0].counterexamples();
    assert_eq!(found.iter().map(|found| &found.graph).collect::<Vec<_>>(), [&path]);

    let mut optimise = Optimise::maximise("rho");
    (optimise.min_n, optimise.max_n) = (Some(5), Some(5));
    assert_eq!(optimise.run(&Control::default()).unwrap()[0].graphs[0].edges().unwrap().len(), 10);
    assert!(SimpleGraph::from_edges(3, [(0, 3)]).is_err());

    let mut mine = perron::Mine::new("tests/fixtures/format-1.db");
    mine.attack = 0.5;
    let mined = mine.run(&Control::default()).unwrap();
    assert!(mined.conjectures()[0].to_toml().contains("maximiser"));
}
