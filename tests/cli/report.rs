//! `report`. `scripts/check-report.sh` compiles the LaTeX and opens the page.

use crate::folder::Folder;

#[test]
fn every_format_has_every_part() {
    let folder = Folder::after(&["build --max-n 62", "solve 63 80 --method gvns --db perron.db"]);
    for (format, picture) in
        [("md", "](report-"), ("tex", "\\begin{tikzpicture}"), ("html", "<svg")]
    {
        folder.ok(&format!("report --no-attack --format {format} --out report.{format}"));
        let text = folder.text(&format!("report.{format}"));
        for part in [
            "1 candidate cell",
            "refuted (known)",
            "G(4,1,19,1)",
            "Every maximiser is",
            "G(5,54,1) and G(10,1,48,1)",
            "perron build",
            "arXiv:2503.17883",
        ] {
            assert!(text.contains(part), "no {part} in {format}");
        }
        assert_eq!(text.matches(picture).count(), 5, "{format}");
    }
    assert!(folder.text("report-close-up.svg").contains("V, candidate"));
    let page = folder.text("report.html");
    assert!(
        ["<script", "<link", "<img", "url(", "href=\"http"]
            .iter()
            .all(|outside| !page.contains(outside))
    );
}

#[test]
fn text_from_claims_stays_text() {
    let folder = Folder::after(&["build --max-n 8"]);
    folder.write("claims.toml", include_str!("../fixtures/markup.toml"));
    for (format, markup, text) in [
        ("html", ["<script", "<b>", "</code><"], "&lt;script&gt;"),
        ("md", ["<script", "[link](", "\n# heading"], "\\[link\\]"),
        ("tex", ["\\input", "$x$", "\\end{document} "], "\\textbackslash{}input"),
    ] {
        folder.ok(&format!("report --claims claims.toml --out report.{format}"));
        let document = folder.text(&format!("report.{format}"));
        assert!(document.contains(text), "{format}");
        assert!(markup.iter().all(|markup| !document.contains(markup)), "{format}");
    }
}
