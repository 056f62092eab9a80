-- A migration runs once, in a transaction, and is never edited after its release: add the next number.
-- Times ending in _at are ISO 8601 text. The others are units since the origin of the run's problem.

CREATE TABLE plants (
    id            INTEGER PRIMARY KEY,
    name          TEXT NOT NULL UNIQUE,
    kind          TEXT NOT NULL,  -- schedule, coloring or custom
    created_at    TEXT NOT NULL,
    published_run INTEGER REFERENCES runs (id)
);

CREATE TABLE problems (
    id         INTEGER PRIMARY KEY,
    plant_id   INTEGER NOT NULL REFERENCES plants (id),
    version    INTEGER NOT NULL,
    created_at TEXT NOT NULL,
    origin     TEXT,  -- with its offset; these three are NULL for a problem in plain units
    unit       TEXT,
    zone       TEXT,
    json       TEXT NOT NULL,
    UNIQUE (plant_id, version)
);

CREATE TABLE runs (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,  -- the id of a pruned run is not used again
    plant_id        INTEGER NOT NULL REFERENCES plants (id),
    problem_id      INTEGER NOT NULL REFERENCES problems (id),
    started_at      TEXT NOT NULL,
    saved_at        TEXT NOT NULL,
    published_at    TEXT,
    finished        INTEGER NOT NULL,  -- 0: a checkpoint, of a run that is going on or was killed
    what_if         INTEGER NOT NULL,
    algorithm       TEXT NOT NULL,
    seed            TEXT NOT NULL,  -- up to 2^64 - 1, which INTEGER cannot hold
    threads         INTEGER NOT NULL,
    time_limit      REAL,
    iteration_limit INTEGER,
    target          REAL,
    seconds         REAL NOT NULL,
    iterations      INTEGER NOT NULL,
    stopped_by      TEXT NOT NULL,
    status          TEXT NOT NULL,
    cost            REAL NOT NULL,
    scheduled       INTEGER,  -- these three are NULL unless it is a schedule
    unscheduled     INTEGER,
    violations      INTEGER
);
CREATE INDEX runs_by_plant ON runs (plant_id, id);
CREATE INDEX runs_by_problem ON runs (problem_id);

CREATE TABLE run_solutions (
    run_id INTEGER PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    json   TEXT NOT NULL
);

CREATE TABLE run_jobs (
    run_id         INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    line           TEXT NOT NULL,
    position       INTEGER NOT NULL,  -- on its line, from 1
    job            TEXT NOT NULL,
    family         TEXT,
    setup_start    INTEGER NOT NULL,
    setup_end      INTEGER NOT NULL,
    job_start      INTEGER NOT NULL,
    job_end        INTEGER NOT NULL,
    setup_start_at TEXT,
    setup_end_at   TEXT,
    job_start_at   TEXT,
    job_end_at     TEXT,
    due            INTEGER,
    released       INTEGER NOT NULL,
    meta           TEXT,
    PRIMARY KEY (run_id, line, position)
) WITHOUT ROWID;

CREATE TABLE run_unscheduled (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job    TEXT NOT NULL,
    code   TEXT NOT NULL,
    reason TEXT NOT NULL,
    meta   TEXT,
    PRIMARY KEY (run_id, job)
) WITHOUT ROWID;

CREATE TABLE run_violations (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job    TEXT NOT NULL,
    kind   TEXT NOT NULL,
    amount INTEGER NOT NULL,
    PRIMARY KEY (run_id, job, kind)
) WITHOUT ROWID;

CREATE TABLE run_terms (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    term   TEXT NOT NULL,
    weight REAL NOT NULL,
    value  REAL NOT NULL,
    PRIMARY KEY (run_id, term)
) WITHOUT ROWID;

CREATE TABLE run_colors (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    node   TEXT NOT NULL,
    color  INTEGER NOT NULL,
    PRIMARY KEY (run_id, node)
) WITHOUT ROWID;

CREATE TABLE run_priorities (
    run_id   INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,  -- 1 is the highest
    element  TEXT NOT NULL,     -- the id of a job, a node or a host's element
    PRIMARY KEY (run_id, position)
) WITHOUT ROWID;

CREATE TABLE run_progress (
    run_id     INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    point      INTEGER NOT NULL,
    seconds    REAL NOT NULL,
    iterations INTEGER NOT NULL,
    unplaced   INTEGER NOT NULL,
    released   INTEGER NOT NULL,
    missed_by  INTEGER NOT NULL,
    cost       REAL NOT NULL,
    PRIMARY KEY (run_id, point)
) WITHOUT ROWID;

CREATE VIEW run_overview AS
SELECT p.name AS plant, p.kind, r.id AS run, v.version AS problem_version, r.started_at, r.saved_at, r.finished,
       r.what_if, r.id IS p.published_run AS published, r.status, r.cost, r.scheduled, r.unscheduled,
       r.violations, r.seconds, r.iterations, r.stopped_by, r.algorithm, r.seed, r.threads, r.time_limit,
       r.iteration_limit, r.target, v.origin, v.unit, v.zone
FROM runs r
JOIN plants p ON p.id = r.plant_id
JOIN problems v ON v.id = r.problem_id;

CREATE VIEW plant_overview AS
SELECT p.name AS plant, p.kind, (SELECT count(*) FROM runs WHERE plant_id = p.id) AS runs,
       (SELECT max(id) FROM runs WHERE plant_id = p.id) AS latest_run, p.published_run, r.published_at,
       r.status, r.cost
FROM plants p
LEFT JOIN runs r ON r.id = p.published_run;

CREATE VIEW schedule AS
SELECT p.name AS plant, r.id AS run, j.line, j.position, j.job, j.family, j.setup_start, j.setup_end,
       j.job_start, j.job_end, j.setup_start_at, j.setup_end_at, j.job_start_at, j.job_end_at, j.due,
       max(0, j.job_end - j.due) AS tardiness, j.released, j.meta
FROM run_jobs j
JOIN runs r ON r.id = j.run_id
JOIN plants p ON p.id = r.plant_id;

CREATE VIEW published_schedule AS
SELECT s.* FROM plants p JOIN schedule s ON s.run = p.published_run;

CREATE VIEW published_unscheduled AS
SELECT p.name AS plant, u.run_id AS run, u.job, u.code, u.reason, u.meta
FROM plants p JOIN run_unscheduled u ON u.run_id = p.published_run;

CREATE VIEW published_violations AS
SELECT p.name AS plant, v.run_id AS run, v.job, v.kind, v.amount
FROM plants p JOIN run_violations v ON v.run_id = p.published_run;

CREATE VIEW published_colors AS
SELECT p.name AS plant, c.run_id AS run, c.node, c.color
FROM plants p JOIN run_colors c ON c.run_id = p.published_run;
