//! `optimise`.

use serde_json::json;

use crate::folder::Folder;

#[test]
fn the_irregularity_is_proved_among_all_connected_graphs_with_or_without_a_table() {
    for folder in [Folder::after(&[]), Folder::after(&["build --max-n 11"])] {
        let rows = folder.json("optimise --maximise rho-2*m/n --min-n 10 --max-n 12");
        assert_eq!(rows.as_array().unwrap().len(), 3);
        assert_eq!(format!("{:.10}", rows[0]["value"].as_f64().unwrap()), "1.3448521908");
        assert_eq!(
            (&rows[0]["status"], &rows[0]["among"]),
            (&json!("proved"), &json!("connected"))
        );
        assert_eq!(
            (&rows[0]["graphs"][0]["m"], &rows[0]["graphs"][0]["blocks"]),
            (&json!(19), &json!([5, 4, 1]))
        );
    }
    let rows = Folder::after(&[]).json("optimize --maximize rho-2*m/n --min-n 100 --max-n 100");
    assert_eq!(
        format!("{:.10} {}", rows[0]["value"].as_f64().unwrap(), rows[0]["graphs"][0]["m"]),
        "23.5395766832 1324"
    );
}

#[test]
fn a_row_names_no_wider_class_than_was_proved() {
    let folder = Folder::after(&[]);
    let among = |flags: &str| {
        folder.json(&format!("optimise --min-n 7 --max-n 7 {flags}"))[0]["among"].clone()
    };
    assert_eq!(among("--minimise rho"), "maximisers");
    assert_eq!(among("--maximise rho-min_degree"), "maximisers");
    assert_eq!(among("--maximise rho-min_degree --over threshold"), "threshold");
    assert_eq!(among("--minimise n-rho"), "connected");
}

#[test]
fn ties_are_exact() {
    // Hong's bound is attained by the star and the complete graph.
    let rows = Folder::after(&[])
        .json("optimise --maximise rho^2-2m+n --min-n 9 --max-n 9 --over threshold");
    assert_eq!((&rows[0]["value"], &rows[0]["count"]), (&json!(1.0), &json!(2)));
}

#[test]
fn the_search_finds_what_the_listing_proves_and_calls_it_a_candidate() {
    let folder = Folder::after(&[]);
    let line = "optimise --maximise rho-clique_number --min-n 14 --max-n 14 --over threshold";
    let (listed, searched) =
        (folder.json(line), folder.json(&format!("{line} --exhaustive-up-to 0")));
    assert_eq!(listed[0]["graphs"], searched[0]["graphs"]);
    assert_eq!(
        (&listed[0]["status"], &searched[0]["status"]),
        (&json!("proved"), &json!("candidate"))
    );
}

#[test]
fn given_graphs_get_a_row_for_each_order() {
    let rows = Folder::after(&[])
        .pipe("optimise --minimise rho --graphs - --json", "CF\nCU\nC~\nBw\n")
        .json();
    assert_eq!(
        (&rows[0]["n"], &rows[1]["among"], &rows[1]["graphs"][0]["graph6"]),
        (&json!(3), &json!("graphs"), &json!("CU"))
    );
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::after(&[]);
    folder.run("optimise --maximise rho").refuses("--max-n");
    folder.run("optimise --maximise rho --min-n 9 --max-n 5").refuses("min-n <= max-n");
    folder.run("optimise --maximise rho>1 --max-n 5").refuses("number");
    folder.run("optimise --maximise rho --where n>9 --max-n 5").refuses("no graph");
}

#[test]
fn a_list_is_complete_only_if_the_expression_strictly_grows() {
    let folder = Folder::after(&[]);
    let row = |expression: &str| {
        folder.json(&format!("optimise --maximise {expression} --where m==n --min-n 7 --max-n 7"))
            [0]
        .clone()
    };
    assert!(
        row("floor(rho)")["among"] == "maximisers"
            && row("floor(rho)")["value_among"] == "connected"
    );
    assert_eq!(row("rho")["among"], "connected");
}
