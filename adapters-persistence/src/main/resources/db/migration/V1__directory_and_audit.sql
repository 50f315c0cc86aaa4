-- Ids are compared exactly and sorted by byte, whatever the database's own collation is.
-- There are no foreign keys: every write holds the lock on `head` and is checked whole before it gets here.

-- The latest revision. Its one row is the write lock of all nodes.
CREATE TABLE head (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    number   bigint NOT NULL,
    stamp    bigint NOT NULL
);

-- What each recent revision touched, for the nodes that did not write it.
CREATE TABLE revisions (
    number bigint PRIMARY KEY,
    stamp  bigint NOT NULL,
    topics text[] NOT NULL
);

INSERT INTO head (number, stamp) VALUES (0, (random() * 1e15)::bigint);
INSERT INTO revisions SELECT number, stamp, '{}' FROM head;

-- Fingerprints of what was last given at start-up.
CREATE TABLE marks (
    name        text PRIMARY KEY,
    fingerprint text NOT NULL
);

CREATE TABLE policies (
    version      integer PRIMARY KEY,
    text         text        NOT NULL,
    published_by text        NOT NULL,
    published_at timestamptz NOT NULL
);

CREATE TABLE scopes (
    id         text COLLATE "C" PRIMARY KEY,
    type       text  NOT NULL,
    name       text  NOT NULL,
    parent     text COLLATE "C",
    attributes jsonb NOT NULL,
    source     text  NOT NULL
);
CREATE INDEX scopes_by_parent ON scopes (parent);

CREATE TABLE subjects (
    id         text COLLATE "C" PRIMARY KEY,
    type       text    NOT NULL,
    name       text    NOT NULL,
    email      text    NOT NULL,
    active     boolean NOT NULL,
    attributes jsonb   NOT NULL
);

CREATE TABLE confirmations (
    subject      text COLLATE "C" PRIMARY KEY,
    confirmed_at timestamptz NOT NULL,
    lapses_at    timestamptz NOT NULL
);

CREATE TABLE custom_roles (
    key        text COLLATE "C" PRIMARY KEY,
    scope      text COLLATE "C",
    name       text  NOT NULL,
    definition jsonb NOT NULL
);

CREATE TABLE grants (
    id              uuid PRIMARY KEY,
    subject         text COLLATE "C" NOT NULL,
    role            text COLLATE "C" NOT NULL,
    scope           text COLLATE "C",
    starts_at       timestamptz,
    expires_at      timestamptz,
    resource_type   text,
    resource_id     text,
    narrowed_where  jsonb,
    source          text        NOT NULL,
    reason          text        NOT NULL,
    granted_by      text        NOT NULL,
    granted_at      timestamptz NOT NULL,
    -- The expiry that is already on the audit trail; extending the grant makes the two differ again.
    recorded_expiry timestamptz
);
CREATE INDEX grants_by_subject ON grants (subject, id);
CREATE INDEX grants_by_scope ON grants (scope);
CREATE INDEX grants_by_role ON grants (role);
CREATE INDEX grants_to_expire ON grants (expires_at) WHERE expires_at IS DISTINCT FROM recorded_expiry;

CREATE TABLE tokens (
    id          uuid PRIMARY KEY,
    hash        text NOT NULL UNIQUE,
    subject     text COLLATE "C" NOT NULL,
    name        text NOT NULL,
    permissions text[],
    scope       text COLLATE "C",
    expires_at  timestamptz,
    parent      uuid,
    created_by  text        NOT NULL,
    created_at  timestamptz NOT NULL
);
CREATE INDEX tokens_by_subject ON tokens (subject);

CREATE TABLE resources (
    type       text COLLATE "C",
    id         text COLLATE "C",
    attributes jsonb NOT NULL,
    PRIMARY KEY (type, id)
);

-- One partition a day, so that old records go by dropping a table. Both indexes grow at their right edge as long as
-- request ids are Ambit's own, which keeps a batch of decisions cheap.
CREATE TABLE audit (
    at             timestamptz NOT NULL,
    id             uuid        NOT NULL,
    kind           text        NOT NULL,
    action         text        NOT NULL,
    request_id     text COLLATE "C" NOT NULL,
    caller         text        NOT NULL,
    subject        text,
    permission     text,
    resource_type  text        NOT NULL,
    resource_id    text,
    scopes         text[]      NOT NULL,
    decision       boolean,
    reason         text        NOT NULL,
    policy_version integer     NOT NULL,
    details        json        NOT NULL,
    PRIMARY KEY (at, id)
) PARTITION BY RANGE (at);
CREATE INDEX audit_by_request ON audit (request_id);
CREATE INDEX audit_changes ON audit (at, id) WHERE kind = 'change';

-- Attaching a finished table takes a weaker lock than creating a partition in place, so no writer waits for it.
CREATE FUNCTION open_audit_day(day date) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    part text := 'audit_' || to_char(day, 'YYYYMMDD');
BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('ambit audit partitions'));
    IF NOT EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = part) THEN
        EXECUTE format('CREATE TABLE %I (LIKE audit)', part);
        EXECUTE format('ALTER TABLE audit ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)',
                       part, day::timestamp AT TIME ZONE 'UTC', (day + 1)::timestamp AT TIME ZONE 'UTC');
    END IF;
END
$$;
