//! The server of `explore`, asked as its page asks it. `scripts/check_explore.py` drives the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};

use crate::folder::Folder;

/// The marks of a square, as `src/jobs/views/column.rs` has them.
const D: u64 = 1;
const V: u64 = 2;
const TIE: u64 = 1 << 5;
const PROVED: u64 = 1 << 6;
const CANDIDATE: u64 = 1 << 7;
const ABSENT: u64 = 1 << 8;

struct Server {
    child: Child,
    host: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

impl Server {
    fn start(folder: &Folder, flags: &str) -> Self {
        let mut child =
            folder.command(&format!("explore --port 0 --no-open {flags}")).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let host = line.strip_prefix("http://").and_then(|rest| rest.strip_suffix("/\n"));
        let host = host.unwrap_or_else(|| panic!("{line:?} is no address")).to_owned();
        assert!(host.starts_with("127.0.0.1:"));
        Self { child, host }
    }

    fn send(&self, request_line: &str, headers: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let request = format!("{request_line} HTTP/1.1\r\nConnection: close\r\n{headers}\r\n\r\n");
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    fn begin(&self, job: &str) -> TcpStream {
        self.send(
            &format!(
                "GET /api/{}",
                job.replace(' ', "%20").replace('<', "%3C").replace('>', "%3E")
            ),
            &format!("Host: {}", self.host),
        )
    }

    fn answer(&self, job: &str) -> Value {
        body_of(self.begin(job))
    }

    #[track_caller]
    fn ask(&self, job: &str) -> Value {
        let answer = self.answer(job);
        answer.get("value").unwrap_or_else(|| panic!("{job}: {answer}")).clone()
    }

    #[track_caller]
    fn until(&self, job: &str, is_so: impl Fn(&Value) -> bool) -> Value {
        for _ in 0..2400 {
            let value = self.ask(job);
            if is_so(&value) {
                return value;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        panic!("{job} stays {}", self.ask(job));
    }
}

fn text_of(mut stream: TcpStream) -> String {
    let mut response = Vec::new();
    // A server that refuses a request before its end may reset the connection after its answer.
    let _ = stream.read_to_end(&mut response);
    String::from_utf8(response).unwrap()
}

fn body_of(stream: TcpStream) -> Value {
    serde_json::from_str(text_of(stream).split_once("\r\n\r\n").unwrap().1).unwrap()
}

fn numbers(value: &Value) -> Vec<u64> {
    value.as_array().unwrap().iter().map(|number| number.as_u64().unwrap()).collect()
}

#[test]
fn without_a_database_a_small_table_is_solved_and_no_file_is_made() {
    let folder = Folder::after(&[]);
    let server = Server::start(&folder, "");
    let answer = &server.ask("cell?n=60&m=69")["answer"];
    assert_eq!((&answer["status"], &answer["rho"]), (&json!("proved"), &json!("8.000000000000")));
    assert_eq!(answer["maximisers"][1]["blocks"], "10,1,48,1");
    assert_eq!(server.ask("test?maximiser=D or V")["verdict"], "holds");

    assert_eq!(server.ask("cell?n=300&m=400")["answer"], Value::Null);
    assert_eq!(server.ask("cell?n=300&m=400&solve=true")["answer"]["status"], "proved");
    assert!(server.answer("cell?n=5&m=99")["error"].as_str().unwrap().contains("out of range"));
    assert!(folder.files().is_empty());
}

#[test]
fn each_square_has_the_marks_of_all_its_cells_and_no_others() {
    let folder = Folder::after(&["build --max-n 61", "solve 63 80 --method gvns --db perron.db"]);
    let before = folder.bytes("perron.db");
    let server = Server::start(&folder, "");
    server.until("about", |about| about["orders_read"] == 62);

    let mut cells = std::collections::BTreeMap::new();
    for line in folder.ok("export --format jsonl").out.lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let marks =
            cells.entry((row["n"].as_u64().unwrap(), row["e"].as_u64().unwrap())).or_insert(0);
        let tie = if *marks == 0 { 0 } else { TIE };
        let family = if row["family"] == "V" { V } else { D };
        *marks |= tie | family | if row["status"] == "proved" { PROVED } else { CANDIDATE };
    }
    // The first is drawn from the summary, and the second from the table itself.
    for window in [
        "min_n=1&max_n=63&min_e=0&max_e=1891&columns=9&rows=30",
        "min_n=55&max_n=63&min_e=5&max_e=24&columns=50&rows=50",
    ] {
        let grid = server.ask(&format!("map?{window}"));
        for (column, orders) in numbers(&grid["orders"]).windows(2).enumerate() {
            for (row, excesses) in numbers(&grid["excesses"]).windows(2).enumerate() {
                let square = (orders[0]..orders[1])
                    .flat_map(|n| (excesses[0]..excesses[1]).map(move |e| (n, e)));
                let existing = square.filter(|&(n, e)| e + n - 1 <= n * (n - 1) / 2);
                let marks =
                    existing.fold(0, |marks, cell| marks | cells.get(&cell).unwrap_or(&ABSENT));
                assert_eq!(grid["marks"][column][row], marks, "{orders:?} {excesses:?}");
            }
        }
    }

    // Whatever the squares are, their counts add up to those of the table.
    let grid = server.ask("map?min_n=1&max_n=63&min_e=0&max_e=1891&columns=1&rows=1");
    let counts = numbers(&grid["counts"][0][2]);
    for mark in [D, V, TIE, PROVED, CANDIDATE] {
        let count = cells.values().filter(|&&marks| marks & mark != 0).count();
        assert_eq!(counts[mark.ilog2() as usize], count as u64);
    }

    let tested = server.ask("test?maximiser=D");
    let streaks = tested["failing"]["streaks"].as_array().unwrap().iter().map(numbers);
    let lit: u64 = streaks.map(|streak| streak[2] - streak[1] + 1).sum();
    assert_eq!(lit, folder.run("check --maximiser D --no-store --json").json()[0]["violations"]);
    assert!(folder.bytes("perron.db") == before);
}

#[test]
fn the_map_follows_a_build_into_the_same_file() {
    let folder = Folder::after(&["build --max-n 10"]);
    let server = Server::start(&folder, "");
    let mut build = folder.command("build --max-n 70 --quiet").spawn().unwrap();
    while build.try_wait().unwrap().is_none() {
        assert_eq!(server.ask("cell?n=8&m=15")["answer"]["status"], "proved");
    }
    assert!(build.wait().unwrap().success());
    server.until("about", |about| about["proved"] == folder.json("status")["proved"]);
}

#[test]
fn a_table_of_every_alpha_is_shown_exactly_at_a_breakpoint() {
    let folder = Folder::after(&["build --max-n 11 --alpha 0..1"]);
    let server = Server::start(&folder, "");
    server.until("about", |about| about["orders_read"] == 11);
    let marks = |alpha: &str| {
        server.ask(&format!("map?min_n=11&max_n=11&min_e=6&max_e=6&columns=1&rows=1&alpha={alpha}"))
            ["marks"][0][0]
            .clone()
    };
    assert_eq!(
        ["0.249999", "1/4", "0.250001"].map(marks),
        [PROVED | D, PROVED | D | V | TIE, PROVED | V]
    );
    assert_eq!(server.ask("phases?n=11&m=16")["cells"][0]["breakpoints"][0]["text"], "1/4");
    assert_eq!(server.ask("order?n=11")["cells"].as_array().unwrap().len(), 46);

    // The command that is shown gives the same graph, although alpha = 0 is elsewhere the default.
    let cell = server.ask("cell?n=11&m=16&alpha=0");
    let command = cell["command"].as_str().unwrap().strip_prefix("perron ").unwrap();
    folder.ok(command).says(cell["answer"]["maximisers"][0]["polynomial"].as_str().unwrap());
}

#[test]
fn a_gap_is_right_where_floats_see_none() {
    let folder = Folder::after(&["build --max-n 3"]);
    let server = Server::start(&folder, "");
    let graphs = &server.ask("ranking?n=60&m=69")["graphs"];
    let rho = |place: usize| graphs[place]["rho"].as_str().unwrap().parse::<f64>().unwrap();
    assert_eq!((&graphs[1]["rank"], &graphs[1]["gap"]), (&json!(1), &json!("0")));
    assert_eq!(graphs[2]["gap"], format!("{:.2e}", rho(0) - rho(2)));

    // With three edges missing, a missing star beats a missing triangle by about 6/n³.
    let graphs = &server.ask("ranking?n=100000&m=4999949997")["graphs"];
    assert_eq!(graphs[1]["gap"], "6.00e-15");
}

#[test]
fn a_mistake_has_its_place_and_text_stays_text() {
    let folder = Folder::after(&["build --max-n 3"]);
    let server = Server::start(&folder, "");
    assert_eq!(server.ask("reading?holds=rho <= n&where=n >= foo")["place"], json!(["where", 6]));
    let typeset = server.ask("reading?holds=n<m")["typeset"].to_string();
    assert!(typeset.contains("&lt;"), "{typeset}");
}

#[test]
fn a_hunt_is_stopped_by_its_ticket_or_by_leaving() {
    let folder = Folder::after(&["build --max-n 3"]);
    let server = Server::start(&folder, "--threads 1");
    let hunt = "hunt?holds=rho <= n&seconds=120&ticket=t";
    let is_under_way = |progress: &Value| progress["done"].as_u64() > Some(0);

    let stream = server.begin(hunt);
    server.until("progress?ticket=t", is_under_way);
    server.ask("stop?ticket=t");
    let stopped = body_of(stream)["value"].clone();
    assert_eq!(stopped["verdict"], "not refuted");
    assert!(stopped["stopped_after"].is_number());
    assert_eq!(server.ask(hunt), stopped, "the result is kept");

    let stream = server.begin("hunt?holds=rho <= n&seconds=120&seed=1&ticket=u");
    server.until("progress?ticket=u", is_under_way);
    drop(stream);
    // Without the cancelling, the job would outlast this wait.
    let has_ended = (0..1000).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        server.ask("progress?ticket=u").is_null()
    });
    assert!(has_ended);
}

#[test]
fn foreign_and_oversized_requests_are_refused() {
    let folder = Folder::after(&["build --max-n 3"]);
    let server = Server::start(&folder, "");
    let status = |line: &str, headers: &str| text_of(server.send(line, headers))[9..12].to_owned();
    let own = format!("Host: {}", server.host);
    assert_eq!(
        status("GET /?n=3&m=2", "Host: localhost:9000\r\nOrigin: http://localhost:9000"),
        "200"
    );
    assert_eq!(status("GET /", "Host: localhost.example"), "403");
    assert_eq!(status("GET /api/about", &format!("{own}\r\nOrigin: http://site.example")), "403");
    assert_eq!(status("GET /api/about", &format!("{own}\r\nSec-Fetch-Site: cross-site")), "403");
    assert_eq!(status("POST /api/about", &own), "405");
    assert!(text_of(server.send("POST /", &own)).contains("allow: GET, HEAD"));
    assert_eq!(status("HEAD /api/about", &own), "200");
    assert_eq!(status("GET /../Cargo.toml", &own), "404");
    assert_eq!(status(&format!("GET /api/reading?holds={}", "1".repeat(20_000)), &own), "414");
    assert!(
        server.answer("map?min_n=1&max_n=3&min_e=0&max_e=1&columns=0&rows=1")["error"].is_string()
    );
}

#[test]
fn a_busy_port_and_a_missing_file_are_named() {
    let folder = Folder::after(&[]);
    let busy = TcpListener::bind("127.0.0.1:0").unwrap();
    folder
        .run(&format!("explore --no-open --port {}", busy.local_addr().unwrap().port()))
        .refuses("is in use");
    folder
        .run("explore --no-open --port 0 --db lost.db")
        .refuses("lost.db: there is no such database");
}

#[test]
fn without_a_browser_the_user_is_told_what_to_open() {
    let folder = Folder::after(&["build --max-n 3"]);
    let mut child = folder.command("explore --port 0 --quiet").env("PATH", "").spawn().unwrap();
    let mut line = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
    drop(Server { child, host: String::new() });
    assert!(line.contains("no browser could be opened; open http://127.0.0.1:"), "{line}");
}

#[test]
fn a_file_that_appears_or_is_replaced_is_followed() {
    let folder = Folder::after(&["build --max-n 6 --signless-laplacian"]);
    let server = Server::start(&folder, "");
    let first = server.ask("about");
    folder.ok("build --max-n 6");
    assert_eq!(server.ask("about")["name"], "perron.db");

    std::fs::rename(folder.path("perron-q.db"), folder.path("perron.db")).unwrap();
    assert_eq!(server.ask("cell?n=6&m=8")["matrix"], "the signless Laplacian");
    assert_ne!(server.ask("about")["edition"], first["edition"]);
}

#[test]
fn a_breakpoint_as_it_is_printed_is_the_tie_and_its_neighbours_are_not() {
    let folder = Folder::after(&["build --max-n 10 --alpha 0..1"]);
    let server = Server::start(&folder, "");
    let phases = &server.ask("phases?n=10&m=13")["cells"][0];
    assert_eq!(phases["breakpoints"][0]["text"], "0.1330615586");
    let names = |alpha: &str| {
        let cell = server.ask(&format!("cell?n=10&m=13&alpha={alpha}"));
        let graphs = cell["answer"]["maximisers"].as_array().unwrap().iter();
        graphs.map(|graph| graph["name"].clone()).collect::<Vec<Value>>()
    };
    let [first, second] = [0, 1].map(|place| &phases["phases"][place]);
    assert_eq!(names("0.1330615586").len(), 2);
    assert_eq!(names("0.1330615585"), [first["name"].clone()]);
    assert_eq!(names("0.1330615587"), [second["name"].clone()]);
    assert_eq!(names(second["example"].as_str().unwrap()), [second["name"].clone()]);

    let failing = server.ask("failing?maximiser=D&n=10&m=13");
    assert_eq!(names(failing.as_str().unwrap()), [second["name"].clone()]);
    assert_eq!(server.ask("failing?maximiser=X or Y&n=10&m=13"), Value::Null);
}

#[test]
fn a_cell_for_another_alpha_is_not_taken_from_the_table() {
    let folder = Folder::after(&["build --max-n 11"]);
    let server = Server::start(&folder, "");
    assert_eq!(server.ask("cell?n=11&m=16&alpha=1/2")["answer"], Value::Null);
    let answer = &server.ask("cell?n=11&m=16&alpha=0.9&solve=true")["answer"];
    assert_eq!(answer["is_stored"], false);
    assert_eq!(answer["maximisers"][0]["blocks"], "6,1,3,1");
}

#[test]
fn a_ranking_past_the_budget_is_empty() {
    let folder = Folder::after(&["build --max-n 3 --signless-laplacian"]);
    let server = Server::start(&folder, "--signless-laplacian");
    assert_eq!(server.ask("ranking?n=5000&m=6000000")["graphs"], json!([]));
}

#[test]
fn a_typed_problem_has_the_rows_of_its_command() {
    let folder = Folder::after(&["build --max-n 3"]);
    let server = Server::start(&folder, "");
    let problem = "maximise=rho&where=not contains(C5)&max_n=12";
    assert_eq!(server.ask(&format!("fill?{problem}")), "finished");
    let table = server.ask(&format!("rows?{problem}"));
    assert_eq!(table["published"]["verdict"], "holds-earlier");
    assert_eq!(server.ask(&format!("row?{problem}&key=8")).as_array().unwrap().len(), 2);
    assert_eq!(folder.files().len(), 1);

    folder.ok(table["command"].as_str().unwrap().strip_prefix("perron ").unwrap());
    let stored = Server::start(&folder, "--db perron-extremal.db");
    assert_eq!(stored.ask("rows?problem=no-c5")["rows"], table["rows"]);
    let error = server.answer("fill?maximise=rho&where=planer&max_n=5")["error"].to_string();
    assert!(error.contains("planer") && !error.contains("--where"), "{error}");
}
