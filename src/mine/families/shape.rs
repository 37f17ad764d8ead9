//! Shapes: lists of blocks, some of a fixed length and some free.

/// Block lengths, of which those that are `None` are free.
pub type Shape = Vec<Option<u32>>;

pub const MAX_SHAPES: usize = 8;

pub const MAX_BLOCKS: usize = 7;

pub const MAX_FREE: usize = 5;

/// The longest block that a shape can fix.
pub const MAX_FIXED: u32 = 4;

pub fn free_blocks(shape: &[Option<u32>]) -> usize {
    shape.iter().filter(|length| length.is_none()).count()
}

/// Every list of free blocks and single vertices, the shortest first.
pub fn all_shapes() -> Vec<Shape> {
    let of_length = |length: usize| {
        (0..1u32 << length).map(move |ones| {
            (0..length).map(|block| (ones >> block & 1 == 1).then_some(1)).collect()
        })
    };
    (2..=MAX_BLOCKS)
        .flat_map(of_length)
        .filter(|shape: &Shape| (2..=MAX_FREE).contains(&free_blocks(shape)))
        .collect()
}
