//! The library's messages name options as a caller of the library knows them. Here they get the
//! names of the flags.

const OPENING: &str = "option `";

/// Turns ``option `max_n = 9` `` into `--max-n 9`, and ``option `holds` `` into `--holds`.
pub fn with_flags(message: &str) -> String {
    let mut translated = String::new();
    let mut rest = message;
    while let Some((before, after)) = rest.split_once(OPENING)
        && let Some((option, after)) = after.split_once('`')
    {
        translated += before;
        translated += &match option.split_once(" = ") {
            Some((name, value)) => format!("--{} {value}", name.replace('_', "-")),
            None => format!("--{}", option.replace('_', "-")),
        };
        rest = after;
    }
    translated + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_become_flags_and_other_names_stay() {
        let message = "option `min_n = 9` is past `max_degree`; see option `signless_laplacian`.";
        assert_eq!(
            with_flags(message),
            "--min-n 9 is past `max_degree`; see --signless-laplacian."
        );
    }
}
