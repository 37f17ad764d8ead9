//! `export`.

use serde_json::Value;

use crate::folder::Folder;

#[test]
fn all_three_formats_hold_the_same_rows_as_the_database() {
    let folder = Folder::after(&["build --max-n 12"]);
    let export = |format: &str| {
        folder
            .ok(&format!("export --format {format} --min-n 8 --max-n 11 --min-m 9 --max-m 30"))
            .out
    };
    let stored = folder.query(
        "SELECT blocks, rho FROM maximisers WHERE n BETWEEN 8 AND 11 AND m BETWEEN 9 AND 30 ORDER \
         BY n, m",
    );
    let row = |graph: &Value| {
        format!(
            "{}|{}",
            graph["blocks"].to_string().trim_matches(['[', ']']),
            graph["rho"].as_f64().unwrap()
        )
    };

    let jsonl: Vec<String> =
        export("jsonl").lines().map(|line| row(&serde_json::from_str(line).unwrap())).collect();
    assert_eq!(jsonl, stored);
    folder.write("graphs.g6", export("graph6"));
    let graph6: Vec<String> =
        folder.json("inspect --file graphs.g6").as_array().unwrap().iter().map(row).collect();
    assert_eq!(graph6, stored);
    let text = export("csv");
    let csv_row = |record: csv::StringRecord| {
        assert!(
            record[6].parse::<f64>().is_err(),
            "a spreadsheet would make a number of {record:?}"
        );
        format!("{}|{}", record[5].trim_matches(['G', '(', ')']), record[4].parse::<f64>().unwrap())
    };
    let csv: Vec<String> = csv::Reader::from_reader(text.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .map(csv_row)
        .collect();
    assert_eq!(csv, stored);
    assert_eq!(folder.ok("export --status candidate").out.lines().count(), 1);
}

#[test]
fn an_output_file_is_whole_or_as_it_was_and_never_the_database() {
    let folder = Folder::after(&["build --max-n 45", "export --out table.csv"]);
    let (table, database) = (folder.bytes("table.csv"), folder.bytes("perron.db"));
    for line in ["export", "mine", "verify", "report --format html"] {
        folder.run(&format!("{line} --out ./perron.db")).refuses("is a database");
    }
    assert!(folder.bytes("perron.db") == database);
    folder.tamper("UPDATE cells SET blocks = 'damaged' WHERE n = 45 AND m = 900");
    folder.run("export --format jsonl --out table.csv").refuses("(45,900)");
    assert!(folder.bytes("table.csv") == table);
    assert_eq!(folder.files(), ["perron.db", "table.csv"]);
}
