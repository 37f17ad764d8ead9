//! `extremal`, and the other commands on its database.

use serde_json::{Value, json};

use crate::folder::Folder;

const NO_C5: &str = "extremal --maximise rho --where 'not contains(C5)' --db perron.db";

fn column(rows: &Value, key: &str) -> Vec<Value> {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn table() -> Folder {
    Folder::after(&[&format!("{NO_C5} --max-n 16")])
}

#[test]
fn peeling_gives_the_turan_graphs_far_past_enumeration() {
    let rows = Folder::after(&[])
        .json("extremal --maximise rho --where 'not contains(K4)' --min-n 30 --max-n 30");
    let row = &rows[0];
    assert_eq!((&row["status"], &row["method"]), (&json!("proved"), &json!("peeling")));
    assert_eq!((&row["m"], &row["count"], &row["value"]), (&json!(300), &json!(1), &json!(20.0)));
    assert_eq!(row["graphs"][0]["name"], "turan(30, 3)");
}

#[test]
fn another_objective_is_proved_by_exhaustion_within_the_class() {
    let rows =
        Folder::after(&[]).json("extremal --minimise rho --where tree --min-n 12 --max-n 12");
    assert_eq!((&rows[0]["status"], &rows[0]["method"]), (&json!("proved"), &json!("exhaustion")));
    assert_eq!(rows[0]["graphs"][0]["name"], "path(12)");
}

#[test]
fn a_row_for_each_size_has_every_tie() {
    // Nosal: the complete bipartite graphs, and 12 = 1·12 = 2·6 = 3·4.
    let rows = Folder::after(&[])
        .json("extremal --maximise rho --where triangle_free --min-m 12 --max-m 12");
    assert_eq!((&rows[0]["status"], &rows[0]["count"]), (&json!("proved"), &json!(3)));
}

#[test]
fn a_row_past_the_proofs_is_a_candidate_and_says_why() {
    let rows = Folder::after(&[]).json(
        "extremal --maximise rho --where planar --min-n 70 --max-n 70 --evaluations 300 --start \
         'join(complete(2), path(n - 2))'",
    );
    assert_eq!((&rows[0]["status"], &rows[0]["method"]), (&json!("candidate"), &json!("search")));
    assert_eq!(rows[0]["graphs"][0]["name"], "join(complete(2), path(68))");
    assert!(rows[0]["obstacle"].is_string() && rows[0]["runs"].is_u64(), "{rows}");
}

#[test]
fn each_value_of_a_parameter_is_a_problem() {
    let rows = Folder::after(&[]).json(
        "extremal --maximise rho --where 'not contains(complete(j + 1))' --for j=2..3 --min-n 6 \
         --max-n 6",
    );
    assert_eq!(column(&rows, "value"), [json!(3.0), json!(4.0)]);
}

#[test]
fn a_second_run_keeps_the_proved_rows_and_adds_the_rest() {
    let folder = table();
    folder.ok(&format!("{NO_C5} --max-n 18"));
    assert_eq!(
        folder.query("SELECT run_id, min(n), max(n) FROM extrema GROUP BY run_id"),
        ["1|1|16", "2|17|18"]
    );
    folder.ok("status").says("not contains(C5)");
    folder.ok("show 18").says("T(18, 2)");
    assert_eq!(
        folder.ok("export --format graph6").out.lines().count(),
        folder.query("SELECT * FROM extrema").len()
    );
}

#[test]
fn shards_merge_into_the_whole_table() {
    let shard = |part: u32| format!("extremal --id no-c5 --max-n 16 --shard {part}/2");
    let merge = "merge perron-extremal-0-of-2.db perron-extremal-1-of-2.db --db perron.db";
    let folder = Folder::after(&[&shard(0), &shard(1), merge, merge]);
    let rows = "SELECT n, graph6, status FROM extrema ORDER BY n, graph6";
    assert_eq!(folder.query(rows), table().query(rows));
    folder.ok("verify").says("n = 1..16: proved again by the checker");
}

#[test]
fn verify_catches_each_kind_of_edit() {
    let at_12 = "(SELECT id FROM results WHERE key = 12 AND is_best)";
    for edit in [
        "UPDATE results SET value = value + 0.001 WHERE key = 12".to_string(),
        "UPDATE results SET count = 2 WHERE key = 12".into(),
        format!("UPDATE graphs SET name = 'path(12)' WHERE result_id = {at_12}"),
        format!("DELETE FROM graphs WHERE result_id = {at_12}; DELETE FROM results WHERE key = 12"),
        "UPDATE problems SET condition = 'not contains(C7)'".into(),
        "UPDATE problems SET condition = 'not contains(C7)', problem = replace(problem, 'C5', \
         'C7')"
            .into(),
    ] {
        let folder = table();
        folder.forge(&edit);
        folder.run("verify").exits(1).says("FAILED");
    }
}

#[test]
fn verify_says_which_rows_only_the_solver_proved_again() {
    let folder = Folder::after(&["extremal --maximise energy --max-n 6 --db perron.db"]);
    folder.ok("verify").says("n = 1..6: only proved again by the solver");
}

#[test]
fn a_mined_family_is_a_claim_that_check_reads() {
    let folder = Folder::after(&[&format!("{NO_C5} --max-n 24")]);
    let mined = folder.json("mine --attack 1 --out claims.toml");
    assert_eq!(mined["families"][0]["graph"], "turan(n, 2)");
    // K₂ ∨ 6K₁ has the index 4, as K(4, 4) has, and at n = 7 it is ahead.
    assert_eq!(mined["families"][0]["where"], "n >= 8");
    folder.ok("check --claims claims.toml --all-graphs 8").says("holds");
}

/// The families with parameters, as their `graph`, `for` and `where`.
fn general_families(folder: &Folder) -> Vec<Value> {
    let mined = folder.json("mine --no-attack --out claims.toml");
    let general =
        mined["families"].as_array().unwrap().iter().filter(|own| own["for"] != json!([]));
    general.map(|own| json!([own["graph"], own["for"], own["where"]])).collect()
}

#[test]
fn the_families_of_several_runs_are_summed_up_in_their_parameter() {
    let run = |values: &str| {
        format!("extremal --maximise rho --where 'clique_number <= j' --for j={values} --max-n 16")
    };
    let folder = Folder::after(&[&run("2..3")]);
    assert_eq!(general_families(&folder), [] as [Value; 0], "two values bear nothing out");
    folder.ok(&run("4..4"));
    assert_eq!(
        general_families(&folder),
        [json!(["turan(n, j)", ["j=2..4"], "2 <= j <= 4 and n >= 1"])]
    );
    folder.ok("check --claims claims.toml --all-graphs 7").says("4 hold");
    folder.ok("report --no-attack --out report.tex");
    assert!(folder.text("report.tex").contains("the only extremal graph is $T_{n,j}$"));
}

#[test]
fn a_family_in_a_parameter_takes_in_the_values_with_names_of_their_own() {
    // For j = 1 and 2 the graphs are named as a star and as a book.
    let folder = Folder::after(&[
        "extremal --maximise q --where 'matching_number <= j' --for j=1..3 --min-n 12 --max-n 16",
    ]);
    let expected = ["join(complete(j), empty(n - j))", "j=1..3", "1 <= j <= 3 and n >= 12"];
    assert_eq!(general_families(&folder), [json!([expected[0], [expected[1]], expected[2]])]);
}

#[test]
fn a_family_that_begins_by_no_linear_rule_names_the_order_for_each_value() {
    let folder = Folder::after(&[
        "extremal --maximise rho --where 'not contains(cycle(2*j + 1))' --for j=1..3 --max-n 17",
    ]);
    let condition = "((j == 1 and n >= 1) or (j == 2 and n >= 8) or (j == 3 and n >= 14))";
    assert_eq!(general_families(&folder), [json!(["turan(n, 2)", ["j=1..3"], condition])]);
    folder.ok("report --no-attack --out report.tex");
    assert!(folder.text("report.tex").contains(r"$j = 2$ and $n \ge 8$, or $j = 3$"));
}

#[test]
fn a_family_may_have_two_parameters_and_begin_where_they_say() {
    let folder = Folder::after(&[
        "extremal --minimise rho --where 'clique_number == j + i' --for j=2..3 --for i=1..2 \
         --max-n 8",
    ]);
    let condition = "2 <= j <= 3 and 1 <= i <= 2 and n >= j + i";
    assert_eq!(
        general_families(&folder),
        [json!(["kite(n, j + i)", ["j=2..3", "i=1..2"], condition])]
    );
}

#[test]
fn a_family_is_attacked_as_far_as_its_words_allow() {
    // The chromatic number is limited to 40 vertices, which is less than twice this table.
    let folder = Folder::after(&["extremal --id chromatic-3 --min-n 19 --max-n 21"]);
    assert_eq!(folder.json("mine --attack 1")["families"][0]["attacked"], json!([39, 40]));
}

#[test]
fn a_family_of_small_orders_has_both_ends() {
    let folder = Folder::after(&["extremal --id no-c7 --max-n 20"]);
    let mined = folder.ok("mine --no-attack --out claims.toml");
    mined.says("for 9 <= n <= 13, the only extremal graph is join(complete(3), empty(n - 3))");
    folder.ok("check --claims claims.toml --all-graphs 9").says("holds");
    folder.ok("report --no-attack --out report.tex");
    assert!(folder.text("report.tex").contains(r"9 \le n \le 13"));
}

#[test]
fn a_bounded_family_is_no_proposition_if_the_table_lacks_one_of_its_rows() {
    let rows = |range: &str| format!("extremal --id no-c7 {range}");
    let folder = Folder::after(&[&rows("--max-n 10"), &rows("--min-n 12 --max-n 20")]);
    folder.ok("mine --no-attack").says("not tested, since the table has no row, for n = 11");
    let report = || {
        folder.ok("report --no-attack --out report.md");
        folder.text("report.md")
    };
    assert!(report().contains(r"**Proposition.** For $9 \le n \le 10$"), "{}", report());
    assert!(report().contains(r"**Conjecture.** For $9 \le n \le 13$"));
    folder.ok(&rows("--max-n 20"));
    assert!(report().contains(r"**Proposition.** For $9 \le n \le 13$"));
}

#[test]
fn a_theorem_speaks_of_no_order_at_which_the_class_is_empty() {
    let theorems = |id: &str| {
        let folder = Folder::after(&[&format!("extremal --id {id} --max-n 14")]);
        folder.ok("report --no-attack --out report.md");
        let report = folder.text("report.md");
        Vec::from_iter(report.lines().filter(|line| line.contains("Theorem.")).map(String::from))
    };
    assert!(theorems("not-tough")[0].contains(r"For $n \ge 3$"), "{:?}", theorems("not-tough"));
    assert!(theorems("no-perfect-matching")[0].contains("mod"));
}

#[test]
fn graphs_without_a_value_are_named_beside_the_family() {
    // Each order has one tree whose largest degree is n − 1.
    let folder = Folder::after(&[
        "extremal --minimise '1/(n - 1 - max_degree)' --where tree --min-n 4 --max-n 8",
    ]);
    folder.ok("mine --no-attack").says("path(n)").says("passed over at n = 4..8");
    folder.ok("report --no-attack --out report.md");
    assert!(folder.text("report.md").contains("pass over 5 graphs without a value"));
}

#[test]
fn rows_that_a_family_was_fitted_to_do_not_count_as_its_attack() {
    // Two rows give no family, so the searched rows from n = 6 on must.
    let folder = Folder::after(&["extremal --maximise rho --where tree --min-n 4 --max-n 5"]);
    let family = &folder.json("mine --attack 2")["families"][0];
    assert_eq!(family["graph"], "star(n)");
    assert_eq!(family["candidate"], json!(Vec::from_iter(6..=21)));
    assert_eq!(family["attacked"], json!([22, 23]));
}

#[test]
fn a_family_that_takes_over_beyond_the_table_gets_the_order_at_which_it_does() {
    // With no C₇, the Turán graph overtakes K₃ ∨ (n − 3)K₁ at n = 14.
    let mined = Folder::after(&["extremal --id no-c7 --max-n 11"]).json("mine --attack 6");
    assert_eq!(mined["fallen"][0]["graph"], "join(complete(3), empty(n - 3))");
    let families = &mined["families"];
    assert_eq!(
        column(families, "graph"),
        ["turan(n, 2)", "join(complete(3), empty(n - 3))", "complete(n)"]
    );
    assert_eq!(column(families, "where"), ["n >= 14", "9 <= n <= 13", "1 <= n <= 6"]);
    assert_eq!(column(families, "proved")[..2], [json!([]), json!([9, 10, 11])]);
}

#[test]
fn check_compares_a_table_with_the_published_statement() {
    let found = table().json("check");
    assert_eq!((&found[0]["id"], &found[0]["verdict"]), (&json!("no-c5"), &json!("holds-earlier")));
    assert_eq!(found[0]["closes_the_gap"], false);
}

#[test]
fn a_report_states_the_family_in_each_format() {
    let folder = table();
    for (ending, text) in
        [("html", "<math"), ("tex", r"\begin{tikzpicture}"), ("md", "perron extremal")]
    {
        folder.ok(&format!("report --no-attack --out report.{ending}"));
        let report = folder.text(&format!("report.{ending}"));
        for text in
            [text, "largest eigenvalue", "triangles on one edge", "The row n = 1 is", ", commit "]
        {
            assert!(report.contains(text), "{ending} lacks {text}");
        }
    }
}

#[test]
fn a_report_writes_a_class_in_words_and_defines_the_named_graphs() {
    let folder = Folder::after(&[
        "extremal --maximise algebraic_connectivity --where 'triangle_free and max_degree <= 3' \
         --min-n 8 --max-n 10",
    ]);
    folder.ok("report --no-attack --out report.tex");
    let report = folder.text("report.tex");
    for text in ["triangle{-}free", "petersen is the Petersen graph", "is the $a${-}cube"] {
        assert!(report.contains(text), "it lacks {text}");
    }
}

#[test]
fn a_problem_without_an_answer_is_refused_with_its_cause() {
    let folder = Folder::after(&[]);
    for (flags, cause) in [
        ("--maximise rho --where 'bipartite and triangles > 0' --max-n 6", "empty"),
        ("--maximise 1/(n-n) --max-n 5", "no value"),
        ("--maximise rho --max-n 100000", "limit"),
        ("--maximise rho", "--max-n"),
        ("--id no-such-problem", "no-such-problem"),
    ] {
        folder.run(&format!("extremal --no-store {flags}")).refuses(cause);
    }
}

#[test]
fn refute_finds_a_chain_of_cliques_at_an_order_that_cannot_be_listed() {
    let line = "refute --no-store --evaluations 400000 --first --holds 'rho >= 9.5' --where \
                'independence_number == 5 and n == 50'";
    Folder::after(&[]).run(line).exits(1).says("counterexample: n = 50");
}

const SELF_COMPLEMENTARY: &str =
    "extremal --maximise rho --where 'is(complement(G))' --max-n 12 --evaluations 2000";

#[test]
fn every_command_tells_an_empty_row_from_an_unsettled_one() {
    // There are such graphs exactly if n % 4 is 0 or 1, and a short search finds none of order 12.
    let folder = Folder::after(&[]);
    let (empty, unsettled) = ("proved empty at n = 2..3, 6..7", "nsettled at n = 1");
    folder.ok(SELF_COMPLEMENTARY).says("rows empty").says(empty).says(unsettled);
    for command in ["status", "show", "verify", "mine --no-attack"] {
        folder.ok(command).says(empty).says(unsettled);
    }
    for command in [&format!("{SELF_COMPLEMENTARY} --json"), "show --json", "export"] {
        let messages = folder.ok(command).err;
        assert!(messages.contains(empty) && messages.contains(unsettled), "{command}: {messages}");
    }
    folder.ok("show 7").says("proved empty at n = 7");
    folder.ok("report --no-attack --out report.md");
    assert!(folder.text("report.md").contains(unsettled));

    let status = &folder.json("status")["problems"][0];
    assert_eq!((&status["proved"], &status["candidate"]), (&json!([1, 4, 5, 8, 9]), &json!([])));
    assert!(status["unsettled"].as_array().unwrap().contains(&json!(12)));
}

#[test]
fn an_empty_class_is_not_blamed_on_the_objective() {
    let folder = Folder::after(&[]);
    for flags in [
        "--where 'planar and contains(K5)' --max-n 7",
        "--where 'regular and max_degree == 3' --min-n 7 --max-n 7",
    ] {
        let refusal = folder.run(&format!("extremal --maximise rho {flags}"));
        assert!(!refusal.refuses("the class is proved empty").err.contains("no value"));
    }
    folder.ok("report --no-attack --out report.md");
    assert!(folder.text("report.md").contains("proved empty at n = 1..7"));
}

#[test]
fn a_row_that_was_not_asked_for_never_fails_the_job() {
    let folder = Folder::after(&[]);
    for (condition, first) in [("not contains(cycle(n - 1))", 6), ("eigenvalue(3) <= 0", 5)] {
        let line = format!("extremal --no-store --maximise rho --where '{condition}' --max-n 7");
        let rows = folder.json(&format!("{line} --min-n {first}"));
        assert_eq!(column(&rows, "status"), vec!["proved"; 8 - first]);
        folder.run(&line).refuses("the condition has no value");
    }
}

#[test]
fn a_candidate_says_how_much_search_it_had() {
    let line = "extremal --no-store --minimise energy --min-n 12 --max-n 12 --evaluations";
    let folder = Folder::after(&[]);
    folder.ok(&format!("{line} 40")).says("candidate, barely searched");
    let searched = folder.ok(&format!("{line} 4000")).says("/3 from scratch");
    assert!(searched.err.contains("searches which knew no other row"), "{searched:?}");
}

#[test]
fn each_graph_of_a_tie_has_its_own_order() {
    Folder::after(&[])
        .ok("extremal --maximise rho --where triangle_free --min-m 6 --max-m 6")
        .says("T(5, 2) (n = 5, m = 6)")
        .says("K(1, 6) (n = 7, m = 6)");
}

#[test]
fn a_row_whose_graphs_were_deleted_is_refused_by_every_reader() {
    let folder = table();
    folder.forge("DELETE FROM graphs WHERE n = 12");
    let resume = format!("{NO_C5} --max-n 16");
    for command in ["report --no-attack --out r.md", "check", "mine", "show", "export", &resume] {
        folder.run(command).refuses("row 12 of `max rho where not contains(C5)` does not");
    }
    folder.run("verify").exits(1).says("FAILED");
}

#[test]
fn rows_that_met_a_lock_are_stored_once_it_has_gone() {
    use std::io::{BufRead, BufReader};

    let folder = Folder::after(&[&format!("{NO_C5} --max-n 4")]);
    let other = folder.connect("perron.db");
    other.execute_batch("BEGIN IMMEDIATE").unwrap();
    let mut job = folder.command(&format!("{NO_C5} --max-n 12")).spawn().unwrap();
    let mut messages = BufReader::new(job.stderr.take().unwrap()).lines().map(Result::unwrap);
    let warning = messages.next().unwrap();
    assert!(warning.contains("could not be stored") && warning.contains("locked"), "{warning}");

    other.execute_batch("ROLLBACK").unwrap();
    assert!(job.wait().unwrap().success());
    assert_eq!(folder.query("SELECT count(DISTINCT n) FROM extrema"), ["12"]);
}

#[test]
fn a_shard_without_a_graph_or_without_a_row_succeeds_and_leaves_its_file() {
    let shard = |part: &str| format!("extremal --id cubic-connectivity --max-n 10 --shard {part}");
    let folder = Folder::after(&[&shard("1/2"), &shard("11/12")]);
    assert_eq!(folder.files(), ["perron-extremal-1-of-2.db", "perron-extremal-11-of-12.db"]);
    folder.ok("merge perron-extremal-1-of-2.db perron-extremal-11-of-12.db");
}

#[test]
fn a_merge_that_lacks_a_shard_has_gaps_and_is_not_verified() {
    let folder = Folder::after(&["extremal --id no-c5 --max-n 6 --shard 1/2 --db part.db"]);
    folder.ok("verify --db part.db").says("for the rows of shard 1/2 alone");
    folder.ok("merge part.db --db perron.db").says("the rows 2, 4, 6 are missing");
    folder.run("verify").exits(1).says("the rows 2, 4, 6 are missing");
}

#[test]
fn a_file_without_rows_is_not_verified() {
    let folder = table();
    folder.forge("DELETE FROM graphs; DELETE FROM results; DELETE FROM problems; DELETE FROM runs");
    folder.run("verify").refuses("no row to verify");
}

#[test]
fn verify_rejects_a_runner_up_whose_value_has_the_same_digits() {
    let folder = Folder::after(&[
        "extremal --maximise 'n + m/10^15' --where 'girth >= 5' --max-n 6 --db perron.db",
    ]);
    // The winners have a cycle, and the star is behind them only in the fifteenth decimal.
    folder.forge(
        "UPDATE graphs SET graph6 = 'D?{', name = NULL, m = 4 WHERE n = 5; \
         UPDATE results SET value = 5.000000000000004 WHERE key = 5",
    );
    folder.run("verify").exits(1).says("at n = 5, the stored graphs are not exactly the extremal");
}

#[test]
fn a_row_past_a_limit_of_order_does_not_ask_for_a_larger_budget() {
    for flags in ["--maximise rho --min-n 300 --max-n 300", "--minimise rho --min-n 12 --max-n 12"]
    {
        let line = format!("extremal --no-store --evaluations 40 --start 'path(n)' {flags}");
        let obstacle = Folder::after(&[]).json(&line)[0]["obstacle"].to_string();
        assert!(obstacle.contains("limited to") || obstacle.contains("to 10 only"), "{obstacle}");
    }
}

#[test]
fn a_class_is_listed_as_far_as_its_graphs_are_few() {
    let check = |flags: &str| Folder::after(&[]).run(&format!("check --holds 'n > 0' {flags}"));
    check("--all-graphs 30 --where planar").refuses("some hours reach order 1");
    for class in ["max_degree <= 2", "not contains(star(4))"] {
        // 64 paths and 62 cycles.
        check(&format!("--all-graphs 64 --where '{class}'")).exits(0).says("126 ");
    }
}

#[test]
fn a_theorem_on_the_value_does_not_settle_the_graphs() {
    let folder = Folder::after(&["extremal --id connectivity-2n-4 --id no-bowtie --max-n 7"]);
    folder.ok("check --id no-bowtie").says("the answer is known for every n");
    let said = folder.ok("check --id connectivity-2n-4").says("the value is known for every n").out;
    assert!(!said.contains("the answer is known"), "{said}");
}

fn mined_ranges(flags: &str) -> Vec<Value> {
    let folder = Folder::after(&[&format!("extremal {flags}")]);
    column(&folder.json("mine --no-attack")["families"], "where")
}

#[test]
fn no_statement_speaks_of_an_order_at_which_the_class_is_empty() {
    let ranges = mined_ranges("--maximise rho --where 'n != 5 and n != 12' --max-n 9");
    assert_eq!(ranges, ["6 <= n <= 9", "1 <= n <= 4"]);
}

#[test]
fn a_family_that_the_published_graph_beats_is_no_conjecture() {
    // The cycle wins at 7, 11 and 15, and the hexagon with a path at 19.
    let folder = Folder::with_database("data/extremal-others.db");
    folder.forge("DELETE FROM problems WHERE objective NOT LIKE 'energy%'");
    let mined = folder.json("mine --no-attack");
    let is_open_cycle = |own: &Value| own["graph"] == "cycle(n)" && own["is_bounded"] == false;
    assert!(!mined["families"].as_array().unwrap().iter().any(is_open_cycle), "{mined}");

    let mined = Folder::after(&["extremal --id no-c7 --max-n 11"]).json("mine --no-attack");
    assert_eq!(mined["fallen"][0]["beaten_by"]["graphs"], json!(["turan(14, 2)"]));
    assert_eq!(mined["families"][0]["where"], "9 <= n <= 11");
}

#[test]
fn three_rows_that_lie_three_apart_by_chance_are_no_family() {
    let ranges = mined_ranges("--id planar --max-n 10");
    assert!(ranges.iter().all(|range| !range.to_string().contains('%')), "{ranges:?}");
}

#[test]
fn a_family_that_was_not_attacked_says_why() {
    table().ok("mine --no-attack").says("not attacked, since no attack was asked for");
    let folder = Folder::after(&[
        "extremal --id chromatic-3 --min-n 38 --max-n 40 --seconds 2 --start 'turan(n, 3)'",
    ]);
    folder.ok("mine --attack 1").says("since `chromatic_number` is limited to 40 vertices");
}

#[test]
fn a_letter_of_ours_in_a_forbidden_graph_needs_to_be_a_parameter() {
    let folder = Folder::after(&[]);
    let (job, class) = ("extremal --maximise rho --max-n 6", "--where 'not contains(C_{2k+1})'");
    folder.run(&format!("{job} {class}")).refuses("--for k=1..3");
    folder.ok(&format!("{job} {class} --for k=1..1")).says("T(6, 2)");
    folder
        .run(r"check --all-graphs 4 --where 'K_{r+1}\text{-free}' --holds 'm >= 0'")
        .refuses("--for r=");
}

#[test]
fn the_reading_of_a_letter_of_ours_stands_beside_every_result() {
    let folder = Folder::after(&[]);
    let job = "extremal --maximise rho --where 'e == 1' --max-n 6";
    for command in [job, &format!("{job} --json"), "status", "show", "verify", "mine --no-attack"] {
        folder.ok(command).says("is the excess, not the number of edges");
    }
    folder.ok("report --no-attack --out report.md");
    assert!(folder.text("report.md").contains("is the excess"));
}

#[test]
fn the_checker_proves_every_peeled_class_and_prints_it() {
    for (condition, class) in [
        ("planar", "no minor D~{ or EFz_\n    taken on trust: Mader's"),
        ("outerplanar", "Halin's theorem"),
        ("not has_minor(C5)", "no minor Dhc"),
        ("bipartite", "a colouring with 2 colours"),
        ("chromatic_number <= 3", "a colouring with 3 colours"),
        ("m == n + 2", "only n = 4 with m = 6, n = 5 with m = 7"),
        ("tree", "no minor Bw"),
        ("circumference <= 4 and min_degree >= 2", "no minor Dhc, degrees at least 2"),
        ("triangles <= 2 or booksize <= 1", "either (at most 2 triangles) or (no subgraph C})"),
    ] {
        let folder =
            Folder::after(&[&format!("extremal --maximise rho --where '{condition}' --max-n 9")]);
        folder.ok("verify").says("n = 1..9: proved again by the checker, in integers").says(class);
    }
}

#[test]
fn the_checker_is_not_said_to_stand_alone_for_a_condition_that_asks_for_more() {
    for condition in [
        "max_degree != 4",
        "clique_number == 3",
        "girth == 4",
        "planar and not bipartite",
        "tree or regular",
    ] {
        let folder =
            Folder::after(&[&format!("extremal --maximise rho --where '{condition}' --max-n 6")]);
        let rows = &folder.json("verify")["problems"][0];
        assert_eq!(rows["by_checker_and_evaluator"], json!([1, 2, 3, 4, 5, 6]), "{condition}");
    }
}

#[test]
fn the_checker_finds_the_rival_of_a_graph_that_is_behind_in_the_twelfth_decimal() {
    let folder = Folder::after(&[
        "extremal --maximise rho --alpha 0.999999 --where outerplanar --max-n 8 --db perron.db",
    ]);
    folder.forge("UPDATE graphs SET graph6 = 'G???F{', name = NULL, m = 7 WHERE n = 8");
    folder.run("verify").exits(1).says("at n = 8, the graph").says("equals or beats");
}

#[test]
fn the_parts_of_one_proof_make_the_row_only_when_all_are_there() {
    for problem in [
        "--maximise rho --where 'not contains(C4)' --min-n 18 --max-n 18",
        "--minimise algebraic_connectivity --where 'max_degree <= 3' --min-n 10 --max-n 10",
    ] {
        let part = |index: u32| format!("extremal {problem} --shard {index}/2 --db {index}.db");
        let folder = Folder::after(&[&part(0)]);
        folder.ok(&part(1)).says("candidate, part 1/2 done");
        folder.ok("merge 1.db --db perron.db").says("lacks the parts 0 of 2");
        assert_eq!(folder.query("SELECT DISTINCT status FROM extrema"), ["candidate"]);

        // A part that was made with other thresholds does not count.
        std::fs::copy(folder.path("0.db"), folder.path("other.db")).unwrap();
        folder.connect("other.db").execute("UPDATE parts SET fingerprint = 'x'", []).unwrap();
        folder.ok("merge other.db --db perron.db").says("had other thresholds");
        assert_eq!(folder.query("SELECT DISTINCT status FROM extrema"), ["candidate"]);

        folder.ok("merge 0.db --db perron.db").says("No gaps");
        let whole = folder.json(&format!("extremal {problem} --no-store"));
        assert_eq!(whole[0]["status"], "proved");
        assert_eq!(
            folder.json(&format!("extremal {problem} --db perron.db --seconds 0.001")),
            whole
        );
    }
}

#[test]
fn a_cut_proves_rows_far_past_any_listing_and_the_checker_proves_them_again() {
    let folder = Folder::after(&[]);
    let rows = folder.json(
        "extremal --minimise 'eigenvalue(Dist, 1)' --where 'not perfect_matching' --min-n 10 \
         --max-n 70 --db perron.db",
    );
    assert!(column(&rows, "method").iter().all(|method| method == "cuts"));
    assert_eq!(column(&rows, "m")[..2], [json!(30), json!(55)], "K1 v (K7 + 2K1), and K11");
    assert_eq!(folder.json("verify")["problems"][0]["by_checker"].as_array().unwrap().len(), 61);
    folder.ok("verify").says("a cut for which odd_components > removed").says("Tutte");
}

#[test]
fn a_word_of_a_cut_in_the_wrong_place_is_pointed_at() {
    let run = |condition: &str| {
        Folder::after(&[]).run(&format!("extremal --maximise m --where '{condition}' --max-n 4"))
    };
    run("isolated > 1").refuses("`isolated` is a word of a cut");
    run("some_cut(complement(removed) > 1)").refuses("`removed` is a word of a cut");
    run("some_cut(min_cuts(removed) > 1)").refuses("stands inside another cut");
    run("has_factor").refuses("takes one number or two");
    run("smaller_part == 2").refuses("not connected and bipartite");
}

#[test]
fn a_family_has_its_polynomial_and_two_are_compared_for_every_size() {
    let folder = Folder::after(&[]);
    let case = &folder.json("inspect 'book((m - 1)/2)'")[0]["cases"][0];
    assert_eq!([&case["where"], &case["polynomial"]], ["m >= 3 and m % 2 == 1", "x^2 - x - m + 1"]);
    folder.ok("inspect 'join(K2, path(n - 2))'").says("has a growing path");

    let rivals = "'join(K1, union(star(m/2), K1))' 'join(K2, union(K2, empty(m/2 - 3)))'";
    let ranges = folder.json(&format!("compare {rivals}"))["ranges"].clone();
    assert!(
        ranges.as_array().unwrap().last().unwrap()["where"]
            .as_str()
            .unwrap()
            .ends_with("m % 2 == 0")
    );
    folder.run("compare 'star(n)' 'star(m)'").refuses("both n and m");
    folder.run("compare 'star(n)' 'path(n)'").refuses("path(n) has a growing path");
    folder.run("compare 'star(n)' 'wheel(n)' --of energy").refuses("and not for `energy`");
}

#[test]
fn a_published_statement_is_recognised_by_its_class() {
    let id_for = |problem: &str| {
        let folder = Folder::after(&[&format!("extremal {problem} --max-n 6 --db perron.db")]);
        folder.json("check")[0]["id"].clone()
    };
    assert_eq!(id_for("--maximise rho --where 'clique_number <= 3'"), "turan-3");
    assert_eq!(
        id_for("--maximise rho --signless-laplacian --where 'not contains(K(2,2))'"),
        "q-no-c4"
    );
    assert_eq!(
        id_for("--maximise rho --where 'not contains(C6) and not contains(C5)'"),
        "no-c5-c6"
    );
}

#[test]
fn a_bare_command_says_which_file_it_read_and_which_it_passed_over() {
    let folder =
        Folder::after(&["build --max-n 4", "extremal --maximise q --where tree --max-n 4"]);
    for command in ["status", "verify", "mine --no-attack", "report --no-attack --out r.md"] {
        let note = folder.ok(command).err;
        assert!(note.contains("reading perron.db; give --db to read perron-extremal.db"), "{note}");
    }
    folder.run("show 9 --db perron-extremal.db").refuses("`perron status --db perron-extremal.db`");
}

#[test]
fn a_statement_is_tested_on_the_winners() {
    let folder = table();
    folder.ok("check --where 'n >= 9' --holds bipartite").says("only the winners in perron.db");
    folder.run("check --holds bipartite").exits(1).says("refuted");
}

#[test]
fn the_graphs_of_a_row_are_written_for_other_software() {
    let folder = table();
    let stored = folder.query("SELECT graph6 FROM extrema WHERE n = 10");
    folder.ok("show 10 --format graph6").says(&stored[0]);
    folder.ok("show 3 --format dot").says("1 -- 2;");
    folder.ok("show 3 --format tikz").says(r"\draw (v1) -- (v2);");
}

#[test]
fn a_dry_run_tells_the_reading_and_the_method() {
    let folder = Folder::after(&[]);
    let dry = |problem: &str| folder.ok(&format!("extremal {problem} --dry-run"));
    dry("--maximise q --where 'K_4-free' --max-n 300")
        .says("read as: max q where not contains(K4)")
        .says("n = 1..256: peeling")
        .says("n = 257..300: search");
    dry("--maximise rho --where 'toughness < 1' --max-n 90").says("n = 1..90: cuts");
    assert!(folder.files().is_empty());
}

#[test]
fn verify_says_where_the_checker_had_no_graph_to_consider() {
    let folder = Folder::after(&["extremal --id no-perfect-matching --max-n 6"]);
    folder.ok("verify").says("no graph, since the condition allows no order and size");
}

#[test]
fn a_dry_run_needs_no_folder_for_its_file() {
    let folder = Folder::after(&[]);
    folder.ok("extremal --id no-c5 --shard 0/2 --db shards/0.db --dry-run").says("peeling");
    assert!(!folder.path("shards").exists());
}
