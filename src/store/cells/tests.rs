use smallvec::smallvec;
use tempfile::TempDir;

use super::*;
use crate::error::{Error, Result};
use crate::graph::{Band, Cell};
use crate::solve::Status::{self, Candidate, Proved};
use crate::solve::band::BandProof;
use crate::solve::plan::{Method, Plan};
use crate::store::Job;
use crate::testing::{GO, cell, graph};

const D: &[u32] = &[5, 54, 1];
const V: &[u32] = &[10, 1, 48, 1];
const WORSE: &[u32] = &[2, 7, 1, 49, 1];
const WORST: &[u32] = &[4, 1, 1, 1, 52, 1];

fn writer() -> (TempDir, Writer) {
    let folder = TempDir::new().unwrap();
    let table = Table::create(&folder.path().join("test.db"), None).unwrap();
    (folder, Writer::begin(table, &Job::default()).unwrap())
}

/// Offers a made-up result for the cell (60,69), in which D and V tie.
fn offer(writer: &Writer, status: Status, graphs: &[&[u32]]) -> Result<()> {
    let transaction = writer.table.file.transaction()?;
    let sql = "INSERT INTO evidence (run_id, serial, status, method, runs, agreed) VALUES (1, \
               random(), ?, ?, 1, 1)";
    transaction
        .execute(sql, (status.to_string(), if status == Proved { "certify" } else { "gvns" }))?;
    let mut entry = Entry {
        graphs: smallvec![],
        matrix: Matrix::ADJACENCY,
        rho: 8.0,
        status,
        evidence: transaction.last_insert_rowid(),
    };
    entry.graphs.extend(graphs.iter().map(|blocks| graph(blocks)));
    assert_eq!(entry.cell(), cell(60, 69));
    writer.table.put_cells(&[entry])?;
    Ok(transaction.commit()?)
}

fn best(writer: &Writer) -> (Status, Vec<Vec<u32>>) {
    let entry = writer.table.get(cell(60, 69)).unwrap().unwrap();
    (entry.status, entry.graphs.iter().map(|graph| graph.blocks().to_vec()).collect())
}

#[test]
fn only_a_better_result_replaces_and_all_stay_on_record() {
    let (_folder, writer) = writer();
    let offers: [(Status, &[&[u32]], bool); 7] = [
        (Candidate, &[WORSE], true),
        (Candidate, &[WORST], false),
        (Candidate, &[D], true),
        (Candidate, &[V], false),
        (Proved, &[D, V], true),
        (Candidate, &[WORSE], false),
        (Proved, &[D, V], false),
    ];
    let mut expected = (Candidate, Vec::new());
    for (status, graphs, replaces) in offers {
        offer(&writer, status, graphs).unwrap();
        if replaces {
            expected = (status, graphs.iter().map(|blocks| blocks.to_vec()).collect());
        }
        assert_eq!(best(&writer), expected);
    }
    assert_eq!(writer.table.history(Filter::ALL).count(), 6);
    let accuracy = writer.table.accuracy().unwrap()["gvns"];
    assert_eq!((accuracy.right, accuracy.judged), (2, 5));
}

#[test]
fn whatever_contradicts_a_proof_is_a_conflict_and_changes_nothing() {
    type Offer = (Status, &'static [&'static [u32]]);
    let clashes: [[Offer; 2]; 4] = [
        [(Proved, &[D, V]), (Proved, &[D])],
        [(Proved, &[D]), (Proved, &[WORSE])],
        [(Proved, &[WORSE]), (Candidate, &[D])],
        [(Proved, &[D]), (Candidate, &[V])],
    ];
    for [first, second] in clashes.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
        let (_folder, writer) = writer();
        offer(&writer, first.0, first.1).unwrap();
        let before = best(&writer);
        assert!(
            matches!(offer(&writer, second.0, second.1), Err(Error::Conflict(_))),
            "{first:?} {second:?}"
        );
        assert_eq!(best(&writer), before);
    }
}

#[test]
fn cells_and_settled_excesses_must_agree() {
    let proof = BandProof::new(Band(5), None, &GO).unwrap();
    let (_folder, mut first) = writer();
    offer(&first, Proved, &[D]).unwrap();
    assert!(matches!(first.put_band(&proof, &[10, 11]), Err(Error::Conflict(_))));
    assert!(first.table.settled(0..=20).unwrap().is_empty());

    let (_folder, mut second) = writer();
    second.put_band(&proof, &[10, 11]).unwrap();
    assert!(matches!(offer(&second, Proved, &[V]), Err(Error::Conflict(_))));
    offer(&second, Candidate, &[WORSE]).unwrap();
    assert_eq!(best(&second), (Proved, vec![D.to_vec(), V.to_vec()]));
    let mut surveyed: Vec<Entry> = Vec::new();
    let keep = |page: &[Entry]| {
        surveyed.extend_from_slice(page);
        Ok(())
    };
    let control = crate::Control::default();
    Survey::new(&second.table, &control).unwrap().scan(0..=1000, keep).unwrap();
    assert!(
        surveyed.is_sorted_by(|a, b| a.cell() < b.cell())
            && surveyed.iter().all(|entry| entry.status == Proved)
    );
    assert_eq!(surveyed.len(), 95 + 94);
}

#[test]
fn paging_loses_no_cell_and_splits_no_tie() {
    let (_folder, mut writer) = writer();
    let (plan, cells) =
        (Plan::new(Method::Certify), (1..=61).flat_map(Cell::of_order).collect::<Vec<_>>());
    let tie = cells.iter().position(|&c| c == cell(60, 69)).unwrap();
    let cells = &cells[tie + 1 - cursor::PAGE..];
    writer
        .put(&cells.iter().map(|&cell| plan.solve(cell, 1, &GO).unwrap()).collect::<Vec<_>>())
        .unwrap();
    let read: Vec<Entry> = writer.table.entries().collect::<Result<_>>().unwrap();
    assert_eq!(read.iter().map(Entry::cell).collect::<Vec<_>>(), cells);
    assert_eq!(read[cursor::PAGE - 1].graphs.len(), 2);
    assert_eq!(writer.table.census().unwrap().total.proved, cells.len() as u64);
    assert_eq!(writer.table.select(Filter { orders: 55..=57, sizes: 100..=109 }).count(), 30);
}

#[test]
fn a_full_disk_leaves_no_part_of_a_batch() {
    let (_folder, mut writer) = writer();
    let plan = Plan::new(Method::Certify);
    let answers: Vec<_> =
        (1..=25).flat_map(Cell::of_order).map(|cell| plan.solve(cell, 1, &GO).unwrap()).collect();
    writer.table.file.connection.pragma_update(None, "max_page_count", 20).unwrap();
    assert!(writer.put(&answers).unwrap_err().to_string().contains("disk is full"));
    assert_eq!(writer.table.entries().count(), 0);
    writer.table.file.connection.pragma_update(None, "max_page_count", 2000).unwrap();
    writer.put(&answers).unwrap();
    assert_eq!(writer.table.census().unwrap().total.proved, answers.len() as u64);
}
