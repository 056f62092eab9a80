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

DROP VIEW run_overview;
CREATE VIEW run_overview AS
SELECT p.name AS plant, p.kind, r.id AS run, v.version AS problem_version, r.started_at, r.saved_at, r.finished,
       r.what_if, r.id IS p.published_run AS published, r.status, r.cost, r.scheduled, r.unscheduled,
       r.violations, r.seconds, r.iterations, r.stopped_by, r.algorithm, r.seed, r.threads, r.time_limit,
       r.iteration_limit, r.target, v.origin, v.unit, v.zone, r.unplaced_weight, r.held_back
FROM runs r
JOIN plants p ON p.id = r.plant_id
JOIN stored_problems v ON v.id = r.problem_id;

DROP VIEW schedule;
CREATE VIEW schedule AS
SELECT p.name AS plant, r.id AS run, j.line, j.position, j.job, j.family, j.setup_start, j.setup_end,
       j.job_start, j.job_end, j.setup_start_at, j.setup_end_at, j.job_start_at, j.job_end_at, j.due,
       max(0, j.job_end - j.due) AS tardiness, j.released, j.meta, j.job_order,
       EXISTS (SELECT 1 FROM run_thawed t WHERE t.run_id = r.id AND t.job = j.job) AS thawed
FROM run_jobs j
JOIN runs r ON r.id = j.run_id
JOIN plants p ON p.id = r.plant_id;
