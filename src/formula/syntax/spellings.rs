//! Every character and LaTeX command that a formula may hold. Anything else is refused.

use unicode_normalization::UnicodeNormalization;

/// Each spelling and its meaning, the longer spellings first.
#[rustfmt::skip]
pub const SYMBOLS: &[(&str, &str)] = &[
    ("<=", "<="), (">=", ">="), ("==", "=="), ("!=", "!="), ("**", "^"), ("&&", "and"),
    ("||", "or"), ("<", "<"), (">", ">"), ("=", "=="), ("!", "not"), ("+", "+"), ("-", "-"),
    ("*", "*"), ("/", "/"), ("%", "%"), ("^", "^"), ("(", "("), (")", ")"), ("{", "{"), ("}", "}"),
    ("[", "["), ("]", "]"), (",", ","), ("_", "_"), ("|", "|"), ("∣", "|"), ("≤", "<="),
    ("⩽", "<="), ("≦", "<="), ("≥", ">="), ("⩾", ">="), ("≧", ">="), ("≠", "!="), ("−", "-"),
    ("–", "-"), ("‐", "-"), ("×", "*"), ("·", "*"), ("⋅", "*"), ("∗", "*"), ("÷", "/"), ("∕", "/"),
    ("√", "√"), ("∧", "and"), ("∨", "∨"), ("¬", "not"), ("⌊", "⌊"), ("⌋", "⌋"), ("⌈", "⌈"),
    ("⌉", "⌉"), ("∑", "∑"), ("Σ", "∑"), ("∈", "∈"), ("∼", "∼"), ("~", "~"), (":", ":"), ("∖", "∖"),
    ("｜", "|"), ("│", "|"), ("（", "("), ("）", ")"), ("…", "…"), ("⋯", "…"), ("∇", "∇"), ("∪", "∪"),
    ("≅", "≅"), ("≇", "≇"), ("⇒", "implies"), ("⟹", "implies"), ("⇔", "iff"), ("⟺", "iff"),
    ("≡", "≡"), ("≢", "≢"), ("∉", "∉"),
];

/// Phrases that stand for one name.
#[rustfmt::skip]
pub const PHRASES: &[(&str, &str)] = &[
    ("∆", "Δ"), ("ℰ", "ℰ"), ("ℒ", "ℒ"), ("𝒟", "𝒟"), ("θ", "theta"), ("Θ", "theta"), ("ℓ", "l"),
];

/// Letters with a bar over them.
pub const BARRED: &[(&str, &str)] =
    &[("Ḡ", "G"), ("G\u{304}", "G"), ("G\u{305}", "G"), ("d\u{304}", "d"), ("d\u{305}", "d")];

/// The commands of LaTeX that are symbols.
#[rustfmt::skip]
pub const COMMANDS: &[(&str, &str)] = &[
    ("le", "<="), ("leq", "<="), ("leqslant", "<="), ("ge", ">="), ("geq", ">="),
    ("geqslant", ">="), ("lt", "<"), ("gt", ">"), ("ne", "!="), ("neq", "!="), ("cdot", "*"),
    ("times", "*"), ("ast", "*"), ("div", "/"), ("bmod", "bmod"), ("land", "and"), ("wedge", "and"),
    ("lor", "∨"), ("vee", "∨"), ("neg", "not"), ("lnot", "not"), ("lfloor", "⌊"), ("rfloor", "⌋"),
    ("lceil", "⌈"), ("rceil", "⌉"), ("lvert", "|"), ("rvert", "|"), ("vert", "|"), ("sqrt", "√"),
    ("frac", "frac"), ("dfrac", "frac"), ("tfrac", "frac"), ("binom", "binom"), ("dbinom", "binom"),
    ("tbinom", "binom"), ("sum", "∑"), ("in", "∈"), ("sim", "∼"), ("mid", "mid"), ("colon", ":"),
    ("setminus", "∖"), ("bar", "bar"), ("overline", "bar"), ("quad", "~"), ("qquad", "~"),
    ("lparen", "("), ("rparen", ")"), ("lbrace", "{"), ("rbrace", "}"), ("lbrack", "["),
    ("rbrack", "]"), ("dots", "…"), ("ldots", "…"), ("cdots", "…"), ("dotsb", "…"),
    ("choose", "choose"), ("over", "over"), ("nabla", "∇"), ("cup", "∪"), ("cong", "≅"),
    ("ncong", "≇"), ("implies", "implies"), ("Rightarrow", "implies"),
    ("Longrightarrow", "implies"), ("iff", "iff"), ("Leftrightarrow", "iff"),
    ("Longleftrightarrow", "iff"), ("not", "not"), ("equiv", "≡"), ("pmod", "pmod"),
    ("mod", "pmod"), ("notin", "∉"),
];

/// The commands that are letters. Any other command must be a word of the language, as `\min` is.
#[rustfmt::skip]
pub const LETTERS: &[(&str, &str)] = &[
    ("alpha", "α"), ("beta", "β"), ("gamma", "γ"), ("delta", "δ"), ("Delta", "Δ"), ("eta", "η"),
    ("kappa", "κ"), ("lambda", "λ"), ("mu", "μ"), ("nu", "ν"), ("pi", "π"), ("rho", "ρ"),
    ("varrho", "ρ"), ("chi", "χ"), ("omega", "ω"), ("partial", "∂"), ("theta", "theta"),
    ("Theta", "theta"), ("ell", "l"),
];

/// Commands that set the size of the bracket after them.
#[rustfmt::skip]
pub const SIZES: &[&str] = &[
    "left", "right", "middle", "mleft", "mright", "big", "Big", "bigg", "Bigg", "bigl", "bigr",
    "bigm", "Bigl", "Bigr", "Bigm", "biggl", "biggr", "Biggl", "Biggr",
];

/// Commands that only change the position of what follows, or are a narrow space.
pub const LAYOUT: &[&str] =
    &["displaystyle", "textstyle", "limits", "nolimits", "allowbreak", "thinspace", "enspace"];

/// How a font changes the meaning of a letter.
#[derive(Clone, Copy, PartialEq)]
pub enum Font {
    Plain,
    /// An upright e is Euler's number.
    Upright,
    /// Script letters are names of their own.
    Script,
}

/// Commands that set their argument in a font.
#[rustfmt::skip]
pub const FONTS: &[(&str, Font)] = &[
    ("text", Font::Upright), ("textrm", Font::Upright), ("mathrm", Font::Upright),
    ("mbox", Font::Upright), ("operatorname", Font::Upright), ("rm", Font::Upright),
    ("mathit", Font::Plain), ("textit", Font::Plain), ("it", Font::Plain), ("mathsf", Font::Plain),
    ("sf", Font::Plain), ("mathbf", Font::Plain), ("textbf", Font::Plain), ("bf", Font::Plain),
    ("boldsymbol", Font::Plain), ("bm", Font::Plain), ("mathnormal", Font::Plain),
    ("mathcal", Font::Script), ("mathscr", Font::Script), ("cal", Font::Script),
];

/// The name that an upright e has for the parser.
pub const UPRIGHT_E: &str = "ⅇ";

pub const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱʲᵏᵐᵉᵗʳˢᶜᵈ";
pub const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙᵢⱼₖₘₐₓₑₜᵣₛᵤᵥ";

/// Spaces that cannot be seen, and the dollar signs around TeX.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2061}'..='\u{2063}' | '$')
}

/// The plain letter behind an italic, a bold or a wide one. Raised, lowered, script and
/// double-struck letters mean other things, and have none.
pub fn plain_letter(c: char) -> Option<char> {
    let is_restyled = matches!(
        c,
        'ℎ' | 'µ' | 'ϱ' | 'Ａ'..='ｚ' | '\u{1d400}'..='\u{1d49b}' | '\u{1d5a0}'..='\u{1d7cb}'
    );
    if is_restyled {
        return [c]
            .into_iter()
            .nfkc()
            .next()
            .filter(|&plain| plain.is_alphabetic() || plain == '∂');
    }
    matches!(c, 'a'..='z' | 'A'..='Z' | 'α'..='ω' | 'Α'..='Ω' | '∂').then_some(c)
}
