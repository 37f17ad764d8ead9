use super::tree::Condition;
use crate::formula::samples::Samples;
use crate::formula::{Dialect, Reader, Typesetter};

fn read(text: &str) -> Result<Condition, String> {
    Reader { parameters: &["j"], ..Reader::default() }
        .condition(text, true)
        .map_err(|mistake| mistake.1)
}

fn typeset(condition: &Condition, dialect: Dialect) -> String {
    Typesetter { dialect, parameters: vec!["j"] }.condition_text(condition)
}

#[test]
fn a_random_tree_reads_back_from_every_dialect() {
    let mut samples = Samples::new(18);
    for _ in 0..4000 {
        let text = samples.condition(3);
        let tree = read(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        for dialect in [Dialect::Source, Dialect::Unicode, Dialect::Tex] {
            let printed = typeset(&tree, dialect);
            let again = read(&printed)
                .map(|again| (again == tree).then_some(()).ok_or(typeset(&again, Dialect::Source)));
            assert_eq!(again, Ok(Ok(())), "{text}\n{printed}");
        }
    }
}

#[test]
fn printed_forms_are_read_as_their_plain_words() {
    #[rustfmt::skip]
    let cases = [
        (r"\rho_\alpha(G) \le 2m/n", "rho <= 2*m/n"),
        ("ρ_α(G) ≥ 2m/n", "rho >= 2*m/n"),
        (r"q_1 \ge 2\lambda_1", "eigenvalue(Q, 1) >= 2*rho"),
        ("μ₁ + q₂ ≤ ∂₁", "eigenvalue(L, 1) + eigenvalue(Q, 2) <= eigenvalue(Dist, 1)"),
        ("2ⁿ <= 12", "2^n <= 12"),
        ("λₖ == rho*k", "eigenvalue(k) == rho*k"),
        (r"\lambda^2(G) \le 2m", "rho^2 <= 2*m"),
        (r"s^{+}(G) \ge n-1", "s_plus >= n - 1"),
        ("min(s⁺, s⁻) ≥ n − 1", "min(s_plus, s_minus) >= n - 1"),
        (r"\mu_1 \le \max_{v \in V} (d_v + m_v)", "eigenvalue(L, 1) <= max_vertices(d + md)"),
        (r"\mu_1 \le \max_{uv \in E(G)} \{d_u + d_v\}", "eigenvalue(L, 1) <= max_edges(du + dv)"),
        (r"\mu_1 \le \max\{d(u) + d(v) : uv \in E\}", "eigenvalue(L, 1) <= max_edges(du + dv)"),
        (
            r"\sum_{i=1}^{j} \mu_i \le m + \binom{j+1}{2}",
            "sum_eigenvalues(L, x, place <= j) <= m + C(j + 1, 2)"
        ),
        (
            r"\sum_{i=1}^{n} |\lambda_i| \le \mathcal{E}(G)",
            "sum_eigenvalues(rho, abs(x)) <= energy"
        ),
        (r"\sum_{i=1}^{j} d_i \ge j", "sum_places(degree(place), place <= j) >= j"),
        (r"q(G) + q(\overline{G}) \le 3n - 4", "q + complement(q) <= 3*n - 4"),
        (
            r"\min_v \lambda(G - v) \ge \alpha(G)",
            "min_vertices(without(rho)) >= independence_number"
        ),
        ("not contains(K_{2,3}) and planar", "not contains(K(2,3)) and planar"),
        ("claw-free and non-bipartite", "not induces(K(1,3)) and not bipartite"),
        (r"\text{triangle-free} \land nonregular", "triangle_free and not regular"),
        (r"G \cong K_2 \vee \overline{K}_{n-2}", "is(join(complete(2), empty(n - 2)))"),
        (r"contains(\bar{K}_3)", "contains(empty(3))"),
        (r"\theta_{1,2,3}\text{-free}", "not contains(theta(1, 2, 3))"),
        (r"contains(\theta(1,2,3)) or is(θ_{2,2,3})",
            "contains(theta(1, 2, 3)) or is(theta(2, 2, 3))"),
        (r"\{C_4,C_5\}\text{-free}", "not contains(C4) and not contains(C5)"),
        (r"K_{2,3}\text{-minor-free}", "not has_minor(K(2,3))"),
        (r"G \in \{P_4, C_4\}", "is(path(4)) or is(cycle(4))"),
        (r"G \not\in \{P_4, K_{1,3}\}", "not is(path(4)) and not is(multipartite(1, 3))"),
        (r"n \equiv 1 \pmod 3", "n % 3 == 1"),
        (r"n \not\equiv 1 \pmod{4}", "n % 4 != 1"),
        ("m + 1 ≡ n (mod 3)", "(m + 1) % 3 == n % 3"),
        (r"G \cong T_{n,2}", "is(turan(n, 2))"),
    ];
    for (text, plain) in cases {
        assert_eq!(
            read(text).map(|tree| typeset(&tree, Dialect::Source)).as_deref(),
            Ok(plain),
            "{text}"
        );
    }
}

#[test]
fn a_form_with_two_readings_or_none_is_refused() {
    #[rustfmt::skip]
    let cases = [
        ("ρα(G) ≥ Δ", "ρ_α or ρ*α"),
        ("λn(G) > 0", "λ_n or λ*n"),
        ("~(m > 0)", "`~`"),
        ("μ(G) <= n", "`eigenvalue(L, 1)`, `eigenvalue(A, 1)` or `matching_number`"),
        ("rho <= 1/2m", "may or may not belong"),
        ("rho <= [n/2]", "round down"),
        ("d >= 1", "no value here"),
        ("complement(sum_vertices(complement(d))) > 0", "no value here"),
        (r"\max_{uv \in E} (d_u - d_v) \ge 0", "both ways or one way"),
        ("rho <= n ∀", "unexpected character"),
        (r"\hat{n} > 0", "no meaning"),
        (r"G \cong T_{2,n}", "`turan(n, 2)`"),
        (r"G \cong S_{n,2}^+", "`join(complete(2), empty(n - 2))`"),
        (r"C_5^+\text{-free}", "`theta(1, 2, 5 - 2)`"),
        (r"contains(K_4^-)", "`minus_edge(complete(4))`"),
        (r"B_3\text{-free}", "`book(k)`"),
        (r"n \equiv 1", "a modulus"),
        (r"C_{2\ell+1}\text{-free}", "`for = l=1..3`"),
        ("no C7", "`not contains(H)`"),
        ("planarity", "the nearest are planar"),
    ];
    for (text, expected) in cases {
        let message = read(text).map(|tree| typeset(&tree, Dialect::Source)).unwrap_err();
        assert!(message.contains(expected), "{text}: {message}");
    }
}

/// Each template is respelled at random: `|`, `(`, `)`, a space, and `<X>` for a letter in any
/// font.
#[test]
fn no_spelling_of_a_bracket_a_space_or_a_font_changes_a_reading() {
    use rand::SeedableRng;
    use rand::seq::IndexedRandom;

    let templates = [
        (r"| <E> ( <G> ) | \le 2 <n>", "m <= 2*n"),
        (r"| <E> ( \overline{G} ) | + | <V> | \ge | <E> |", "complement(m) + n >= m"),
        (r"<E> ( <G> ) \le | <V> ( <G> ) | + | <G> |", "energy <= n + n"),
        (r"| <E> ( <G> ) - <n> | \ge <e> ( <G> )", "abs(energy - n) >= m"),
        (
            r"\alpha ( <G> ) \le <n> ^ 0 ( <G> ) + <n> ^ {+}",
            "independence_number <= nullity + positive_eigenvalues",
        ),
        (r"\lambda _ 2 ( {\bar G} ) \le <n> ^ {0}", "complement(eigenvalue(2)) <= nullity"),
    ];
    let bars =
        ["|", r"\left|", r"\bigl\lvert ", r"\vert ", r"\Big|", r"\bigg{|}", "∣", "{|}", "｜"];
    let brackets =
        [["(", ")"], [r"\left(", r"\right)"], [r"\bigg{(}", r"\bigg{)}"], ["[", "]"], ["{(", ")}"]];
    let fonts =
        ["#", "{#}", r"\mathrm{#}", r"\mathit {#}", r"{\rm #}", r"\operatorname{#}", r"\text{ # }"];
    let spaces = [" ", " ", r"\,", r"\; ", r"\!", "\u{2009}"];

    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(26);
    for (template, plain) in templates.iter().cycle().take(3000) {
        let mut closing = "";
        let mut text = String::new();
        for piece in template.split(' ') {
            text += &match piece {
                "|" => bars.choose(&mut random).unwrap().to_string(),
                "(" => {
                    let pair = brackets.choose(&mut random).unwrap();
                    closing = pair[1];
                    pair[0].into()
                }
                ")" => closing.into(),
                _ if piece.starts_with('<') => {
                    fonts.choose(&mut random).unwrap().replace('#', &piece[1..2])
                }
                _ => piece.into(),
            };
            text += spaces.choose(&mut random).unwrap();
        }
        assert_eq!(
            read(&text).map(|tree| typeset(&tree, Dialect::Source)).as_deref(),
            Ok(*plain),
            "{text}"
        );
    }
}

#[test]
fn the_nullity_and_the_powers_of_e_are_not_misread() {
    for text in ["n^0 >= 1", "n⁰(G) >= 1", "n^(0) >= 1", r"\mid E \mid >= 1"] {
        let plain = if text.contains('E') { "m >= 1" } else { "nullity >= 1" };
        assert_eq!(typeset(&read(text).unwrap(), Dialect::Source), plain);
    }
    for text in [r"\sum_{i=1}^{n} e^{\lambda_i} \ge n", "e^rho > 1", "e^(2m/n) > 1"] {
        assert!(read(text).unwrap_err().contains("Euler's number, or the excess"), "{text}");
    }
    assert!(read("e^2 + e^j > excess^rho").is_ok());
}

#[test]
fn what_is_pasted_from_arxiv_or_a_pdf_is_read_or_gets_its_plain_words() {
    for (text, plain) in [
        (r"\sum_{\lambda_i > 0} \lambda_i^2 \ge n", "sum_eigenvalues(rho, x^2, x > 0) >= n"),
        (r"\sum_{i: \mu_{i} \ge 1} 1 \ge 0", "sum_eigenvalues(L, 1, x >= 1) >= 0"),
        (r"\mathcal E(G) \le {n \choose 2}.\]", "energy <= C(n, 2)"),
        (r"\max_{v\in{V}} d_v \le {m \over 2}", "max_vertices(d) <= m/2"),
        (r"1 + \mu_1 + \mu_2 + \dots + \mu_j \le m", "1 + sum_eigenvalues(L, x, place <= j) <= m"),
        ("|λ₁| + ... + |λₙ| <= m", "sum_eigenvalues(rho, abs(x)) <= m"),
        ("λ1 + q1 ≥ s+", "rho + eigenvalue(Q, 1) >= s_plus"),
        ("min(s+, s−) + s+(G) ≥ n- 1", "min(s_plus, s_minus) + s_plus >= n - 1"),
    ] {
        assert_eq!(read(text).map(|tree| typeset(&tree, Dialect::Source)).as_deref(), Ok(plain));
    }
    for (text, advice) in [
        ("q2 > 0", "`eigenvalue(Q, 2)` or `eigenvalue(Q, 1)^2`"),
        (r"\mu_1 + \mu_3 + \dots + \mu_j > 0", "dots are read only"),
        (r"m - \mu_1 + \dots + \mu_j > 0", "dots are read only"),
        ("Energy > 0", "`energy`?"),
        ("rhoo > 0", "`rho`?"),
        ("chromatic > 0", "`chromatic_number`?"),
        ("spectral radius > 0", "`rho`?"),
        ("rho =< n", "`<=`?"),
    ] {
        assert!(read(text).unwrap_err().contains(advice), "{text}: {:?}", read(text));
    }
}
