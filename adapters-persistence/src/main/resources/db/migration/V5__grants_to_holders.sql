-- A grant goes to a subject or to holders, and may have attributes that its role's conditions read.
ALTER TABLE grants
    ALTER COLUMN subject DROP NOT NULL,
    ADD COLUMN holders jsonb,
    ADD COLUMN attributes jsonb,
    ADD CONSTRAINT grants_have_one_receiver CHECK ((subject IS NULL) <> (holders IS NULL));

CREATE INDEX grants_by_holders ON grants ((holders ->> 'scope'), id) WHERE holders IS NOT NULL;
