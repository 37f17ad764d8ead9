-- Extremal tables: the best graphs of any class, for each order or each size.
-- The table `runs` is that of schema.sql.

PRAGMA application_id = 0x5052524E;
PRAGMA user_version = 5;

CREATE TABLE problems (
    id        INTEGER PRIMARY KEY,
    problem   TEXT NOT NULL UNIQUE, -- the other columns in one line
    sense     TEXT NOT NULL CHECK (sense IN ('max', 'min')),
    objective TEXT NOT NULL,        -- a formula in plain words
    condition TEXT,                 -- likewise
    index_of  TEXT NOT NULL,        -- the matrix that `rho` belongs to
    connected INTEGER NOT NULL CHECK (connected IN (0, 1)),
    keyed_by  TEXT NOT NULL CHECK (keyed_by IN ('n', 'm'))
) STRICT;

-- What is known of one order or size. A result that was improved on stays as history.
CREATE TABLE results (
    id            INTEGER PRIMARY KEY,
    problem_id    INTEGER NOT NULL REFERENCES problems,
    key           INTEGER NOT NULL, -- the order or the size
    is_best       INTEGER NOT NULL CHECK (is_best IN (0, 1)),
    status        TEXT NOT NULL CHECK (status IN ('proved', 'candidate')),
    method        TEXT NOT NULL CHECK (method IN ('peeling', 'exhaustion', 'search')),
    value         REAL,             -- NULL if no graph has one
    value_decimal TEXT,             -- its certain digits
    count         INTEGER NOT NULL, -- the graphs that attain it, up to isomorphism
    without_value INTEGER NOT NULL, -- the graphs of an exhausted class that have no value
    runs          INTEGER,          -- of a search: those that started from nothing
    agreed        INTEGER,          -- those of them that reached the value
    obstacle      TEXT,             -- why a candidate is not proved
    run_id        INTEGER NOT NULL REFERENCES runs
) STRICT;

CREATE UNIQUE INDEX best_results ON results (problem_id, key) WHERE is_best;

-- The first thousand graphs of each result.
CREATE TABLE graphs (
    result_id INTEGER NOT NULL REFERENCES results,
    place     INTEGER NOT NULL,
    n         INTEGER NOT NULL,
    m         INTEGER NOT NULL,
    graph6    TEXT NOT NULL,
    name      TEXT,                 -- an expression for it
    PRIMARY KEY (result_id, place)
) STRICT;

CREATE VIEW extrema AS
SELECT problem, n, m, value, status, graph6, name, run_id
FROM results JOIN problems ON problems.id = problem_id JOIN graphs ON result_id = results.id
WHERE is_best;
