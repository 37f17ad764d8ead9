//! What each address answers: a file of the page, or a job.
//!
//! A job's answer is `{"value": …}` or `{"error": "…"}`, and both have the status 200: a formula
//! with a mistake is an ordinary result. The addresses under `/api/` are for the page alone, and
//! promise nothing.

use std::sync::Arc;
use std::time::Duration;

use hyper::body::Incoming;
use hyper::header::{self, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::guard;
use super::running::{Job, Leash, Running};
use super::runs::Runs;
use crate::control::Control;
use crate::error::{Error, Result, bail};
use crate::jobs::views::{self, Explorer, Watch, in_page_words};

const TIME_LIMIT: Duration = Duration::from_secs(180);
const MAX_QUERY_BYTES: usize = 16 << 10;
const POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

macro_rules! files {
    ($($name:literal),*) => {
        &[$((concat!("/", $name), include_str!(concat!("page/", $name)))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "index.html",
    "style.css",
    "icon.svg",
    "address.js",
    "answers.js",
    "api.js",
    "cell.js",
    "claim.js",
    "diagram.js",
    "dom.js",
    "extremal.js",
    "graph.js",
    "hunts.js",
    "main.js",
    "map-picture.js",
    "map.js",
    "marks.js",
    "phases.js",
    "pictures.js",
    "plot.js",
    "problem.js",
    "state.js",
    "values-picture.js",
    "viewport.js",
    "widgets.js",
    "words.js"
];

pub struct Site {
    pub watch: Watch,
    control: Control,
    running: Running,
    runs: Runs,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Answer<T> {
    Value(T),
    Error(String),
}

#[derive(Default, Deserialize)]
struct Ticket {
    ticket: Option<String>,
}

impl Site {
    pub fn new(watch: Watch, control: Control) -> Self {
        Self { watch, control, running: Running::default(), runs: Runs::default() }
    }

    pub async fn answer(self: Arc<Self>, request: Request<Incoming>) -> Response<String> {
        let (path, query) = (request.uri().path(), request.uri().query().unwrap_or_default());
        let job = path.strip_prefix("/api/");
        if let Some(objection) = guard::objection(request.headers(), job.is_some()) {
            return refusal(StatusCode::FORBIDDEN, objection);
        } else if ![Method::GET, Method::HEAD].contains(request.method()) {
            let mut response =
                refusal(StatusCode::METHOD_NOT_ALLOWED, "only GET and HEAD are served");
            response.headers_mut().insert(header::ALLOW, HeaderValue::from_static("GET, HEAD"));
            return response;
        } else if query.len() > MAX_QUERY_BYTES {
            return refusal(
                StatusCode::URI_TOO_LONG,
                "the address is too long; the command takes longer claims",
            );
        }

        let Ticket { ticket } = parsed(query).unwrap_or_default();
        let watched = || self.running.find(ticket.as_deref());
        let body = match job {
            None => return file(if path == "/" { "/index.html" } else { path }),
            Some("progress") => json(Ok(watched().map(|job| job.progress()))),
            Some("stop") => json(Ok(watched().map(|job| job.cancel.cancel()).is_some())),
            Some(name @ ("hunt" | "fill")) => {
                Arc::clone(&self).join(name.into(), query.into(), ticket).await
            }
            Some(name) => Arc::clone(&self).run(name.into(), query.into(), ticket).await,
        };
        response("application/json", body.unwrap_or_else(|error| failure(&error)))
    }

    async fn work(self: Arc<Self>, name: String, query: String, job: Arc<Job>) -> Result<String> {
        let control = self.control.clone().cancel(job.cancel.clone()).observer(job);
        let work = tokio::task::spawn_blocking(move || {
            view(&*self.watch.current()?, &name, &query, &control)
        });
        work.await.unwrap_or_else(|_| {
            bail!(Invalid, "perron has a defect, and stopped this job; please report it")
        })
    }

    /// Waits for the run that the request is about, which it starts if there is none.
    async fn join(
        self: Arc<Self>,
        name: String,
        query: String,
        ticket: Option<String>,
    ) -> Result<String> {
        let key = match name.as_str() {
            "hunt" => {
                format!("{:?}", self.watch.current()?.hunt_key(&parsed(&query)?, parsed(&query)?)?)
            }
            _ => format!("{:?}", parsed::<views::ProblemQuery>(&query)?),
        };
        let (run, is_new) = self.runs.join(&key, || self.running.start()).ok_or_else(too_many)?;
        run.job.add_ticket(ticket);
        if is_new {
            let job = Arc::clone(&run.job);
            tokio::spawn(Arc::clone(&run).supervise(TIME_LIMIT));
            tokio::spawn(async move {
                let answer = Arc::clone(&self).work(name, query, job).await;
                self.runs.end(&key, answer.unwrap_or_else(|error| failure(&error)));
            });
        }
        Ok(run.answer().await)
    }

    async fn run(
        self: Arc<Self>,
        name: String,
        query: String,
        ticket: Option<String>,
    ) -> Result<String> {
        let job = self.running.start().ok_or_else(too_many)?;
        job.add_ticket(ticket);
        let _leash = Leash(job.cancel.clone());
        match tokio::time::timeout(TIME_LIMIT, self.work(name, query, job)).await {
            Ok(answer) => answer,
            Err(_) => bail!(
                Limit,
                "the page stops a job after {} seconds; the command has no such limit",
                TIME_LIMIT.as_secs()
            ),
        }
    }
}

fn too_many() -> Error {
    Error::Limit("too many jobs are under way; try again in a moment".into())
}

fn view(explorer: &Explorer, name: &str, query: &str, control: &Control) -> Result<String> {
    match name {
        "about" => json(Ok(explorer.about())),
        "map" => json(explorer.map(&parsed(query)?)),
        "cell" => json(explorer.cell(&parsed(query)?, control)),
        "ranking" => json(explorer.ranking(&parsed(query)?, control)),
        "snippet" => json(views::snippet(&parsed(query)?)),
        "phases" => json(explorer.cell_phases(&parsed(query)?, control)),
        "order" => json(explorer.order_phases(&parsed(query)?, control)),
        "reading" => json(explorer.reading(&parsed(query)?)),
        "test" => json(explorer.test(&parsed(query)?, control)),
        "failing" => json(explorer.failing_alpha(&parsed(query)?, &parsed(query)?, control)),
        "words" => json(Ok(views::words())),
        "hunt" => json(explorer.hunt(&parsed(query)?, parsed(query)?, control)),
        "hunts" => json(explorer.stored_hunts()),
        "stored" => json(explorer.stored_hunt(&parsed(query)?)),
        "problems" => json(explorer.problems()),
        "fill" => json(explorer.fill(&parsed(query)?, control)),
        "mistake" => json(Ok(parsed::<views::ProblemQuery>(query)?.mistake())),
        "run" => json(Ok(explorer.first_whole_run(&parsed(query)?))),
        "rows" => json(explorer.rows(&parsed(query)?)),
        "row" => json(explorer.row(&parsed(query)?, parsed(query)?)),
        "families" => json(explorer.families(&parsed(query)?, control)),
        _ => bail!(Invalid, "there is no such job"),
    }
}

fn parsed<T: DeserializeOwned>(query: &str) -> Result<T> {
    serde_urlencoded::from_str(query)
        .map_err(|error| Error::Invalid(format!("the address cannot be read: {error}")))
}

fn json(value: Result<impl Serialize>) -> Result<String> {
    Ok(serde_json::to_string(&Answer::Value(value?)).map_err(std::io::Error::from)?)
}

fn failure(error: &Error) -> String {
    let message = match error {
        Error::Interrupted => "stopped before it had a result".into(),
        error => in_page_words(&error.to_string()),
    };
    serde_json::json!(Answer::<()>::Error(message)).to_string()
}

fn file(path: &str) -> Response<String> {
    let Some((_, content)) = FILES.iter().find(|file| file.0 == path) else {
        return refusal(StatusCode::NOT_FOUND, "there is no such page");
    };
    let kind = match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    response(kind, (*content).into())
}

fn refusal(status: StatusCode, reason: &str) -> Response<String> {
    let mut response = response("text/plain; charset=utf-8", format!("{reason}\n"));
    *response.status_mut() = status;
    response
}

fn response(kind: &'static str, body: String) -> Response<String> {
    let mut response = Response::new(body);
    for (name, value) in [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}
