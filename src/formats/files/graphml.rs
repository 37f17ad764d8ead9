//! GraphML, as networkx, Gephi, igraph and yEd write it. Of the data, only an edge's weight matters.

use roxmltree::{Document, Node};

use super::edges::invalid;
use super::labelled::{Builder, Dropping, Labelled};
use super::source::Located;
use crate::error::{Result, bail};

/// The parser recurses into elements.
const MAX_DEPTH: i32 = 200;

fn children<'a>(parent: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

/// The graphs of the file, each with its line.
pub fn read(text: &str, dropping: Dropping) -> Result<Vec<(u64, Labelled)>, Located> {
    check_depth(text)?;
    let xml = text.trim_start();
    let skipped = text[..text.len() - xml.len()].matches('\n').count() as u64;
    let document = Document::parse(xml).map_err(|error| {
        invalid(skipped + u64::from(error.pos().row), format!("this is not XML: {error}"))
    })?;
    let line =
        |node: Node<'_, '_>| skipped + u64::from(document.text_pos_at(node.range().start).row);

    let root = document.root_element();
    if root.tag_name().name() != "graphml" {
        return Err(invalid(
            line(root),
            format!(
                "this XML is {}, and of such formats perron reads GraphML alone",
                root.tag_name().name()
            ),
        ));
    }
    let is_weight = |key: &Node<'_, '_>| {
        key.attribute("for") != Some("node")
            && key.attribute("for") != Some("graph")
            && key
                .attribute("attr.name")
                .or(key.attribute("id"))
                .is_some_and(|name| name.eq_ignore_ascii_case("weight"))
    };
    let weights: Vec<Node<'_, '_>> = children(root, "key").filter(is_weight).collect();

    let mut graphs = Vec::new();
    for graph in children(root, "graph") {
        let mut builder = Builder::new(dropping);
        let mut is_directed = false;
        let (nodes, edges) = (children(graph, "node"), children(graph, "edge"));
        for element in nodes.chain(children(graph, "hyperedge")).chain(edges) {
            is_directed |= element
                .attribute("directed")
                .map_or(graph.attribute("edgedefault") == Some("directed"), |own| own == "true");
            add(element, &weights, &mut builder).map_err(|error| (line(element), error))?;
        }
        let checked = if is_directed { builder.check_undirected() } else { Ok(()) };
        graphs.push((
            line(graph),
            checked
                .and_then(|()| builder.finish_noting_repeats())
                .map_err(|error| (line(graph), error))?,
        ));
    }
    if graphs.is_empty() {
        Err(invalid(line(root), "there is no element graph"))
    } else {
        Ok(graphs)
    }
}

fn check_depth(text: &str) -> Result<(), Located> {
    let mut depth = 0;
    for tag in text.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!'])) {
        let is_empty = tag.split_once('>').is_some_and(|parts| parts.0.ends_with('/'));
        depth += if tag.starts_with('/') { -1 } else { i32::from(!is_empty) };
        if depth > MAX_DEPTH {
            return Err(invalid(
                1,
                format!("elements are nested past the limit of {MAX_DEPTH} levels"),
            ));
        }
    }
    Ok(())
}

fn add(element: Node<'_, '_>, weights: &[Node<'_, '_>], builder: &mut Builder) -> Result<()> {
    let attribute = |name: &str| match element.attribute(name) {
        Some(value) => Ok(value),
        None => bail!(Invalid, "this element has no {name}"),
    };
    match element.tag_name().name() {
        _ if children(element, "graph").next().is_some() => bail!(
            Invalid,
            "a graph is nested in this element, such as a group of yEd; flatten it first"
        ),
        "hyperedge" => bail!(Invalid, "this is a hyperedge, and only graphs are read"),
        "node" => builder.declare(attribute("id")?),
        _ => {
            for key in weights {
                let own = children(element, "data")
                    .find(|data| data.attribute("key") == key.attribute("id"));
                if let Some(value) = own.or(children(*key, "default").next()) {
                    builder.weigh(value.text().unwrap_or_default())?;
                }
            }
            builder.join((
                builder.known_vertex(attribute("source")?)?,
                builder.known_vertex(attribute("target")?)?,
            ))
        }
    }
}
