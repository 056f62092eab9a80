-- Why saving did not publish the run, or NULL. It stays if the run is published all the same.
ALTER TABLE runs ADD COLUMN held_back TEXT;

-- When its solver was attached, in microseconds since 1970. Of two overlapping runs, the later has the newer data.
ALTER TABLE runs ADD COLUMN attached INTEGER;

-- Random, so that a backup can tell this plant from one of the same name in another store. Older plants have none.
ALTER TABLE plants ADD COLUMN token TEXT;

CREATE TABLE run_thawed (
    run_id INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job    TEXT NOT NULL,
    PRIMARY KEY (run_id, job)
) WITHOUT ROWID;

-- Both are NULL where no work varies.
ALTER TABLE runs ADD COLUMN expected_cost REAL;
ALTER TABLE stored_jobs ADD COLUMN on_time_chance REAL;

-- How long finished jobs really took. They belong to the plant, and outlive the runs that reported them.
CREATE TABLE stored_observations (
    id       INTEGER PRIMARY KEY,
    plant_id INTEGER NOT NULL REFERENCES plants (id),
    job      TEXT NOT NULL,
    line     TEXT NOT NULL,
    dated    INTEGER NOT NULL,  -- 1: the next two are seconds since 1970. 0: they are plain units
    started  INTEGER NOT NULL,
    ended    INTEGER NOT NULL,
    standard INTEGER NOT NULL,  -- these two are seconds or plain units likewise
    actual   INTEGER NOT NULL   -- in open time
);
CREATE INDEX stored_observations_by_job ON stored_observations (plant_id, job);
-- Plain units may begin at 0 each night, so there the order of arrival is the order in time.
CREATE INDEX stored_observations_by_age ON stored_observations (plant_id, line, dated, dated * started);

CREATE VIEW observations AS
SELECT p.name AS plant, o.line, o.job,
       CASE WHEN o.dated THEN strftime('%Y-%m-%dT%H:%M:%SZ', o.started, 'unixepoch') END AS job_start_at,
       CASE WHEN o.dated THEN strftime('%Y-%m-%dT%H:%M:%SZ', o.ended, 'unixepoch') END AS job_end_at,
       o.standard, o.actual
FROM stored_observations o JOIN plants p ON p.id = o.plant_id;

CREATE TABLE stored_paces (
    plant_id    INTEGER NOT NULL REFERENCES plants (id),
    line        TEXT NOT NULL,
    efficiency  REAL NOT NULL,
    variability REAL NOT NULL,
    jobs        INTEGER NOT NULL,  -- the observations that the two rest on
    PRIMARY KEY (plant_id, line)
) WITHOUT ROWID;

CREATE VIEW learned AS
SELECT p.name AS plant, l.line, l.efficiency, l.variability, l.jobs,
       (SELECT count(*) FROM stored_observations o WHERE o.plant_id = l.plant_id AND o.line = l.line) AS observations
FROM stored_paces l JOIN plants p ON p.id = l.plant_id;

-- What its host called the run, or NULL.
ALTER TABLE runs ADD COLUMN label TEXT;

-- The locks of the jobs that a run had yet to start. Those of the published run bind the next, until lifted.
CREATE TABLE run_locks (
    run_id      INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job         TEXT NOT NULL,
    line        TEXT NOT NULL,
    goes_before TEXT NOT NULL,     -- these two are JSON arrays of job ids
    goes_after  TEXT NOT NULL,
    broken      INTEGER NOT NULL,  -- 1 if the run's plan could not keep it
    lifted      INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (run_id, job)
) WITHOUT ROWID;

CREATE VIEW locks AS
SELECT p.name AS plant, l.run_id AS run, l.job, l.line, l.goes_before, l.goes_after, l.broken
FROM plants p JOIN run_locks l ON l.run_id = p.published_run
WHERE NOT l.lifted;

-- Each is NULL where its rule does not apply. A job that is not held leaves its line at its end.
ALTER TABLE stored_jobs ADD COLUMN job_leave INTEGER;
ALTER TABLE stored_jobs ADD COLUMN job_leave_at TEXT;
ALTER TABLE stored_jobs ADD COLUMN cleaned INTEGER;
ALTER TABLE stored_jobs ADD COLUMN load INTEGER;
ALTER TABLE stored_jobs ADD COLUMN mode TEXT;
ALTER TABLE stored_jobs ADD COLUMN route TEXT;

CREATE TABLE run_not_chosen (
    run_id    INTEGER NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    job       TEXT NOT NULL,
    job_order TEXT NOT NULL,
    route     TEXT NOT NULL,
    PRIMARY KEY (run_id, job)
) WITHOUT ROWID;

CREATE VIEW published_not_chosen AS
SELECT p.name AS plant, n.run_id AS run, n.job, n.job_order, n.route
FROM plants p JOIN run_not_chosen n ON n.run_id = p.published_run;

DROP VIEW run_overview;
CREATE VIEW run_overview AS
SELECT p.name AS plant, p.kind, r.id AS run, v.version AS problem_version, r.started_at, r.saved_at, r.finished,
       r.what_if, r.id IS p.published_run AS published, r.status, r.cost, r.scheduled, r.unscheduled,
       r.violations, r.seconds, r.iterations, r.stopped_by, r.algorithm, r.seed, r.threads, r.time_limit,
       r.iteration_limit, r.target, v.origin, v.unit, v.zone, r.unplaced_weight, r.held_back, r.expected_cost,
       r.label
FROM runs r
JOIN plants p ON p.id = r.plant_id
JOIN stored_problems v ON v.id = r.problem_id;

DROP VIEW schedule;
CREATE VIEW schedule AS
SELECT p.name AS plant, r.id AS run, j.line, j.position, j.job, j.family, j.setup_start, j.setup_end,
       j.job_start, j.job_end, j.setup_start_at, j.setup_end_at, j.job_start_at, j.job_end_at, j.due,
       max(0, j.job_end - j.due) AS tardiness, j.released, j.meta, j.job_order,
       EXISTS (SELECT 1 FROM run_thawed t WHERE t.run_id = r.id AND t.job = j.job) AS thawed,
       s.on_time_chance, coalesce(s.job_leave, j.job_end) AS job_leave,
       coalesce(s.job_leave_at, j.job_end_at) AS job_leave_at, coalesce(s.cleaned, 0) AS cleaned, s.load, s.mode,
       s.route, EXISTS (SELECT 1 FROM run_locks l WHERE l.run_id = r.id AND l.job = j.job AND NOT l.lifted) AS locked
FROM run_jobs j
JOIN stored_jobs s ON s.run_id = j.run_id AND s.line = j.line AND s.position = j.position
JOIN runs r ON r.id = j.run_id
JOIN plants p ON p.id = r.plant_id;
