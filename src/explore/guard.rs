//! Keeps other web sites from using the server through the visitor's browser.

use hyper::HeaderMap;
use hyper::header::{HOST, ORIGIN};

const LOCAL_NAMES: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

/// Why a request is refused, if it is. A link from elsewhere may open the page, but not start a
/// job.
pub fn objection(headers: &HeaderMap, is_for_a_job: bool) -> Option<&'static str> {
    let host = headers.get(HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    // The port may be any, since a tunnel can have another at its near end.
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.parse::<u16>().is_ok() => name,
        _ => host,
    };
    if !LOCAL_NAMES.iter().any(|local| local.eq_ignore_ascii_case(name)) {
        return Some("the Host is foreign; open the page at 127.0.0.1 or localhost");
    }

    if headers.get(ORIGIN).is_some_and(|origin| *origin != format!("http://{host}")) {
        return Some("the Origin is foreign");
    }
    let is_from_elsewhere =
        headers.get("sec-fetch-site").is_some_and(|site| site != "same-origin" && site != "none");
    (is_for_a_job && is_from_elsewhere).then_some("the request comes from another site")
}
