-- How people arrive at a scope. Null stands for none.
ALTER TABLE scopes ADD COLUMN aliases text[], ADD COLUMN subject_ids text[], ADD COLUMN default_role text;

-- A null source is local.
ALTER TABLE subjects ADD COLUMN home text COLLATE "C", ADD COLUMN source text;
CREATE INDEX subjects_by_home ON subjects (home, id) WHERE home IS NOT NULL;
