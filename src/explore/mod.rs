//! The web front end: a server on loopback that gives the page its files, and the results of jobs
//! as JSON.
//!
//! The page is in `page/`. What it shows is worked out in [`crate::jobs::views`].

mod guard;
mod routes;
mod running;
mod runs;

use std::convert::Infallible;
use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};

use crate::control::Control;
use crate::error::{Result, bail};
use crate::jobs::views::Watch;
use routes::Site;

/// This is tried first, so that an address stays good from one day to the next.
const USUAL_PORT: u16 = 8765;
/// No body is ever read, so this limits the memory that a request can take.
const MAX_REQUEST_BYTES: usize = 32 << 10;
const PATIENCE: Duration = Duration::from_secs(10);
/// The parser of formulas recurses.
const STACK_BYTES: usize = 8 << 20;

pub struct Server(TcpListener);

impl Server {
    /// Without a port, the usual one is taken if it is free, and otherwise any.
    pub fn listen(port: Option<u16>) -> Result<Self> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let Some(port) = port else { return Ok(Self(bind(USUAL_PORT).or_else(|_| bind(0))?)) };
        match bind(port) {
            Ok(listener) => Ok(Self(listener)),
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                bail!(
                    Invalid,
                    "port {port} is in use by another program; option `port = 0` takes a free one"
                )
            }
            Err(error) => bail!(Invalid, "cannot listen on port {port}: {error}"),
        }
    }

    pub fn address(&self) -> Result<String> {
        Ok(format!("http://{}/", self.0.local_addr()?))
    }

    /// Serves until the process ends. Each job gets as many threads as `control` allows.
    pub fn run(self, watch: Watch, control: &Control) -> Result<()> {
        let site = Arc::new(Site::new(watch, control.clone()));
        let (reader, cancel) = (Arc::clone(&site), control.cancel.clone());
        thread::spawn(move || reader.watch.keep_reading(&cancel));

        self.0.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .thread_stack_size(STACK_BYTES)
            .build()?;
        runtime.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.0)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => drop(tokio::spawn(serve(stream, Arc::clone(&site)))),
                    // The process may be out of files until other connections end.
                    Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
                }
            }
        })
    }
}

/// When the client goes away, the answer that is under way is dropped, and that cancels its job. A
/// run goes on for a moment.
async fn serve(stream: tokio::net::TcpStream, site: Arc<Site>) {
    let service = service_fn(|request| {
        let site = Arc::clone(&site);
        async move { Ok::<_, Infallible>(site.answer(request).await) }
    });
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(PATIENCE).max_buf_size(MAX_REQUEST_BYTES);
    // A broken connection concerns only its client.
    let _ = builder.serve_connection(TokioIo::new(stream), service).await;
}
