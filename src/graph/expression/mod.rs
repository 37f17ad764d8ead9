//! Graphs as expressions, such as `join(complete(2), path(18))`.
//!
//! The sizes in an expression are of any type: whole numbers in the name of a graph, and formulas
//! in a claim. An expression of whole numbers is built by [`Expression::build`], and found for a
//! graph by [`name`].

mod build;
mod decompose;
mod maker;
mod naming;
mod print;
mod sparse;
#[cfg(test)]
mod tests;

pub use build::Unbuilt;
pub use decompose::decomposition;
pub use maker::{Maker, NAMED, catalogue_name};
pub use naming::name;
pub use print::Style;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Expression<Size = i64> {
    pub maker: Maker,
    pub sizes: Vec<Size>,
    pub parts: Vec<Self>,
}

impl<Size> Expression<Size> {
    pub fn family(maker: Maker, sizes: impl IntoIterator<Item = Size>) -> Self {
        Self { maker, sizes: sizes.into_iter().collect(), parts: Vec::new() }
    }

    pub fn of_parts(maker: Maker, parts: impl IntoIterator<Item = Self>) -> Self {
        Self { maker, sizes: Vec::new(), parts: parts.into_iter().collect() }
    }

    pub fn copies(count: Size, part: Self) -> Self {
        Self { maker: Maker::Copies, sizes: vec![count], parts: vec![part] }
    }

    /// `part` hangs by its root on the vertex at a place, counted from 1.
    pub fn attach(self, place: Size, part: Self) -> Self {
        Self { maker: Maker::Attach, sizes: vec![place], parts: vec![self, part] }
    }

    /// Whether it is plain which vertex is its root, by which it can hang on another. That is then
    /// the first vertex of each component.
    pub fn has_a_root(&self, is_one: &dyn Fn(&Size) -> bool) -> bool {
        match self.maker {
            Maker::Complete | Maker::Path | Maker::Cycle | Maker::Star | Maker::Spider => true,
            Maker::Multipartite => self.sizes.len() == 2 && is_one(&self.sizes[0]),
            Maker::Attach | Maker::Copies => self.parts[0].has_a_root(is_one),
            _ => false,
        }
    }

    /// Whether the test is true of this expression or of any part of it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts.iter().any(|part| part.any(test))
    }

    /// The same expression with other sizes. Those of each maker are visited before those of its
    /// parts.
    pub fn try_map<Other, E>(
        &self,
        change: &mut impl FnMut(&Size) -> Result<Other, E>,
    ) -> Result<Expression<Other>, E> {
        Ok(Expression {
            maker: self.maker.clone(),
            sizes: self.sizes.iter().map(&mut *change).collect::<Result<_, E>>()?,
            parts: self.parts.iter().map(|part| part.try_map(change)).collect::<Result<_, E>>()?,
        })
    }

    pub fn map<Other>(&self, mut change: impl FnMut(&Size) -> Other) -> Expression<Other> {
        let Ok(changed) = self.try_map(&mut |size| Ok::<_, std::convert::Infallible>(change(size)));
        changed
    }
}
