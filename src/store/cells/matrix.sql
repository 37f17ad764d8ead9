-- Format 2 is format 1 (schema.sql) and this table. It is for the signless Laplacian and A_alpha;
-- an adjacency database stays in format 1. A version of perron that knows format 1 alone refuses
-- the file, and so cannot take its results for adjacency ones.
--
-- In format 2, rho is the largest eigenvalue of the matrix named here, no excess is settled, no
-- evidence has a certificate, and the shards of a run are dealt orders instead of bands.

PRAGMA user_version = 2;

-- The one matrix of all results.
CREATE TABLE matrix (
    id       INTEGER PRIMARY KEY CHECK (id = 1),
    index_of TEXT NOT NULL -- 'signless-laplacian', or 'alpha=1/4' in lowest terms
) STRICT;
