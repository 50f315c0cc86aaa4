-- The application's tables come from V2 of Ambit's own history, which was released with them. They change only here.

-- The API token that queued the job, for its audit records. Null for any other credential.
ALTER TABLE carbon_jobs ADD COLUMN token_id uuid;
