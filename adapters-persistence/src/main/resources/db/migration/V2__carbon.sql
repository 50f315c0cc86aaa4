-- The carbon-report application. Its tables stay empty unless a server runs with --app carbon.
-- A unit is a scope id. It is no foreign key, since Ambit's own tables do not know of the application's.

CREATE TABLE carbon_reports (
    id      uuid PRIMARY KEY,
    unit_id text COLLATE "C" NOT NULL,
    year    integer NOT NULL,
    UNIQUE (unit_id, year)
);

-- A module with no row here is not started.
CREATE TABLE carbon_statuses (
    report_id uuid REFERENCES carbon_reports,
    module    text,
    status    integer NOT NULL CHECK (status BETWEEN 0 AND 2),
    PRIMARY KEY (report_id, module)
);

CREATE TABLE carbon_entries (
    id         uuid PRIMARY KEY,
    unit_id    text COLLATE "C" NOT NULL,
    year       integer NOT NULL,
    module     text    NOT NULL,
    created_by text COLLATE "C" NOT NULL,
    provider   text    NOT NULL CHECK (provider IN ('manual', 'csv', 'api')),
    kg_co2eq   numeric NOT NULL,
    data       json    NOT NULL
);
CREATE INDEX carbon_entries_by_section ON carbon_entries (unit_id, year, module, id);

CREATE TABLE carbon_files (
    path        text COLLATE "C" PRIMARY KEY,
    size        bigint      NOT NULL,
    uploaded_by text        NOT NULL,
    uploaded_at timestamptz NOT NULL,
    content     bytea       NOT NULL
);

-- The four columns from path on are null for a job that fetches the units.
CREATE TABLE carbon_jobs (
    id          uuid PRIMARY KEY,
    path        text,
    unit_id     text,
    year        integer,
    module      text,
    queued_by   text        NOT NULL,
    request_id  text        NOT NULL,
    queued_at   timestamptz NOT NULL,
    status      text        NOT NULL DEFAULT 'queued',
    attempts    integer     NOT NULL DEFAULT 0,
    finished_at timestamptz,
    message     text        NOT NULL DEFAULT '',
    errors      jsonb       NOT NULL DEFAULT '{"rows": []}'
);
CREATE INDEX carbon_jobs_to_run ON carbon_jobs (id) WHERE finished_at IS NULL;
