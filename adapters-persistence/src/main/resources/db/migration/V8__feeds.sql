-- What each feed listed last time. Delegates' feeds are kept apart from a global one of the same name.
CREATE TABLE feed_entries (
    feed         text COLLATE "C",
    kind         text COLLATE "C",
    delegated    boolean,
    key          text COLLATE "C",
    -- A grant's subject; for the other kinds, the key.
    about        text COLLATE "C" NOT NULL,
    listed_grant jsonb,
    -- What the feed last said of a subject.
    active       boolean,
    -- Whether this keeps other feeds from withdrawing the entry.
    binding      boolean NOT NULL,
    sender       text    NOT NULL,
    PRIMARY KEY (feed, kind, delegated, key)
);
CREATE INDEX feed_entries_by_about ON feed_entries (about);
CREATE INDEX feed_entries_of_delegates ON feed_entries (key) WHERE delegated;

-- The subjects that a feed deactivated, until they are active again.
CREATE TABLE feed_deactivations (
    subject text COLLATE "C" PRIMARY KEY
);
