//! Letters and forms whose reading depends on the matrix that a job is for, or calls for a warning.

use crate::graph::Matrix;

/// Which of them some formulas use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Letters {
    /// λ or ρ, which follow the job's matrix.
    pub lambda_or_rho: bool,
    /// q, μ or ∂, each of which has a matrix of its own.
    pub other_matrix: bool,
    /// ρ_α or A_α.
    pub of_alpha_matrix: bool,
    /// The Greek letter by itself.
    pub alpha: bool,
    /// A form such as `P_5-free`.
    pub free_of_a_star_or_path: bool,
}

impl Letters {
    /// A warning on a form that has been read in one of its two ways.
    pub fn caution(self) -> Option<&'static str> {
        self.free_of_a_star_or_path.then_some(
            "H-free was read as `not contains(H)`, with no such subgraph at all; for a star or a \
             path, papers mostly mean no induced one, which is `not induces(H)`",
        )
    }

    /// Why the formulas have two readings for this matrix, if they have.
    pub fn ambiguity(self, matrix: Matrix) -> Option<String> {
        let name = matrix.in_words();
        if self.lambda_or_rho
            && (self.other_matrix || self.of_alpha_matrix)
            && !matrix.is_adjacency()
        {
            Some(format!(
                "beside the letter of another matrix, λ or ρ could be an eigenvalue of the \
                 adjacency matrix, `eigenvalue(A, i)`, or of {name}, `eigenvalue(i)`; write the \
                 one that is meant"
            ))
        } else if self.of_alpha_matrix && matrix == Matrix::SIGNLESS_LAPLACIAN {
            Some(
                "for the signless Laplacian, the index of A_α could be `q/2` or `q`; write the \
                 one that is meant"
                    .into(),
            )
        } else if self.alpha && !self.of_alpha_matrix && matrix.is_adjacency() {
            Some(
                "α could be `independence_number`, or the `alpha` of the matrix, which is 0 here; \
                 write the one that is meant"
                    .into(),
            )
        } else {
            None
        }
    }
}
