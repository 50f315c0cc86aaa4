-- What an identity provider sent of a User, which is a subject, or of a Group, which is a scope. Members are grants.
-- A deleted User keeps a row with no document and no position for as long as its subject stays deactivated.
CREATE TABLE scim_resources (
    id           text COLLATE "C",
    kind         text,
    -- The order of lists: each new one of a kind comes last.
    position     bigint,
    document     json,
    -- The document in lower case, for filters.
    folded       jsonb,
    user_name    text COLLATE "C" UNIQUE,
    display_name text COLLATE "C",
    external_id  text COLLATE "C",
    -- Those of the subject or the scope, for row filters.
    type         text NOT NULL,
    home         text COLLATE "C",
    created      timestamptz NOT NULL,
    modified     timestamptz NOT NULL,
    PRIMARY KEY (id, kind),
    UNIQUE (kind, position)
);
CREATE INDEX scim_by_display_name ON scim_resources (display_name);
CREATE INDEX scim_by_external_id ON scim_resources (external_id);
CREATE INDEX scim_by_email ON scim_resources USING gin ((folded -> 'emails') jsonb_path_ops) WITH (fastupdate = off);

-- How many there are in each block of positions, so that neither a total nor the start of a page counts the rows.
CREATE TABLE scim_counts (
    kind  text   NOT NULL,
    block bigint NOT NULL,
    type  text   NOT NULL,
    home  text COLLATE "C",
    size  bigint NOT NULL
);
CREATE INDEX scim_counts_by_block ON scim_counts (kind, block);
