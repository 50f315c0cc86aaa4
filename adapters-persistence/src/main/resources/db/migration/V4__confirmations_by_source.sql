-- Each role provider vouches only for its own grants. Until now there was one provider.
ALTER TABLE confirmations ADD COLUMN source text NOT NULL DEFAULT 'accred';
ALTER TABLE confirmations ALTER COLUMN source DROP DEFAULT, DROP CONSTRAINT confirmations_pkey, ADD PRIMARY KEY (subject, source);
