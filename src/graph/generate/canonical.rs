//! A canonical form for very small graphs with one marked vertex.

use smallvec::{SmallVec, smallvec};

/// The neighbours of each vertex, as bits.
pub type Rows = SmallVec<[u16; 12]>;

/// Sets of vertices, in an order that does not depend on how the vertices are numbered.
type Partition = SmallVec<[u16; 12]>;

pub fn vertices(mut set: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(v)
    })
}

/// Two graphs of 2 to 11 vertices have the same code exactly if some isomorphism maps the one
/// marked vertex to the other.
pub fn code(rows: &[u16], marked: usize) -> u64 {
    let others = ((1 << rows.len()) - 1) & !(1 << marked);
    largest_code(rows, smallvec![1 << marked, others])
}

/// The largest adjacency matrix among the numberings that refining and choosing can reach.
fn largest_code(rows: &[u16], mut partition: Partition) -> u64 {
    refine(rows, &mut partition);
    let Some(index) = partition.iter().position(|set| !set.is_power_of_two()) else {
        let mut code = 0;
        for (place, set) in partition.iter().enumerate() {
            let row = rows[set.trailing_zeros() as usize];
            partition[..place]
                .iter()
                .for_each(|earlier| code = code << 1 | u64::from(row & earlier != 0));
        }
        return code;
    };

    let set = partition[index];
    let are_twins = |v: usize, w: usize| (rows[v] ^ rows[w]) & !(1 << v | 1 << w) == 0;
    let choose = |v: usize| {
        let mut finer = partition.clone();
        finer[index] = set & !(1 << v);
        finer.insert(index, 1 << v);
        largest_code(rows, finer)
    };
    // Twins give the same code, so the first of them does for all.
    let firsts =
        vertices(set).filter(|&v| !vertices(set & ((1 << v) - 1)).any(|w| are_twins(v, w)));
    firsts.map(choose).max().unwrap_or(0)
}

/// Splits the sets until the vertices of each have equally many neighbours in every set.
fn refine(rows: &[u16], partition: &mut Partition) {
    let mut splitter = 0;
    while splitter < partition.len() && partition.len() < rows.len() {
        let within = partition[splitter];
        let mut finer = Partition::new();
        for &set in partition.iter() {
            let mut by_count = [0u16; 12];
            let mut counts = 0u16;
            for v in vertices(set) {
                let count = (rows[v] & within).count_ones();
                by_count[count as usize] |= 1 << v;
                counts |= 1 << count;
            }
            vertices(counts).for_each(|count| finer.push(by_count[count]));
        }
        splitter = if finer.len() > partition.len() { 0 } else { splitter + 1 };
        *partition = finer;
    }
}
