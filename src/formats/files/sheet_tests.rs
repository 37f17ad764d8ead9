//! What a spreadsheet or a person adds to a file changes no graph in it.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::layout_tests::{connected_graph, layouts, read};
use crate::text::joined;

type Decoration = fn(&str, &str) -> String;

/// Each gets the text, and a row of its bare separators.
const DECORATIONS: [Decoration; 12] = [
    |text, bare| format!("My small test graph{bare}\n{text}"),
    |text, bare| format!("Results of 2024{bare}\n{bare}\n{text}"),
    |text, bare| format!("Network{bare}\n{text}"),
    |text, bare| format!("sep={}\n{text}", bare.chars().next().unwrap_or(',')),
    |text, bare| format!("{bare}\n{text}"),
    |text, bare| format!("{text}\n{bare}\n{bare}"),
    |text, bare| format!("# drawn by hand{bare}\n{text}\n# the end"),
    |text, bare| format!("\"# drawn, by hand\"{bare}\n{text}"),
    |text, bare| format!("{text}\n\nSource: our own survey{bare}"),
    |text, bare| format!("{text}\nThank you{bare}"),
    |text, bare| format!("{text}\nAll figures are final{bare}"),
    |text, bare| {
        let mut lines: Vec<&str> = text.lines().collect();
        lines.insert(lines.len().div_ceil(2), bare);
        joined(lines, "\n")
    },
];

#[test]
fn any_two_decorations_give_the_same_graphs_or_a_refusal() {
    let mut random = ChaCha8Rng::seed_from_u64(37);
    let plain =
        ["Cr\nC~\nCF", "a b\nb c\nc d\nd a", "0 1\n1 2\n2 3", "1: 2 3\n2: 1\n3: 1", "1001\n1101"];
    let mut samples: Vec<(String, &str)> = plain.map(|text| (text.into(), "txt")).into();
    for _ in 0..2 {
        samples
            .extend(layouts(&connected_graph(&mut random)).into_iter().map(|own| (own.0, own.1)));
    }

    let (mut tried, mut refused) = (0, 0);
    // In SIF and TGF any words are vertices.
    for (text, ending) in
        samples.iter().filter(|own| !["sif", "tgf"].contains(&own.1) && !own.0.contains("\n#\n"))
    {
        let Ok(expected) = read(text.as_bytes(), ending) else { continue };
        let last = text.lines().last().unwrap();
        let bare: String =
            last.chars().filter(|c| ",;\t".contains(*c) && !last.contains(['(', '}'])).collect();
        for (index, first) in DECORATIONS.iter().enumerate() {
            let once = first(text, &bare);
            let twice = DECORATIONS[index + 1..].iter().map(|second| second(&once, &bare));
            for decorated in twice.chain([once.clone()]) {
                tried += 1;
                match read(decorated.as_bytes(), ending) {
                    Ok(all) => assert_eq!(all, expected, "{decorated}"),
                    Err(_) => refused += 1,
                }
            }
        }
    }
    assert!(3 * refused < tried, "{refused} of {tried} were refused");
}

#[test]
fn a_decorated_file_gives_the_graphs_of_its_plain_form() {
    let (square, paw) = (",1,,1\n1,,1,\n,1,,1\n1,,1,", "a,b,c\nb,a,c\nc,a,b,d\nd,c");
    for (text, ending, plain) in [
        (format!("{square}\n,,,\n,,,"), "csv", "Cr"),
        (square.replacen(",\n", ",\n\n", 1), "csv", "Cr"),
        (format!("Square,,,\n{square}"), "csv", "Cr"),
        ("\ta\tb\tc\td\na\t\t1\t\t1\nb\t1\t\t1\t\nc\t\t1\t\t1\nd\t1\t\t1\t".into(), "tsv", "Cr"),
        (format!("My graph,,\n,,\n{paw}"), "csv", "C{"),
        (format!("sep=,\n{paw}"), "csv", "C{"),
        (format!("e,,\n{paw}"), "csv", "D{?"),
        ("a,pp,b\nb,pp,c\nc,pp,d".into(), "sif", "Ch"),
        // These first lines are no title.
        ("strict Graph\nG\n# 1 x\n{ a -- b\nb -- c\nc -- d }".into(), "dot", "Ch"),
    ] {
        let expected = read(plain.as_bytes(), "g6").unwrap();
        assert_eq!(
            read(text.as_bytes(), ending).map_err(|error| error.to_string()),
            Ok(expected),
            "{text}"
        );
    }
}

#[test]
fn a_decoration_that_could_be_data_is_refused_with_both_readings() {
    for (text, cause) in [
        ("Triangle,,\na,b,c\nb,a,c\nc,a,b", "a title or a note, or a vertex without neighbours"),
        (",,,\n,,,\n1,,,\n1,1,,\n,,1,", "a vertex without edges or an empty row"),
        ("a b\nb c\nc d\nThank you", "line 4 could be a closing note, or vertices apart"),
    ] {
        let message = read(text.as_bytes(), "csv").unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_last_edge_apart_from_the_rest_is_read_if_its_names_are_like_the_others() {
    let expected = read(b"0 1\n1 2\n3 4", "txt").unwrap();
    for text in ["Ann Bob\nBob Eve\nDan Joe", "Ann tea\nBob tea\nDan milk", "a b\nb c\nX y"] {
        assert_eq!(read(text.as_bytes(), "txt").unwrap(), expected, "{text}");
    }
    let path = read(b"a b\nb c\nc Tom\nTom tea", "txt").unwrap();
    assert_eq!(path, read(b"0 1\n1 2\n2 3\n3 4", "txt").unwrap());
}

#[test]
fn the_header_of_a_printed_table_is_no_title() {
    for (text, cause) in [
        ("   u  v       kind\n0  0  4  old, long\n1  0  5  old, long", "a title, or the header"),
        ("  left right\n1 2 1\n3 4 1\n4 5 1", "a title, or the header"),
        ("left right\n1 2 1\n2 3 1\n3 4 1", "a title, or the header"),
        ("source target kind\n0 4 old, long\n0 5 old, long", "\"old,\" is no vertex"),
    ] {
        let message = read(text.as_bytes(), "txt").map_err(|error| error.to_string());
        assert!(message.as_ref().is_err_and(|text| text.contains(cause)), "{text}: {message:?}");
    }
    for rows in ["0 1 1\n1 0 1\n1 1 0", "source,target\na,b\nb,c\nc,a", "u v\n2 3\n3 4\n4 2"] {
        let centred = read(format!("   Our own small triangle\n{rows}").as_bytes(), "txt");
        assert_eq!(centred.unwrap(), read(b"Bw", "g6").unwrap(), "{rows}");
    }
}

#[test]
fn one_reading_explains_the_whole_file() {
    for (text, plain) in [
        (",0\n0,Cr\n1,C~", "Cr\nC~"),
        ("1: Cr\n2: C~\n3: CF", "Cr\nC~\nCF"),
        ("['Cr', 'C~', 'CF']", "Cr\nC~\nCF"),
        ("Cr,square\nC~,clique\nCF,claw", "Cr\nC~\nCF"),
        ("[(0,1),(0,2)]\n[(0,1),(1,2)]", "Bo\nBo"),
        ("[(0,1),(0,2),(0,3)]\n[(0,1),\n(1,2),(2,3)]", "CF\nCh"),
        ("vertex,n1,n2\n1,2,4\n2,1,3\n3,2,4\n4,1,3", "Cr"),
        ("Z=Graph({0:[1,2],1:[2],2:[3]})", "C{"),
        ("0 1\n0 2\n\n1 2\n\n2 3", "C{"),
    ] {
        let expected = read(plain.as_bytes(), "g6").unwrap();
        assert_eq!(
            read(text.as_bytes(), "txt").map_err(|error| error.to_string()),
            Ok(expected),
            "{text}"
        );
    }
    for (text, cause) in [
        ("0\nCr\nC~", "a creation sequence, or a header"),
        ("Cr\nC~\nCF\nCh\n101", "a creation sequence, or a header"),
        ("# graph 1\n0 1\n1 2\n# graph 2\n0 3\n2 3", "a second graph could begin"),
        ("0 1\n1 2\n2 0\n\n0 1\n0 3", "a second graph could begin"),
        ("Bo,Ann\nCr,Ann\nCh,Ann", "or as edges"),
    ] {
        let message = read(text.as_bytes(), "txt").map_err(|error| error.to_string());
        assert!(message.as_ref().is_err_and(|text| text.contains(cause)), "{text}: {message:?}");
    }
}
