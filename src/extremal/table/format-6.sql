-- Format 6 is format 5 and these changes. They are made to a new file, and to an older one when a row is stored in it.

PRAGMA user_version = 6;

-- A result may have the method 'cuts'. SQLite has no other way to widen a check in place.
PRAGMA writable_schema = ON;
UPDATE sqlite_schema SET sql = replace(sql, '''exhaustion'', ', '''exhaustion'', ''cuts'', ')
WHERE name = 'results';
PRAGMA writable_schema = RESET;

-- What one shard has done of the proof of a row. Parts that agree in all of `parts`, `method` and
-- `fingerprint` make a proof once all are there.
CREATE TABLE parts (
    problem_id    INTEGER NOT NULL REFERENCES problems,
    key           INTEGER NOT NULL,
    part          INTEGER NOT NULL CHECK (part >= 0 AND part < parts),
    parts         INTEGER NOT NULL,
    method        TEXT NOT NULL,
    fingerprint   TEXT NOT NULL,    -- of the program, the thresholds, and the graphs that were dealt out
    graphs        TEXT NOT NULL,    -- the best of its share in graph6, with a space between them
    without_value INTEGER NOT NULL,
    run_id        INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (problem_id, key, parts, method, fingerprint, part)
) STRICT;
