--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: ambit; Type: SCHEMA; Schema: -; Owner: -
--

CREATE SCHEMA ambit;


--
-- Name: open_audit_day(date); Type: FUNCTION; Schema: ambit; Owner: -
--

CREATE FUNCTION ambit.open_audit_day(day date) RETURNS void
    LANGUAGE plpgsql
    AS $$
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


SET default_tablespace = '';

--
-- Name: audit; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.audit (
    at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    kind text NOT NULL,
    action text NOT NULL,
    request_id text NOT NULL COLLATE pg_catalog."C",
    caller text NOT NULL,
    subject text,
    permission text,
    resource_type text NOT NULL,
    resource_id text,
    scopes text[] NOT NULL,
    decision boolean,
    reason text NOT NULL,
    policy_version integer NOT NULL,
    details json NOT NULL
)
PARTITION BY RANGE (at);


SET default_table_access_method = heap;

--
-- Name: audit_20250602; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.audit_20250602 (
    at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    kind text NOT NULL,
    action text NOT NULL,
    request_id text NOT NULL COLLATE pg_catalog."C",
    caller text NOT NULL,
    subject text,
    permission text,
    resource_type text NOT NULL,
    resource_id text,
    scopes text[] NOT NULL,
    decision boolean,
    reason text NOT NULL,
    policy_version integer NOT NULL,
    details json NOT NULL
);


--
-- Name: carbon_entries; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.carbon_entries (
    id uuid NOT NULL,
    unit_id text NOT NULL COLLATE pg_catalog."C",
    year integer NOT NULL,
    module text NOT NULL,
    created_by text NOT NULL COLLATE pg_catalog."C",
    provider text NOT NULL,
    kg_co2eq numeric NOT NULL,
    data json NOT NULL,
    CONSTRAINT carbon_entries_provider_check CHECK ((provider = ANY (ARRAY['manual'::text, 'csv'::text, 'api'::text])))
);


--
-- Name: carbon_files; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.carbon_files (
    path text NOT NULL COLLATE pg_catalog."C",
    size bigint NOT NULL,
    uploaded_by text NOT NULL,
    uploaded_at timestamp with time zone NOT NULL,
    content bytea NOT NULL
);


--
-- Name: carbon_jobs; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.carbon_jobs (
    id uuid NOT NULL,
    path text,
    unit_id text,
    year integer,
    module text,
    queued_by text NOT NULL,
    request_id text NOT NULL,
    queued_at timestamp with time zone NOT NULL,
    status text DEFAULT 'queued'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    finished_at timestamp with time zone,
    message text DEFAULT ''::text NOT NULL,
    errors jsonb DEFAULT '{"rows": []}'::jsonb NOT NULL
);


--
-- Name: carbon_reports; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.carbon_reports (
    id uuid NOT NULL,
    unit_id text NOT NULL COLLATE pg_catalog."C",
    year integer NOT NULL
);


--
-- Name: carbon_statuses; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.carbon_statuses (
    report_id uuid NOT NULL,
    module text NOT NULL,
    status integer NOT NULL,
    CONSTRAINT carbon_statuses_status_check CHECK (((status >= 0) AND (status <= 2)))
);


--
-- Name: confirmations; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.confirmations (
    subject text NOT NULL COLLATE pg_catalog."C",
    confirmed_at timestamp with time zone NOT NULL,
    lapses_at timestamp with time zone NOT NULL
);


--
-- Name: custom_roles; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.custom_roles (
    key text NOT NULL COLLATE pg_catalog."C",
    scope text COLLATE pg_catalog."C",
    name text NOT NULL,
    definition jsonb NOT NULL
);


--
-- Name: flyway_schema_history; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);


--
-- Name: grants; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.grants (
    id uuid NOT NULL,
    subject text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL COLLATE pg_catalog."C",
    scope text COLLATE pg_catalog."C",
    starts_at timestamp with time zone,
    expires_at timestamp with time zone,
    resource_type text,
    resource_id text,
    narrowed_where jsonb,
    source text NOT NULL,
    reason text NOT NULL,
    granted_by text NOT NULL,
    granted_at timestamp with time zone NOT NULL,
    recorded_expiry timestamp with time zone
);


--
-- Name: head; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.head (
    only_row boolean DEFAULT true NOT NULL,
    number bigint NOT NULL,
    stamp bigint NOT NULL,
    CONSTRAINT head_only_row_check CHECK (only_row)
);


--
-- Name: marks; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.marks (
    name text NOT NULL,
    fingerprint text NOT NULL
);


--
-- Name: policies; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.policies (
    version integer NOT NULL,
    text text NOT NULL,
    published_by text NOT NULL,
    published_at timestamp with time zone NOT NULL
);


--
-- Name: resources; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.resources (
    type text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    attributes jsonb NOT NULL
);


--
-- Name: revisions; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.revisions (
    number bigint NOT NULL,
    stamp bigint NOT NULL,
    topics text[] NOT NULL
);


--
-- Name: scopes; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.scopes (
    id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL,
    name text NOT NULL,
    parent text COLLATE pg_catalog."C",
    attributes jsonb NOT NULL,
    source text NOT NULL
);


--
-- Name: subjects; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.subjects (
    id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL,
    name text NOT NULL,
    email text NOT NULL,
    active boolean NOT NULL,
    attributes jsonb NOT NULL
);


--
-- Name: tokens; Type: TABLE; Schema: ambit; Owner: -
--

CREATE TABLE ambit.tokens (
    id uuid NOT NULL,
    hash text NOT NULL,
    subject text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    permissions text[],
    scope text COLLATE pg_catalog."C",
    expires_at timestamp with time zone,
    parent uuid,
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL
);


--
-- Name: audit_20250602; Type: TABLE ATTACH; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.audit ATTACH PARTITION ambit.audit_20250602 FOR VALUES FROM ('2025-06-02 00:00:00+00') TO ('2025-06-03 00:00:00+00');


--
-- Data for Name: audit_20250602; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.audit_20250602 VALUES
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-700c-8ab0-488793209041', 'change', 'policy.published', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.policy', '1', '{}', NULL, 'Given at start-up', 1, '{"revision":1,"before":{"sha256":"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855","version":0,"name":"empty"},"after":{"sha256":"48630909e3a9030ac223948b2e97e73a4328f6b0cdbf898e9d2e4f27352f6bb3","version":1,"name":"co2"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-700d-b5be-64c0cdfdb1c2', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '1000', '{1000}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"1000","type":"unit","name":"Lakeside Institute of Technology","parent":null,"attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-700e-a21a-8ef7425b306b', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '12000', '{12000}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"12000","type":"unit","name":"School of Built Environment","parent":"1000","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-700f-91cc-6d8bd9bdc382', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '1200', '{1200}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"1200","type":"unit","name":"School of Engineering","parent":"1000","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7010-9869-0f139cf060b5', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '142', '{142}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"142","type":"unit","name":"Institute of Water Engineering","parent":"12000","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7011-b24c-3f569ec8c38d', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '143', '{143}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"143","type":"unit","name":"Institute of Architecture","parent":"12000","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7012-94dd-4d6a947cb64d', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '1420', '{1420}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"1420","type":"unit","name":"Institute of Materials","parent":"1200","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7013-ae1c-3147ff4b5de3', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '1430', '{1430}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"1430","type":"unit","name":"Institute of Electrical Engineering","parent":"1200","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7014-9cf9-414ce3fb6f50', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0184', '{0184}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0184","type":"unit","name":"River Dynamics Lab","parent":"142","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7015-8394-9eb0ff768b45', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0185', '{0185}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0185","type":"unit","name":"Lake Ecology Lab","parent":"142","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7016-9c93-d512d5dc74ae', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0211', '{0211}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0211","type":"unit","name":"Timber Construction Lab","parent":"143","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7017-81e3-ca1a287133b1', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0212', '{0212}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0212","type":"unit","name":"Urban Mobility Lab","parent":"143","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7018-98f3-7e55f8177392', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '184', '{184}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"184","type":"unit","name":"Alloys Lab","parent":"1420","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7019-b958-13d460863663', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0777', '{0777}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0777","type":"unit","name":"Glass and Ceramics Lab","parent":"1420","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701a-8d2e-2a2e036e480b', 'change', 'scope.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.scopes', '0790', '{0790}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"0790","type":"unit","name":"Power Systems Lab","parent":"1430","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701b-a1f0-738490eb1509', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'ana', NULL, 'ambit.subjects', 'ana', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"ana","type":"user","name":"Ana Keller","email":"ana@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701c-8857-7238b7c6a712', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'bruno', NULL, 'ambit.subjects', 'bruno', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"bruno","type":"user","name":"Bruno Favre","email":"bruno@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701d-9b2c-18d20427684a', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'chloe', NULL, 'ambit.subjects', 'chloe', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"chloe","type":"user","name":"Chloé Martin","email":"chloe@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701e-97ab-8f3ca0e96af2', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'dario', NULL, 'ambit.subjects', 'dario', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"dario","type":"user","name":"Dario Rossi","email":"dario@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-701f-88be-7c1517eb2a16', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'elif', NULL, 'ambit.subjects', 'elif', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"elif","type":"user","name":"Elif Demir","email":"elif@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7020-8dc5-f0e52e758651', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'farid', NULL, 'ambit.subjects', 'farid', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"farid","type":"user","name":"Farid Haddad","email":"farid@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7021-bd43-1594b19ae9c7', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'greta', NULL, 'ambit.subjects', 'greta', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"greta","type":"user","name":"Greta Lindqvist","email":"greta@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7022-b97e-890a0dbea1a6', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'hiro', NULL, 'ambit.subjects', 'hiro', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"hiro","type":"user","name":"Hiro Tanaka","email":"hiro@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7023-88f0-d97e737f2f64', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'ines', NULL, 'ambit.subjects', 'ines', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"ines","type":"user","name":"Inês Carvalho","email":"ines@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7024-abdb-c1a255c1b837', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'jonas', NULL, 'ambit.subjects', 'jonas', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"jonas","type":"user","name":"Jonas Weber","email":"jonas@example.org","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7025-a27e-c53a2fe04a28', 'change', 'subject.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'karin', NULL, 'ambit.subjects', 'karin', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"id":"karin","type":"user","name":"Karin Moser","email":"karin@example.org","active":false,"attributes":{}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7026-85da-e421534e261f', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'ana', NULL, 'ambit.grants', '01972fde-8436-7000-bf1f-1f576fbe126a', '{0184}', NULL, 'Doctoral assistant', 1, '{"revision":1,"after":{"id":"01972fde-8436-7000-bf1f-1f576fbe126a","subject":"ana","role":"calco2.user.standard","scope":"0184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Doctoral assistant","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7027-a86d-f407945867d8', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'bruno', NULL, 'ambit.grants', '01972fde-8436-7001-a477-e2ca13567ff0', '{0184}', NULL, 'Head of the lab', 1, '{"revision":1,"after":{"id":"01972fde-8436-7001-a477-e2ca13567ff0","subject":"bruno","role":"calco2.user.principal","scope":"0184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Head of the lab","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7028-bf91-0e1b7ae49a24', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'chloe', NULL, 'ambit.grants', '01972fde-8436-7002-92c0-075f6f3f0778', '{12000}', NULL, 'Sustainability officer of the school', 1, '{"revision":1,"after":{"id":"01972fde-8436-7002-92c0-075f6f3f0778","subject":"chloe","role":"calco2.backoffice.metier","scope":"12000","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sustainability officer of the school","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7029-a9f5-1e1a78de1ace', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'dario', NULL, 'ambit.grants', '01972fde-8436-7003-bef4-528de1cb133a', '{}', NULL, 'Runs the calculator', 1, '{"revision":1,"after":{"id":"01972fde-8436-7003-bef4-528de1cb133a","subject":"dario","role":"calco2.backoffice.admin","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Runs the calculator","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702a-9e57-6e85ecf3a17e', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'elif', NULL, 'ambit.grants', '01972fde-8436-7004-b640-38afcbbba656', '{184}', NULL, 'Head of the lab', 1, '{"revision":1,"after":{"id":"01972fde-8436-7004-b640-38afcbbba656","subject":"elif","role":"calco2.user.principal","scope":"184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Head of the lab","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702b-a6b5-78305dd6641f', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'greta', NULL, 'ambit.grants', '01972fde-8436-7005-aa17-579fd7976475', '{0185}', NULL, 'Head of the lab', 1, '{"revision":1,"after":{"id":"01972fde-8436-7005-aa17-579fd7976475","subject":"greta","role":"calco2.user.principal","scope":"0185","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Head of the lab","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702c-92a4-dc3a977ed3da', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'greta', NULL, 'ambit.grants', '01972fde-8436-7006-93f8-94c212ffb9c4', '{0184}', NULL, 'Joint project', 1, '{"revision":1,"after":{"id":"01972fde-8436-7006-93f8-94c212ffb9c4","subject":"greta","role":"calco2.user.standard","scope":"0184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Joint project","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702d-b285-7cbc7e563851', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'hiro', NULL, 'ambit.grants', '01972fde-8436-7007-b13c-8e7c21a60d52', '{142}', NULL, 'Director of the institute', 1, '{"revision":1,"after":{"id":"01972fde-8436-7007-b13c-8e7c21a60d52","subject":"hiro","role":"calco2.user.principal","scope":"142","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Director of the institute","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702e-b148-3c799d7ded04', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'ines', NULL, 'ambit.grants', '01972fde-8436-7008-b55b-164f11382698', '{0184}', NULL, 'Fixed-term contract', 1, '{"revision":1,"after":{"id":"01972fde-8436-7008-b55b-164f11382698","subject":"ines","role":"calco2.user.standard","scope":"0184","starts_at":null,"expires_at":"2035-08-31T22:00:00Z","resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Fixed-term contract","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-702f-80ac-2abb859b294c', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'jonas', NULL, 'ambit.grants', '01972fde-8436-7009-a3a8-ca3a1b32ffc2', '{1200}', NULL, 'Sustainability officer of the school', 1, '{"revision":1,"after":{"id":"01972fde-8436-7009-a3a8-ca3a1b32ffc2","subject":"jonas","role":"calco2.backoffice.metier","scope":"1200","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sustainability officer of the school","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7030-b18b-5b295fca3a08', 'change', 'grant.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'karin', NULL, 'ambit.grants', '01972fde-8436-700a-8cba-0b2656251f25', '{0211}', NULL, 'Former head of the lab', 1, '{"revision":1,"after":{"id":"01972fde-8436-700a-8cba-0b2656251f25","subject":"karin","role":"calco2.user.principal","scope":"0211","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Former head of the lab","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7031-bf1c-0b07921af475', 'change', 'token.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', 'ambit.operator', NULL, 'ambit.tokens', '01972fde-8436-700b-80ab-0fd43d091a78', '{}', NULL, 'Created on request', 1, '{"revision":1,"after":{"id":"01972fde-8436-700b-80ab-0fd43d091a78","subject":"ambit.operator","name":"operator","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7032-8d54-1b3117c0d970', 'change', 'resource.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.resources', 'professional_travel:lisbon-conference', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"type":"professional_travel","id":"lisbon-conference","attributes":{"unit_id":"0184","created_by":"ana","provider":"manual"}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7033-ac23-99eb333ad827', 'change', 'resource.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.resources', 'professional_travel:oslo-agency-booking', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"type":"professional_travel","id":"oslo-agency-booking","attributes":{"unit_id":"0184","created_by":"ana","provider":"api"}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7034-9ce8-afc16f76784d', 'change', 'resource.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.resources', 'professional_travel:rhone-field-work', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"type":"professional_travel","id":"rhone-field-work","attributes":{"unit_id":"0184","created_by":"ines","provider":"manual"}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7035-8262-4e9d18dd8857', 'change', 'resource.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.resources', 'professional_travel:baikal-sampling', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"type":"professional_travel","id":"baikal-sampling","attributes":{"unit_id":"0185","created_by":"greta","provider":"csv"}}}'),
	('2025-06-02 09:00:01.462939+00', '01972fde-8436-7036-ae07-fb8862baa79f', 'change', 'resource.created', '3985b9ea-0b91-4ac4-b6ef-bbd495af8e4e', 'system', NULL, NULL, 'ambit.resources', 'professional_travel:sheffield-visit', '{}', NULL, 'Imported at start-up', 1, '{"revision":1,"after":{"type":"professional_travel","id":"sheffield-visit","attributes":{"unit_id":"184","created_by":"elif","provider":"manual"}}}'),
	('2025-06-02 09:00:01.957876+00', '01972fde-8625-7000-9476-3edcbd04e946', 'change', 'scope.created', '30f6858c-66a5-44c3-860a-da2e1bd0afae', 'system', NULL, NULL, 'ambit.scopes', '9000', '{9000}', NULL, 'A unit in ACCRED', 1, '{"revision":2,"after":{"id":"9000","type":"unit","name":"U1","parent":null,"attributes":{},"source":"accred"}}'),
	('2025-06-02 09:00:01.957876+00', '01972fde-8625-7001-970d-d157d2ca2ce7', 'change', 'scope.created', '30f6858c-66a5-44c3-860a-da2e1bd0afae', 'system', NULL, NULL, 'ambit.scopes', 'accred:2', '{accred:2}', NULL, 'A unit in ACCRED', 1, '{"revision":2,"after":{"id":"accred:2","type":"unit","name":"U2","parent":"9000","attributes":{},"source":"accred"}}'),
	('2025-06-02 09:00:01.957876+00', '01972fde-8625-7002-8321-c53017f6830d', 'change', 'scope.created', '30f6858c-66a5-44c3-860a-da2e1bd0afae', 'system', NULL, NULL, 'ambit.scopes', '9002', '{9002}', NULL, 'A unit in ACCRED', 1, '{"revision":2,"after":{"id":"9002","type":"unit","name":"U3","parent":"accred:2","attributes":{},"source":"accred"}}'),
	('2025-06-02 09:00:02.263707+00', '01a299f6-9483-7001-b7ae-ad224ba22f3e', 'decision', 'gate', '01a299f6-9483-7000-acb8-843e91a308dd', 'ambit.operator', 'ambit.operator', 'ambit.scopes:view', 'ambit.scopes', '9002', '{9002}', true, 'Allowed by the role ambit.operator (global)', 1, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.267757+00', '01a299f6-9483-7002-9b80-14aba47af515', 'decision', 'check', '01a299f6-9483-7000-acb8-843e91a308dd', 'ambit.operator', 'ambit.operator', 'ambit.scopes:view', 'ambit.scopes', '9002', '{9002}', true, 'Allowed by the role ambit.operator (global)', 1, '{"code":"granted","subject_type":"system","resource":{"type":"unit"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.392856+00', '01a299f6-94a6-7003-b1a6-d5680f6ba085', 'change', 'subject.created', 'cfe4d401-8998-4ba3-b4a0-50a4b8a0ebcf', 'system', '100001', NULL, 'ambit.subjects', '100001', '{}', NULL, 'Has grants in ACCRED', 1, '{"revision":3,"after":{"id":"100001","type":"user","name":"Sample Person","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.392856+00', '01a299f6-94a6-7004-931b-63667c4e0d75', 'change', 'grant.created', 'cfe4d401-8998-4ba3-b4a0-50a4b8a0ebcf', 'system', '100001', NULL, 'ambit.grants', '01a299f6-94a6-7001-b8b2-3f91f7a5a084', '{9002}', NULL, 'Granted in ACCRED', 1, '{"revision":3,"after":{"id":"01a299f6-94a6-7001-b8b2-3f91f7a5a084","subject":"100001","role":"calco2.user.principal","scope":"9002","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"accred","reason":"Granted in ACCRED","granted_by":"system","granted_at":"2025-06-02T09:00:02.392856Z"}}'),
	('2025-06-02 09:00:02.392856+00', '01a299f6-94a6-7005-b6fb-6c4d55222ab5', 'change', 'grant.created', 'cfe4d401-8998-4ba3-b4a0-50a4b8a0ebcf', 'system', '100001', NULL, 'ambit.grants', '01a299f6-94a6-7002-be5b-558d780d0b7c', '{0184}', NULL, 'Granted in ACCRED', 1, '{"revision":3,"after":{"id":"01a299f6-94a6-7002-be5b-558d780d0b7c","subject":"100001","role":"calco2.user.standard","scope":"0184","starts_at":null,"expires_at":"2025-06-20T00:00:00Z","resource_type":null,"resource_id":null,"narrowed_where":null,"source":"accred","reason":"Granted in ACCRED","granted_by":"system","granted_at":"2025-06-02T09:00:02.392856Z"}}'),
	('2025-06-02 09:00:02.410862+00', '01a299f6-94a6-7006-bd0a-2ef81063043a', 'decision', 'check', '01a299f6-94a6-7000-b54a-4413e8b7fff1', 'ambit.operator', '100001', 'carbon_report:view', 'carbon_report', '1', '{9002}', true, 'Allowed by the role calco2.user.principal at 9002', 1, '{"code":"granted","subject_type":"user","resource":{"unit_id":"9002"},"grants":["01a299f6-94a6-7001-b8b2-3f91f7a5a084"]}'),
	('2025-06-02 09:00:02.535272+00', '01a299f6-955b-7002-9f51-606eeb85e097', 'change', 'subject.created', '5e3ff1d3-c3c7-42c9-96c6-85ed6fa8261d', 'system', '100002', NULL, 'ambit.subjects', '100002', '{}', NULL, 'Has grants in ACCRED', 1, '{"revision":4,"after":{"id":"100002","type":"user","name":"Sample Person","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.535272+00', '01a299f6-955b-7003-ba29-c9c7a26998af', 'change', 'grant.created', '5e3ff1d3-c3c7-42c9-96c6-85ed6fa8261d', 'system', '100002', NULL, 'ambit.grants', '01a299f6-955b-7001-b3d8-2250542e1566', '{}', NULL, 'Granted in ACCRED', 1, '{"revision":4,"after":{"id":"01a299f6-955b-7001-b3d8-2250542e1566","subject":"100002","role":"calco2.backoffice.admin","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"accred","reason":"Granted in ACCRED","granted_by":"system","granted_at":"2025-06-02T09:00:02.535272Z"}}'),
	('2025-06-02 09:00:02.572046+00', '01a299f6-95a3-7003-99ba-8e4b64160f4d', 'change', 'policy.published', '01a299f6-95a3-7000-809a-2405e4296cd2', 'ambit.operator', NULL, NULL, 'ambit.policy', '2', '{}', NULL, 'Review', 2, '{"revision":5,"before":{"sha256":"48630909e3a9030ac223948b2e97e73a4328f6b0cdbf898e9d2e4f27352f6bb3","version":1,"name":"co2"},"after":{"sha256":"2216019f832c9a1588af4b50e89d3760516dd6da405390c3d152ab57c30d48b9","version":2,"name":"co2"}}'),
	('2025-06-02 09:00:02.544274+00', '01a299f6-955b-7004-9ca3-c62781304ad4', 'decision', 'check', '01a299f6-955b-7000-8141-02a1ae678853', 'ambit.operator', '100002', 'carbon_report:view', 'carbon_report', '1', '{9002}', true, 'Allowed by the role calco2.backoffice.admin (global)', 1, '{"code":"granted","subject_type":"user","resource":{"unit_id":"9002"},"grants":["01a299f6-955b-7001-b3d8-2250542e1566"]}'),
	('2025-06-02 09:00:02.551311+00', '01a299f6-95a3-7001-ba29-02cc452d5fa4', 'decision', 'gate', '01a299f6-95a3-7000-809a-2405e4296cd2', 'ambit.operator', 'ambit.operator', 'ambit.policy:edit', 'ambit.policy', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 1, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.572046+00', '01a299f6-95a3-7002-93bc-c89ab2c4de2f', 'decision', 'check', '01a299f6-95a3-7000-809a-2405e4296cd2', 'ambit.operator', 'ambit.operator', 'ambit.policy:edit', 'ambit.policy', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 1, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.595867+00', '01a299f6-95d0-7001-a4e5-11ad68c0314b', 'decision', 'gate', '01a299f6-95d0-7000-81bf-139e0f6e9aa1', 'ambit.operator', 'ambit.operator', 'ambit.policy:edit', 'ambit.policy', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 2, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.610846+00', '01a299f6-95d0-7003-ad23-078a4aa8e093', 'change', 'policy.published', '01a299f6-95d0-7000-81bf-139e0f6e9aa1', 'ambit.operator', NULL, NULL, 'ambit.policy', '3', '{}', NULL, 'Review', 3, '{"revision":6,"before":{"sha256":"2216019f832c9a1588af4b50e89d3760516dd6da405390c3d152ab57c30d48b9","version":2,"name":"co2"},"after":{"sha256":"9c8135d88a1d8c21c66fca2e71c5b3794eeec0805b9521dfd4c64352c37870e6","version":3,"name":"co2"}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7007-8740-b117ef730996', 'change', 'scope.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.scopes', 'Łódź 1', '{"Łódź 1"}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"Łódź 1","type":"site","name":"Zakład \"Północ\"; 東","parent":null,"attributes":{"open":true,"undeclared":{"a":[1,2.5]}},"source":"local"}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7008-b625-416219e01d9f', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'auth0|sample', NULL, 'ambit.subjects', 'auth0|sample', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"auth0|sample","type":"user","name":"Sample O''Person","email":"","active":true,"attributes":{"team":"red","level":9007199254740993,"quota":0.1,"since":"2020-02-29T12:00:00.123456Z","tags":["a","b"]}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7009-848e-6a761a6d7dbe', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'robot', NULL, 'ambit.subjects', 'robot', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"robot","type":"service","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700a-a054-a58407a471fe', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'barred', NULL, 'ambit.subjects', 'barred', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"barred","type":"user","name":"","email":"","active":true,"attributes":{"barred":true}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700b-9bf3-f1ce7effac8a', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'steward', NULL, 'ambit.subjects', 'steward', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"steward","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700c-8270-9b117b08c3ee', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'wide', NULL, 'ambit.subjects', 'wide', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"wide","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700d-836c-0ec4adac5828', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'wide-here', NULL, 'ambit.subjects', 'wide-here', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"wide-here","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700e-9b6f-38942c6bf80b', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'temp', NULL, 'ambit.subjects', 'temp', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"temp","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-700f-9fcb-7cd5f5ec5e7a', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'leaver', NULL, 'ambit.subjects', 'leaver', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"leaver","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7010-a343-0a09a3f57003', 'change', 'subject.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'second-operator', NULL, 'ambit.subjects', 'second-operator', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"id":"second-operator","type":"user","name":"","email":"","active":true,"attributes":{}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7011-84d7-d30bad91bc60', 'change', 'role.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.roles', 'auditor', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"key":"auditor","scope":null,"name":"auditor","definition":{"description":"Reads","at":[],"includes":[],"hides":true,"allow":[{"permissions":["*:view","ambit.*:view"],"except":["modules.*:*"],"reach":"subtree","own":false,"when":""}]}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7012-8589-32eec115a3b7', 'change', 'role.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.roles', 'author', '{12000}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"key":"12000/author","scope":"12000","name":"author","definition":{"description":"","at":["unit"],"includes":["calco2.user.standard"],"hides":false,"allow":[{"permissions":["doc:*"],"except":[],"reach":"scope","own":true,"when":"resource.pages < 100"},{"permissions":["ambit.grants:*"],"except":["ambit.*:escalate"],"reach":"subtree","own":false,"when":""}]}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7013-ad17-60af4dfb68e6', 'change', 'role.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.roles', 'author', '{1200}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"key":"1200/author","scope":"1200","name":"author","definition":{"description":"","at":[],"includes":[],"hides":true,"allow":[{"permissions":["doc:view"],"except":[],"reach":"global","own":false,"when":""}]}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7014-8b3d-6eef714028c4', 'change', 'resource.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.resources', 'doc:red', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"type":"doc","id":"red","attributes":{"unit_id":"0184","team":"red","pages":12,"author":"farid"}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7015-be7d-c4d8c700a62e', 'change', 'resource.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.resources', 'doc:blue', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"type":"doc","id":"blue","attributes":{"unit_id":"0185","team":"blue","pages":400,"author":"farid"}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7016-8271-5115de82e42e', 'change', 'resource.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.resources', 'doc:a/b', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"type":"doc","id":"a/b","attributes":{"unit_id":"184"}}}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7017-9ed3-eb56da2a53a4', 'change', 'resource.created', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', NULL, NULL, 'ambit.resources', 'doc:bare', '{}', NULL, 'Imported from upload', 3, '{"revision":7,"after":{"type":"doc","id":"bare","attributes":{}}}'),
	('2025-06-02 09:00:02.610846+00', '01a299f6-95d0-7002-9b54-c74517f5dd51', 'decision', 'check', '01a299f6-95d0-7000-81bf-139e0f6e9aa1', 'ambit.operator', 'ambit.operator', 'ambit.policy:edit', 'ambit.policy', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 2, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.620001+00', '01a299f6-95e8-7001-b4fd-142cb81eb3f1', 'decision', 'gate', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7002-94bb-f76694441545', 'decision', 'check', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.scopes:edit', 'ambit.scopes', 'Łódź 1', '{"Łódź 1"}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"type":"site"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7003-ab62-d200a981ae38', 'decision', 'check', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.subjects:edit', 'ambit.subjects', 'auth0|sample', '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"type":"user"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7004-b6fa-4c0375be5482', 'decision', 'check', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.roles:edit', 'ambit.roles', 'auditor', '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7005-8af0-0ffaa160be02', 'decision', 'check', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.627298+00', '01a299f6-95e8-7006-bcb9-8d36d7ae34ec', 'decision', 'check', '01a299f6-95e8-7000-bb51-d97f5bb3aa4d', 'ambit.operator', 'ambit.operator', 'ambit.resources:edit', 'ambit.resources', 'red', '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"type":"doc"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.690006+00', '01a299f6-962e-7001-82ce-bb4802786dc5', 'decision', 'gate', '01a299f6-962e-7000-835a-146280628841', 'ambit.operator', 'ambit.operator', 'ambit.scopes:edit', 'ambit.scopes', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.697035+00', '01a299f6-962e-7002-b0cd-5da88013eb4e', 'decision', 'check', '01a299f6-962e-7000-835a-146280628841', 'ambit.operator', 'ambit.operator', 'ambit.scopes:edit', 'ambit.scopes', '142', '{142}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"type":"unit"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.712921+00', '01a299f6-9645-7001-9861-f809aa9dcaa7', 'decision', 'gate', '01a299f6-9645-7000-916e-db587c738514', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.719024+00', '01a299f6-9645-7002-9175-d38929b36711', 'decision', 'check', '01a299f6-9645-7000-916e-db587c738514', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{0184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0184","subject":"farid","role":"author"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.719024+00', '01a299f6-9645-7003-8b19-64cfd2e96ff0', 'decision', 'check', '01a299f6-9645-7000-916e-db587c738514', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{0184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0184","subject":"farid","role":"author"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.732739+00', '01a299f6-9658-7001-8763-ce2319970d48', 'decision', 'gate', '01a299f6-9658-7000-b783-8d6fc8d08522', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.73609+00', '01a299f6-9658-7002-b22f-e5eec838a49b', 'decision', 'check', '01a299f6-9658-7000-b783-8d6fc8d08522', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"184","subject":"jonas","role":"author"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.73609+00', '01a299f6-9658-7003-9b7c-c0d97116f6cd', 'decision', 'check', '01a299f6-9658-7000-b783-8d6fc8d08522', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"184","subject":"jonas","role":"author"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.753061+00', '01a299f6-966d-7001-a324-61a4dbfd6a3a', 'decision', 'gate', '01a299f6-966d-7000-9b03-f0df6de9e85c', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.755789+00', '01a299f6-966d-7002-a996-c38bbf444d3c', 'decision', 'check', '01a299f6-966d-7000-9b03-f0df6de9e85c', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"robot","role":"auditor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.755789+00', '01a299f6-966d-7003-a892-c8519b78687e', 'decision', 'check', '01a299f6-966d-7000-9b03-f0df6de9e85c', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"robot","role":"auditor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.772134+00', '01a299f6-9680-7001-8fdd-6e82af07480b', 'decision', 'gate', '01a299f6-9680-7000-b01e-82d75a500e65', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.775688+00', '01a299f6-9680-7002-988f-45967f8bf87b', 'decision', 'check', '01a299f6-9680-7000-b01e-82d75a500e65', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"barred","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.775688+00', '01a299f6-9680-7003-9abb-44c4a3120cf9', 'decision', 'check', '01a299f6-9680-7000-b01e-82d75a500e65', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"barred","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.789702+00', '01a299f6-9691-7001-beb5-47be831c6604', 'decision', 'gate', '01a299f6-9691-7000-94fc-2d9e1ae479fb', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.791453+00', '01a299f6-9691-7002-b6d6-8e991c4517b1', 'decision', 'check', '01a299f6-9691-7000-94fc-2d9e1ae479fb', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{142}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"142","subject":"steward","role":"steward"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.791453+00', '01a299f6-9691-7003-a5c1-3f91687d131d', 'decision', 'check', '01a299f6-9691-7000-94fc-2d9e1ae479fb', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{142}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"142","subject":"steward","role":"steward"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.803912+00', '01a299f6-96a0-7001-8dc6-e7c6235b0fa3', 'decision', 'gate', '01a299f6-96a0-7000-b452-ad4ef460e794', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.833429+00', '01a299f6-96b9-7005-acd8-0ba58959dc69', 'change', 'grant.created', '01a299f6-96b9-7000-b615-132478521bc1', 'ambit.operator', 'second-operator', NULL, 'ambit.grants', '01a299f6-96b9-7004-a8ab-addea5345d9b', '{}', NULL, 'Sample', 3, '{"revision":16,"after":{"id":"01a299f6-96b9-7004-a8ab-addea5345d9b","subject":"second-operator","role":"ambit.operator","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.833429Z"}}'),
	('2025-06-02 09:00:02.877161+00', '01a299f6-96e7-7005-bcc5-2c0f3fe1a455', 'change', 'grant.created', '01a299f6-96e7-7000-841b-a54af3a6a19c', 'ambit.operator', 'temp', NULL, 'ambit.grants', '01a299f6-96e7-7004-8257-f27047d93b74', '{0185}', NULL, 'Sample', 3, '{"revision":20,"after":{"id":"01a299f6-96e7-7004-8257-f27047d93b74","subject":"temp","role":"editor","scope":"0185","starts_at":null,"expires_at":"2025-06-10T00:00:00.000001Z","resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.877161Z"}}'),
	('2025-06-02 09:00:03.288824+00', '01a299f6-9872-7005-8fe4-cee808489da3', 'change', 'entries.imported', '01a299f6-9872-7000-841a-f2bfab7b8301', 'bruno', NULL, 'modules.professional_travel:sync', 'modules.professional_travel', '0184/2025/professional_travel', '{0184}', NULL, '', 3, '{"rows":1}'),
	('2025-06-02 09:00:02.697035+00', '01a299f6-962e-7003-8d56-a5bab57957e0', 'change', 'scope.created', '01a299f6-962e-7000-835a-146280628841', 'ambit.operator', NULL, NULL, 'ambit.scopes', '049b01fe-34c3-47ad-a9a9-43cc5f1d4de6', '{049b01fe-34c3-47ad-a9a9-43cc5f1d4de6}', NULL, 'Created through the API', 3, '{"revision":8,"after":{"id":"049b01fe-34c3-47ad-a9a9-43cc5f1d4de6","type":"unit","name":"Made by Ambit","parent":"142","attributes":{},"source":"local"}}'),
	('2025-06-02 09:00:02.719024+00', '01a299f6-9645-7005-b273-3755d259947b', 'change', 'grant.created', '01a299f6-9645-7000-916e-db587c738514', 'ambit.operator', 'farid', NULL, 'ambit.grants', '01a299f6-9645-7004-86bb-74f3780ce195', '{0184}', NULL, 'Sample', 3, '{"revision":9,"after":{"id":"01a299f6-9645-7004-86bb-74f3780ce195","subject":"farid","role":"author","scope":"0184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.719024Z"}}'),
	('2025-06-02 09:00:02.73609+00', '01a299f6-9658-7005-b6d5-e2349b90495e', 'change', 'grant.created', '01a299f6-9658-7000-b783-8d6fc8d08522', 'ambit.operator', 'jonas', NULL, 'ambit.grants', '01a299f6-9658-7004-96df-996bd1cd74c8', '{184}', NULL, 'Sample', 3, '{"revision":10,"after":{"id":"01a299f6-9658-7004-96df-996bd1cd74c8","subject":"jonas","role":"author","scope":"184","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.736090Z"}}'),
	('2025-06-02 09:00:02.755789+00', '01a299f6-966d-7005-9089-a89216e8abd0', 'change', 'grant.created', '01a299f6-966d-7000-9b03-f0df6de9e85c', 'ambit.operator', 'robot', NULL, 'ambit.grants', '01a299f6-966d-7004-9164-db0521009443', '{}', NULL, 'Sample', 3, '{"revision":11,"after":{"id":"01a299f6-966d-7004-9164-db0521009443","subject":"robot","role":"auditor","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.755789Z"}}'),
	('2025-06-02 09:00:02.775688+00', '01a299f6-9680-7005-9ac7-0e3381e86484', 'change', 'grant.created', '01a299f6-9680-7000-b01e-82d75a500e65', 'ambit.operator', 'barred', NULL, 'ambit.grants', '01a299f6-9680-7004-8591-099bdbfc4338', '{}', NULL, 'Sample', 3, '{"revision":12,"after":{"id":"01a299f6-9680-7004-8591-099bdbfc4338","subject":"barred","role":"editor","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.775688Z"}}'),
	('2025-06-02 09:00:02.791453+00', '01a299f6-9691-7005-9a0d-2b40e7da840f', 'change', 'grant.created', '01a299f6-9691-7000-94fc-2d9e1ae479fb', 'ambit.operator', 'steward', NULL, 'ambit.grants', '01a299f6-9691-7004-b3db-62a31dc7b82d', '{142}', NULL, 'Sample', 3, '{"revision":13,"after":{"id":"01a299f6-9691-7004-b3db-62a31dc7b82d","subject":"steward","role":"steward","scope":"142","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.791453Z"}}'),
	('2025-06-02 09:00:02.805787+00', '01a299f6-96a0-7005-b596-e8c0875db00f', 'change', 'grant.created', '01a299f6-96a0-7000-b452-ad4ef460e794', 'ambit.operator', 'wide', NULL, 'ambit.grants', '01a299f6-96a0-7004-80e9-0e2a5a967642', '{}', NULL, 'Sample', 3, '{"revision":14,"after":{"id":"01a299f6-96a0-7004-80e9-0e2a5a967642","subject":"wide","role":"wide","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.805787Z"}}'),
	('2025-06-02 09:00:02.819206+00', '01a299f6-96ad-7005-8e63-1ae611262192', 'change', 'grant.created', '01a299f6-96ad-7000-90ef-83c1d0785671', 'ambit.operator', 'wide-here', NULL, 'ambit.grants', '01a299f6-96ad-7004-97fb-133d977874a0', '{142}', NULL, 'Sample', 3, '{"revision":15,"after":{"id":"01a299f6-96ad-7004-97fb-133d977874a0","subject":"wide-here","role":"wide","scope":"142","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.819206Z"}}'),
	('2025-06-02 09:00:02.850821+00', '01a299f6-96cc-7005-bfdc-1dac69c72365', 'change', 'grant.created', '01a299f6-96cc-7000-b9c2-cf04e07f6d02', 'ambit.operator', 'leaver', NULL, 'ambit.grants', '01a299f6-96cc-7004-b3ab-9f46d694e1cc', '{"Łódź 1"}', NULL, 'Sample', 3, '{"revision":17,"after":{"id":"01a299f6-96cc-7004-b3ab-9f46d694e1cc","subject":"leaver","role":"editor","scope":"Łódź 1","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.850821Z"}}'),
	('2025-06-02 09:00:02.861321+00', '01a299f6-96d8-7005-843f-c8b27b9a055b', 'change', 'grant.created', '01a299f6-96d8-7000-b164-2afe89185307', 'ambit.operator', '100001', NULL, 'ambit.grants', '01a299f6-96d8-7004-aea0-6b85ac6c550e', '{9000}', NULL, 'Sample', 3, '{"revision":18,"after":{"id":"01a299f6-96d8-7004-aea0-6b85ac6c550e","subject":"100001","role":"editor","scope":"9000","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.861321Z"}}'),
	('2025-06-02 09:00:02.869268+00', '01a299f6-96e0-7005-89bc-afb85cd25e63', 'change', 'grant.created', '01a299f6-96e0-7000-9ef5-d31cb3b2149f', 'ambit.operator', 'temp', NULL, 'ambit.grants', '01a299f6-96e0-7004-926b-4593a9dc1f7a', '{0184}', NULL, 'Sample', 3, '{"revision":19,"after":{"id":"01a299f6-96e0-7004-926b-4593a9dc1f7a","subject":"temp","role":"editor","scope":"0184","starts_at":null,"expires_at":"2025-06-02T09:30:00Z","resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.869268Z"}}'),
	('2025-06-02 09:00:02.884966+00', '01a299f6-96f0-7005-923c-38aa3f7fb3ff', 'change', 'grant.created', '01a299f6-96f0-7000-a789-cd83a1afd03f', 'ambit.operator', 'temp', NULL, 'ambit.grants', '01a299f6-96f0-7004-bbf3-f48469fbe4e5', '{184}', NULL, 'Sample', 3, '{"revision":21,"after":{"id":"01a299f6-96f0-7004-bbf3-f48469fbe4e5","subject":"temp","role":"editor","scope":"184","starts_at":"2025-06-10T00:00:00Z","expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.884966Z"}}'),
	('2025-06-02 09:00:02.911657+00', '01a299f6-9708-7005-886b-b18e7fd5f658', 'change', 'grant.created', '01a299f6-9708-7000-b80b-27bc35abe7af', 'ambit.operator', 'auth0|sample', NULL, 'ambit.grants', '01a299f6-9708-7004-a02d-fbf873c6cbf5', '{}', NULL, 'Sample', 3, '{"revision":24,"after":{"id":"01a299f6-9708-7004-a02d-fbf873c6cbf5","subject":"auth0|sample","role":"editor","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":{"team":{"mode":"self"}},"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.911657Z"}}'),
	('2025-06-02 09:00:02.921602+00', '01a299f6-9714-7005-b6fd-8318bf47d1ad', 'change', 'grant.created', '01a299f6-9714-7000-9fc3-3c5fb258b59b', 'ambit.operator', 'hiro', NULL, 'ambit.grants', '01a299f6-9714-7004-a2bd-451e58f2fccf', '{}', NULL, 'Sample', 3, '{"revision":25,"after":{"id":"01a299f6-9714-7004-a2bd-451e58f2fccf","subject":"hiro","role":"editor","scope":null,"starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":{"pages":{"value":400,"mode":"literal"},"team":{"mode":"all"}},"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.921602Z"}}'),
	('2025-06-02 09:00:03.015332+00', '01a299f6-9772-7001-9f57-2a9e424f107c', 'decision', 'check', '01a299f6-9772-7000-9a56-0721d025e976', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"steward"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.892165+00', '01a299f6-96f7-7005-9b43-937729a9decd', 'change', 'grant.created', '01a299f6-96f7-7000-a450-948a18342351', 'ambit.operator', 'ana', NULL, 'ambit.grants', '01a299f6-96f7-7004-94e1-af8a9363c640', '{}', NULL, 'Sample', 3, '{"revision":22,"after":{"id":"01a299f6-96f7-7004-94e1-af8a9363c640","subject":"ana","role":"editor","scope":null,"starts_at":null,"expires_at":null,"resource_type":"doc","resource_id":"blue","narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.892165Z"}}'),
	('2025-06-02 09:00:02.900522+00', '01a299f6-96ff-7005-a63c-df305ab9a6d1', 'change', 'grant.created', '01a299f6-96ff-7000-94c8-7d241f96d553', 'ambit.operator', 'elif', NULL, 'ambit.grants', '01a299f6-96ff-7004-832f-26a2f726a088', '{1200}', NULL, 'Sample', 3, '{"revision":23,"after":{"id":"01a299f6-96ff-7004-832f-26a2f726a088","subject":"elif","role":"auditor","scope":"1200","starts_at":null,"expires_at":null,"resource_type":"doc","resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.900522Z"}}'),
	('2025-06-02 09:00:02.805787+00', '01a299f6-96a0-7002-89f6-66b97490d27c', 'decision', 'check', '01a299f6-96a0-7000-b452-ad4ef460e794', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"wide","role":"wide"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.805787+00', '01a299f6-96a0-7003-a0b3-dd9aacfdec34', 'decision', 'check', '01a299f6-96a0-7000-b452-ad4ef460e794', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"wide","role":"wide"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.817355+00', '01a299f6-96ad-7001-9ad2-06aaa6de30b6', 'decision', 'gate', '01a299f6-96ad-7000-90ef-83c1d0785671', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.819206+00', '01a299f6-96ad-7002-ace8-56d61218857b', 'decision', 'check', '01a299f6-96ad-7000-90ef-83c1d0785671', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{142}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"142","subject":"wide-here","role":"wide"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.819206+00', '01a299f6-96ad-7003-baba-bfc780d4b8fc', 'decision', 'check', '01a299f6-96ad-7000-90ef-83c1d0785671', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{142}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"142","subject":"wide-here","role":"wide"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.829181+00', '01a299f6-96b9-7001-ba8f-b35109fe443b', 'decision', 'gate', '01a299f6-96b9-7000-b615-132478521bc1', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.833429+00', '01a299f6-96b9-7002-a372-2c5ef4d761e0', 'decision', 'check', '01a299f6-96b9-7000-b615-132478521bc1', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"second-operator","role":"ambit.operator"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.833429+00', '01a299f6-96b9-7003-bf80-9e80e0eb97be', 'decision', 'check', '01a299f6-96b9-7000-b615-132478521bc1', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"second-operator","role":"ambit.operator"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.848448+00', '01a299f6-96cc-7001-8567-8b0b75dc30cf', 'decision', 'gate', '01a299f6-96cc-7000-b9c2-cf04e07f6d02', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.850821+00', '01a299f6-96cc-7002-9da3-7e53a7a3c8f4', 'decision', 'check', '01a299f6-96cc-7000-b9c2-cf04e07f6d02', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{"Łódź 1"}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"Łódź 1","subject":"leaver","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.850821+00', '01a299f6-96cc-7003-b7ea-7ac5ca5593d5', 'decision', 'check', '01a299f6-96cc-7000-b9c2-cf04e07f6d02', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{"Łódź 1"}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"Łódź 1","subject":"leaver","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.860131+00', '01a299f6-96d8-7001-ad08-cd2127ee847e', 'decision', 'gate', '01a299f6-96d8-7000-b164-2afe89185307', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.861321+00', '01a299f6-96d8-7002-8319-33e7c6dae8b0', 'decision', 'check', '01a299f6-96d8-7000-b164-2afe89185307', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{9000}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"9000","subject":"100001","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.861321+00', '01a299f6-96d8-7003-b620-367076c68957', 'decision', 'check', '01a299f6-96d8-7000-b164-2afe89185307', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{9000}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"9000","subject":"100001","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.868115+00', '01a299f6-96e0-7001-ac90-d3d57ebe69b1', 'decision', 'gate', '01a299f6-96e0-7000-9ef5-d31cb3b2149f', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.869268+00', '01a299f6-96e0-7002-a512-63972633bcc2', 'decision', 'check', '01a299f6-96e0-7000-9ef5-d31cb3b2149f', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{0184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0184","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.869268+00', '01a299f6-96e0-7003-907b-3b65999f917a', 'decision', 'check', '01a299f6-96e0-7000-9ef5-d31cb3b2149f', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{0184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0184","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.875316+00', '01a299f6-96e7-7001-9a2b-bd89537a8392', 'decision', 'gate', '01a299f6-96e7-7000-841b-a54af3a6a19c', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.877161+00', '01a299f6-96e7-7002-84e5-f297988370bb', 'decision', 'check', '01a299f6-96e7-7000-841b-a54af3a6a19c', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{0185}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0185","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.877161+00', '01a299f6-96e7-7003-9ccb-ba892c8ceca3', 'decision', 'check', '01a299f6-96e7-7000-841b-a54af3a6a19c', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{0185}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"0185","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.883795+00', '01a299f6-96f0-7001-ba74-38bad7d69742', 'decision', 'gate', '01a299f6-96f0-7000-a789-cd83a1afd03f', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.884966+00', '01a299f6-96f0-7002-be35-15019c5cc1cd', 'decision', 'check', '01a299f6-96f0-7000-a789-cd83a1afd03f', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"184","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.884966+00', '01a299f6-96f0-7003-bd43-f11e49529a5b', 'decision', 'check', '01a299f6-96f0-7000-a789-cd83a1afd03f', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{184}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"184","subject":"temp","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.890773+00', '01a299f6-96f7-7001-a93d-ceb1d418987e', 'decision', 'gate', '01a299f6-96f7-7000-a450-948a18342351', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.892165+00', '01a299f6-96f7-7002-a124-49a4887842ae', 'decision', 'check', '01a299f6-96f7-7000-a450-948a18342351', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"ana","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.892165+00', '01a299f6-96f7-7003-ae64-24a0df190eba', 'decision', 'check', '01a299f6-96f7-7000-a450-948a18342351', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"ana","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.899455+00', '01a299f6-96ff-7001-b6c3-a9c4927b6553', 'decision', 'gate', '01a299f6-96ff-7000-94c8-7d241f96d553', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.900522+00', '01a299f6-96ff-7002-8ce0-36fe33b15313', 'decision', 'check', '01a299f6-96ff-7000-94c8-7d241f96d553', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{1200}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"1200","subject":"elif","role":"auditor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.900522+00', '01a299f6-96ff-7003-ad49-5a5980b1c7eb', 'decision', 'check', '01a299f6-96ff-7000-94c8-7d241f96d553', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{1200}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"1200","subject":"elif","role":"auditor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.931711+00', '01a299f6-971c-7003-a5ce-f2b9e0061ecd', 'change', 'token.created', '01a299f6-971c-7000-a30e-6da0abdbd03d', 'ambit.operator', 'ana', NULL, 'ambit.tokens', '01a299f6-971c-7002-b6f6-2ab3a6a6e5d6', '{}', NULL, 'Created on request', 3, '{"revision":26,"after":{"id":"01a299f6-971c-7002-b6f6-2ab3a6a6e5d6","subject":"ana","name":"ana","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:02.957466+00', '01a299f6-9738-7003-b16d-3befea6d6fa8', 'change', 'token.created', '01a299f6-9738-7000-b22e-0b721a6ed5a9', 'ambit.operator', 'chloe', NULL, 'ambit.tokens', '01a299f6-9738-7002-800c-f12e2b55b70e', '{}', NULL, 'Created on request', 3, '{"revision":28,"after":{"id":"01a299f6-9738-7002-800c-f12e2b55b70e","subject":"chloe","name":"chloe","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:02.979679+00', '01a299f6-974e-7003-b1d5-641cdcab58c2', 'change', 'token.created', '01a299f6-974e-7000-ab1e-c66404fd1d4e', 'ambit.operator', 'robot', NULL, 'ambit.tokens', '01a299f6-974e-7002-ae4a-b5e849885896', '{}', NULL, 'Created on request', 3, '{"revision":30,"after":{"id":"01a299f6-974e-7002-ae4a-b5e849885896","subject":"robot","name":"robot","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.003298+00', '01a299f6-9765-7003-af62-8d579800e557', 'change', 'token.created', '01a299f6-9765-7000-a60b-8b7d9797e057', 'ambit.operator', '100001', NULL, 'ambit.tokens', '01a299f6-9765-7002-9b13-3c1428271761', '{}', NULL, 'Created on request', 3, '{"revision":32,"after":{"id":"01a299f6-9765-7002-9b13-3c1428271761","subject":"100001","name":"100001","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.049249+00', '01a299f6-9781-7004-bde3-4dad3ab66cb9', 'change', 'role.created', '01a299f6-9781-7000-bb17-a8cf6b6896d9', 'steward', NULL, NULL, 'ambit.roles', 'helper', '{142}', NULL, 'Saved through the API', 3, '{"revision":35,"after":{"key":"142/helper","scope":"142","name":"helper","definition":{"description":"","at":[],"includes":[],"hides":true,"allow":[{"permissions":["doc:*"],"except":[],"reach":"subtree","own":false,"when":""}]}}}'),
	('2025-06-02 09:00:03.081943+00', '01a299f6-97b4-7003-8ad0-5658c29903b5', 'change', 'token.created', '01a299f6-97b4-7000-9fc7-f5dc0d60c6ff', 'ambit.operator', 'greta', NULL, 'ambit.tokens', '01a299f6-97b4-7002-a9dc-8add4cb453cf', '{142}', NULL, 'Created on request', 3, '{"revision":37,"after":{"id":"01a299f6-97b4-7002-a9dc-8add4cb453cf","subject":"greta","name":"narrowed","permissions":["modules.*:view","carbon_report:*"],"scope":"142","expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.134521+00', '01a299f6-97e9-7003-aa4e-9ae7d76a6897', 'change', 'token.created', '01a299f6-97e9-7000-ba05-5cbd6b4ce596', 'greta', 'greta', NULL, 'ambit.tokens', '01a299f6-97e9-7002-807c-301268d309c7', '{0185}', NULL, 'Created on request', 3, '{"revision":40,"after":{"id":"01a299f6-97e9-7002-807c-301268d309c7","subject":"greta","name":"grandchild","permissions":["carbon_report:view"],"scope":"0185","expires_at":null,"parent":"01a299f6-97c4-7002-a0f6-aac8b3aaecc3"}}'),
	('2025-06-02 09:00:03.15173+00', '01a299f6-97f6-7003-9162-83fdff911673', 'change', 'token.created', '01a299f6-97f6-7000-bb52-37f2a0499c5d', 'ambit.operator', 'wide', NULL, 'ambit.tokens', '01a299f6-97f6-7002-a40f-58e47c617c37', '{}', NULL, 'Created on request', 3, '{"revision":41,"after":{"id":"01a299f6-97f6-7002-a40f-58e47c617c37","subject":"wide","name":"wide","permissions":["ambit.*:*"],"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.161982+00', '01a299f6-9805-7003-9521-1f84748b6a3e', 'change', 'token.created', '01a299f6-9805-7000-9241-e3b09bc0c88f', 'ambit.operator', 'ambit.operator', NULL, 'ambit.tokens', '01a299f6-9805-7002-bca3-5dc15a15c02c', '{}', NULL, 'Created on request', 3, '{"revision":42,"after":{"id":"01a299f6-9805-7002-bca3-5dc15a15c02c","subject":"ambit.operator","name":"operator for grants","permissions":["ambit.grants:*"],"scope":null,"expires_at":null,"parent":"01972fde-8436-700b-80ab-0fd43d091a78"}}'),
	('2025-06-02 09:00:03.169939+00', '01a299f6-980d-7003-b707-70f53a109d78', 'change', 'token.created', '01a299f6-980d-7000-9156-74b089b0570b', 'ambit.operator', 'bruno', NULL, 'ambit.tokens', '01a299f6-980d-7002-8e03-24c946501186', '{}', NULL, 'Created on request', 3, '{"revision":43,"after":{"id":"01a299f6-980d-7002-8e03-24c946501186","subject":"bruno","name":"expiring","permissions":null,"scope":null,"expires_at":"2025-06-10T00:00:00Z","parent":null}}'),
	('2025-06-02 09:00:03.206002+00', '01a299f6-9820-7004-a5df-f0995f639a35', 'change', 'report.created', '01a299f6-9820-7000-a892-47ad9ba75232', 'bruno', NULL, 'carbon_report:create', 'carbon_report', '01a299f6-9820-7003-9283-3317879b171e', '{0184}', NULL, '', 3, '{"year":2025}'),
	('2025-06-02 09:00:02.946596+00', '01a299f6-972d-7003-b251-79537aef2bad', 'change', 'token.created', '01a299f6-972d-7000-a696-238223cb2328', 'ambit.operator', 'bruno', NULL, 'ambit.tokens', '01a299f6-972d-7002-ae81-fa0da1eea925', '{}', NULL, 'Created on request', 3, '{"revision":27,"after":{"id":"01a299f6-972d-7002-ae81-fa0da1eea925","subject":"bruno","name":"bruno","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:02.969288+00', '01a299f6-9743-7003-9af8-c03944333f66', 'change', 'token.created', '01a299f6-9743-7000-9c27-f06a308363a6', 'ambit.operator', 'dario', NULL, 'ambit.tokens', '01a299f6-9743-7002-9295-0817f1b5c651', '{}', NULL, 'Created on request', 3, '{"revision":29,"after":{"id":"01a299f6-9743-7002-9295-0817f1b5c651","subject":"dario","name":"dario","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:02.989233+00', '01a299f6-9758-7003-8708-06e68d9ab096', 'change', 'token.created', '01a299f6-9758-7000-8949-ab55e16ebb97', 'ambit.operator', 'leaver', NULL, 'ambit.tokens', '01a299f6-9758-7002-bcf2-d9ad38aa847a', '{}', NULL, 'Created on request', 3, '{"revision":31,"after":{"id":"01a299f6-9758-7002-bcf2-d9ad38aa847a","subject":"leaver","name":"leaver","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:02.908307+00', '01a299f6-9708-7001-a55e-bdaa5511d4c1', 'decision', 'gate', '01a299f6-9708-7000-b80b-27bc35abe7af', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.911657+00', '01a299f6-9708-7002-a994-d273f1743708', 'decision', 'check', '01a299f6-9708-7000-b80b-27bc35abe7af', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"auth0|sample","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.911657+00', '01a299f6-9708-7003-9de2-d7dd396c2f2f', 'decision', 'check', '01a299f6-9708-7000-b80b-27bc35abe7af', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"auth0|sample","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.920194+00', '01a299f6-9714-7001-87f5-6b0f7cfc3299', 'decision', 'gate', '01a299f6-9714-7000-9fc3-3c5fb258b59b', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.921602+00', '01a299f6-9714-7002-9ecd-9c685deb0153', 'decision', 'check', '01a299f6-9714-7000-9fc3-3c5fb258b59b', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"hiro","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.921602+00', '01a299f6-9714-7003-8a27-36b83eef1bfc', 'decision', 'check', '01a299f6-9714-7000-9fc3-3c5fb258b59b', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":null,"subject":"hiro","role":"editor"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.931711+00', '01a299f6-971c-7001-8da3-d805a7aef2cd', 'decision', 'check', '01a299f6-971c-7000-a30e-6da0abdbd03d', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"ana"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.946596+00', '01a299f6-972d-7001-818d-f9dd3d69b825', 'decision', 'check', '01a299f6-972d-7000-a696-238223cb2328', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"bruno"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.957466+00', '01a299f6-9738-7001-aa9e-5411d9caff78', 'decision', 'check', '01a299f6-9738-7000-b22e-0b721a6ed5a9', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"chloe"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.969288+00', '01a299f6-9743-7001-92b4-3784b812cab0', 'decision', 'check', '01a299f6-9743-7000-9c27-f06a308363a6', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"dario"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.979679+00', '01a299f6-974e-7001-8e5a-22c5ec35cb92', 'decision', 'check', '01a299f6-974e-7000-ab1e-c66404fd1d4e', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"robot"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:02.989233+00', '01a299f6-9758-7001-a7af-a1efc1a68cfe', 'decision', 'check', '01a299f6-9758-7000-8949-ab55e16ebb97', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"leaver"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.003298+00', '01a299f6-9765-7001-9081-85893a3ac30b', 'decision', 'check', '01a299f6-9765-7000-a60b-8b7d9797e057', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"100001"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.015332+00', '01a299f6-9772-7003-aa15-61f04b267d37', 'change', 'token.created', '01a299f6-9772-7000-9a56-0721d025e976', 'ambit.operator', 'steward', NULL, 'ambit.tokens', '01a299f6-9772-7002-b9e1-10f09059638d', '{}', NULL, 'Created on request', 3, '{"revision":33,"after":{"id":"01a299f6-9772-7002-b9e1-10f09059638d","subject":"steward","name":"steward","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.071717+00', '01a299f6-97aa-7005-904c-b7c16b872e91', 'change', 'grant.created', '01a299f6-97aa-7000-a034-86027c3d101b', 'steward', 'ines', NULL, 'ambit.grants', '01a299f6-97aa-7004-84b3-e4a128f4eba9', '{0185}', NULL, 'Granted through the API', 3, '{"revision":36,"after":{"id":"01a299f6-97aa-7004-84b3-e4a128f4eba9","subject":"ines","role":"helper","scope":"0185","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Granted through the API","granted_by":"steward","granted_at":"2025-06-02T09:00:03.071717Z"}}'),
	('2025-06-02 09:00:03.114299+00', '01a299f6-97c4-7003-8b9b-4b288f6d56d9', 'change', 'token.created', '01a299f6-97c4-7000-8633-ad1110d60cee', 'greta', 'greta', NULL, 'ambit.tokens', '01a299f6-97c4-7002-a0f6-aac8b3aaecc3', '{0185}', NULL, 'Created on request', 3, '{"revision":39,"after":{"id":"01a299f6-97c4-7002-a0f6-aac8b3aaecc3","subject":"greta","name":"child","permissions":["carbon_report:view","carbon_report:create","carbon_report:validate"],"scope":"0185","expires_at":null,"parent":"01a299f6-97b4-7002-a9dc-8add4cb453cf"}}'),
	('2025-06-02 09:00:03.178865+00', '01a299f6-9815-7003-a1e4-86fd2b7d32ec', 'change', 'token.created', '01a299f6-9815-7000-9a7a-fcf21fc86a30', 'ambit.operator', 'hiro', NULL, 'ambit.tokens', '01a299f6-9815-7002-93e5-93b7485bb601', '{}', NULL, 'Created on request', 3, '{"revision":44,"after":{"id":"01a299f6-9815-7002-93e5-93b7485bb601","subject":"hiro","name":"revoked","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:03.222037+00', '01a299f6-983e-7003-9acb-e8045c814c9d', 'change', 'report.status_set', '01a299f6-983e-7000-9df0-534daef43d2a', 'bruno', NULL, 'carbon_report:validate', 'carbon_report', '01a299f6-9820-7003-9283-3317879b171e', '{0184}', NULL, '', 3, '{"before":0,"module":"professional_travel","after":2}'),
	('2025-06-02 09:00:03.309562+00', '01a299f6-988d-7004-bf3c-945f1a4c86c4', 'change', 'file.uploaded', '01a299f6-988d-7000-aa46-dfddc5cd4aa9', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', 'tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv', '{}', NULL, '', 3, '{"size":19}'),
	('2025-06-02 09:00:03.042105+00', '01a299f6-9781-7001-ae55-39677440cb93', 'decision', 'gate', '01a299f6-9781-7000-bb17-a8cf6b6896d9', 'steward', 'steward', 'ambit.roles:edit', 'ambit.roles', NULL, '{}', true, 'It is allowed on some records', 3, '{"code":"conditional","subject_type":"user","grants":["01a299f6-9691-7004-b3db-62a31dc7b82d"]}'),
	('2025-06-02 09:00:03.049249+00', '01a299f6-9781-7002-940a-e089e968b8e0', 'decision', 'check', '01a299f6-9781-7000-bb17-a8cf6b6896d9', 'steward', 'steward', 'ambit.roles:edit', 'ambit.roles', 'helper', '{142}', true, 'Allowed by the role steward at 142', 3, '{"code":"granted","subject_type":"user","resource":{"scope":"142"},"grants":["01a299f6-9691-7004-b3db-62a31dc7b82d"]}'),
	('2025-06-02 09:00:03.049249+00', '01a299f6-9781-7003-8029-b6c74923ec66', 'decision', 'check', '01a299f6-9781-7000-bb17-a8cf6b6896d9', 'steward', 'steward', 'ambit.grants:edit', 'ambit.grants', NULL, '{142}', true, 'The caller holds all that this gives or takes', 3, '{"code":"covered","subject_type":"user","resource":{"scope":"142"}}'),
	('2025-06-02 09:00:03.070063+00', '01a299f6-97aa-7001-8e6f-dbd635ca0a2f', 'decision', 'gate', '01a299f6-97aa-7000-a034-86027c3d101b', 'steward', 'steward', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'It is allowed on some records', 3, '{"code":"conditional","subject_type":"user","grants":["01a299f6-9691-7004-b3db-62a31dc7b82d"]}'),
	('2025-06-02 09:00:03.071717+00', '01a299f6-97aa-7002-95d8-111c2acc400e', 'decision', 'check', '01a299f6-97aa-7000-a034-86027c3d101b', 'steward', 'steward', 'ambit.grants:edit', 'ambit.grants', NULL, '{0185}', true, 'Allowed by the role steward at 142', 3, '{"code":"granted","subject_type":"user","resource":{"scope":"0185","subject":"ines","role":"helper"},"grants":["01a299f6-9691-7004-b3db-62a31dc7b82d"]}'),
	('2025-06-02 09:00:03.071717+00', '01a299f6-97aa-7003-a83c-6be5033b69bc', 'decision', 'check', '01a299f6-97aa-7000-a034-86027c3d101b', 'steward', 'steward', 'ambit.grants:edit', 'ambit.grants', NULL, '{0185}', true, 'The caller holds all that this gives or takes', 3, '{"code":"covered","subject_type":"user","resource":{"scope":"0185","subject":"ines","role":"helper"}}'),
	('2025-06-02 09:00:03.081943+00', '01a299f6-97b4-7001-b554-4d67d1034518', 'decision', 'check', '01a299f6-97b4-7000-9fc7-f5dc0d60c6ff', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"greta"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.114299+00', '01a299f6-97c4-7001-9b15-4d40b8090881', 'decision', 'check', '01a299f6-97c4-7000-8633-ad1110d60cee', 'greta', 'greta', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Anyone may do this for themselves', 3, '{"code":"oneself","subject_type":"user","resource":{"subject":"greta"},"limits":[{"permissions":["carbon_report:create","carbon_report:validate","carbon_report:view","modules.buildings:view","modules.equipment:view","modules.external_cloud_and_ai:view","modules.headcount:view","modules.process_emissions:view","modules.professional_travel:view","modules.purchase:view","modules.research_facilities:view"],"scope":"142"}]}'),
	('2025-06-02 09:00:03.134521+00', '01a299f6-97e9-7001-b62b-995386fb4f8e', 'decision', 'check', '01a299f6-97e9-7000-ba05-5cbd6b4ce596', 'greta', 'greta', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Anyone may do this for themselves', 3, '{"code":"oneself","subject_type":"user","resource":{"subject":"greta"},"limits":[{"permissions":["carbon_report:create","carbon_report:validate","carbon_report:view"],"scope":"0185"}]}'),
	('2025-06-02 09:00:03.15173+00', '01a299f6-97f6-7001-a485-46344dca6a3e', 'decision', 'check', '01a299f6-97f6-7000-bb52-37f2a0499c5d', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"wide"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.161982+00', '01a299f6-9805-7001-9338-19277fd9c702', 'decision', 'check', '01a299f6-9805-7000-9241-e3b09bc0c88f', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Anyone may do this for themselves', 3, '{"code":"oneself","subject_type":"system","resource":{"subject":"ambit.operator"}}'),
	('2025-06-02 09:00:03.169939+00', '01a299f6-980d-7001-b70c-a1ab53aa033a', 'decision', 'check', '01a299f6-980d-7000-9156-74b089b0570b', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"bruno"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.178865+00', '01a299f6-9815-7001-bce6-93e21f685e16', 'decision', 'check', '01a299f6-9815-7000-9a7a-fcf21fc86a30', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"hiro"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:03.202059+00', '01a299f6-9820-7001-9548-1487da7a8a88', 'decision', 'gate', '01a299f6-9820-7000-a892-47ad9ba75232', 'bruno', 'bruno', 'carbon_report:create', 'carbon_report', NULL, '{}', true, 'It is allowed on some records', 3, '{"code":"conditional","subject_type":"user","grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.206002+00', '01a299f6-9820-7002-bf23-c26f4093973d', 'decision', 'check', '01a299f6-9820-7000-a892-47ad9ba75232', 'bruno', 'bruno', 'carbon_report:create', 'carbon_report', NULL, '{0184}', true, 'Allowed by the role calco2.user.principal at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184"},"grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.218767+00', '01a299f6-983e-7001-906d-0e1a34755fc5', 'decision', 'gate', '01a299f6-983e-7000-9df0-534daef43d2a', 'bruno', 'bruno', 'carbon_report:validate', 'carbon_report', NULL, '{}', true, 'It is allowed on some records', 3, '{"code":"conditional","subject_type":"user","grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.222037+00', '01a299f6-983e-7002-bb19-d12ed4507dc6', 'decision', 'check', '01a299f6-983e-7000-9df0-534daef43d2a', 'bruno', 'bruno', 'carbon_report:validate', 'carbon_report', '01a299f6-9820-7003-9283-3317879b171e', '{0184}', true, 'Allowed by the role calco2.user.principal at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184"},"grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.246977+00', '01a299f6-984f-7001-9771-97e7fe31754e', 'decision', 'gate', '01a299f6-984f-7000-be5a-7374292059ef', 'ana', 'ana', 'modules.professional_travel:edit', 'modules.professional_travel', NULL, '{0184}', true, 'It is allowed on some records', 3, '{"code":"conditional","subject_type":"user","resource":{"unit_id":"0184"},"grants":["01972fde-8436-7000-bf1f-1f576fbe126a"]}'),
	('2025-06-02 09:00:03.251321+00', '01a299f6-984f-7003-9c28-68ff50ced280', 'decision', 'check', '01a299f6-984f-7000-be5a-7374292059ef', 'ana', 'ana', 'modules.professional_travel:edit', 'modules.professional_travel', '01a299f6-984f-7002-9ae6-481c87a191ce', '{0184}', true, 'Allowed by the role calco2.user.standard at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184","created_by":"ana","provider":"manual"},"grants":["01972fde-8436-7000-bf1f-1f576fbe126a"]}'),
	('2025-06-02 09:00:03.251321+00', '01a299f6-984f-7004-b7df-c87fba9e0644', 'decision', 'check', '01a299f6-984f-7000-be5a-7374292059ef', 'ana', 'ana', 'professional_travel:edit', 'professional_travel', '01a299f6-984f-7002-9ae6-481c87a191ce', '{0184}', true, 'Allowed by the role calco2.user.standard at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184","created_by":"ana","provider":"manual"},"grants":["01972fde-8436-7000-bf1f-1f576fbe126a"]}'),
	('2025-06-02 09:00:03.269958+00', '01a299f6-9872-7001-99a4-98587f1b16da', 'decision', 'gate', '01a299f6-9872-7000-841a-f2bfab7b8301', 'bruno', 'bruno', 'modules.professional_travel:sync', 'modules.professional_travel', NULL, '{0184}', true, 'Allowed by the role calco2.user.principal at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184"},"grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.325522+00', '01a299f6-98a6-7004-a6f7-687f44b96404', 'change', 'job.queued', '01a299f6-98a6-7000-8e18-36bc9259b654', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-98a6-7002-a7e0-94752a5a2814', '{0184}', NULL, '', 3, '{"path":"tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv","section":"0184/2025/professional_travel"}'),
	('2025-06-02 09:00:03.251321+00', '01a299f6-984f-7005-afb3-7b0285f03fb6', 'change', 'entry.created', '01a299f6-984f-7000-be5a-7374292059ef', 'ana', NULL, 'modules.professional_travel:edit', 'modules.professional_travel', '01a299f6-984f-7002-9ae6-481c87a191ce', '{0184}', NULL, '', 3, '{"after":{"section":"0184/2025/professional_travel","kg_co2eq":548.25}}'),
	('2025-06-02 09:00:03.288824+00', '01a299f6-9872-7002-84c9-3732b285f07b', 'decision', 'check', '01a299f6-9872-7000-841a-f2bfab7b8301', 'bruno', 'bruno', 'modules.professional_travel:sync', 'modules.professional_travel', NULL, '{0184}', true, 'Allowed by the role calco2.user.principal at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184","created_by":"bruno","provider":"csv"},"grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.288824+00', '01a299f6-9872-7003-ac37-d784a6322383', 'decision', 'check', '01a299f6-9872-7000-841a-f2bfab7b8301', 'bruno', 'bruno', 'professional_travel:edit', 'professional_travel', NULL, '{0184}', true, 'Allowed by the role calco2.user.principal at 0184', 3, '{"code":"granted","subject_type":"user","resource":{"unit_id":"0184","created_by":"bruno","provider":"csv"},"grants":["01972fde-8436-7001-a477-e2ca13567ff0"]}'),
	('2025-06-02 09:00:03.307235+00', '01a299f6-988d-7001-bf6e-48cfd96a2dcf', 'decision', 'gate', '01a299f6-988d-7000-aa46-dfddc5cd4aa9', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.309562+00', '01a299f6-988d-7003-ac2e-4df179231556', 'decision', 'check', '01a299f6-988d-7000-aa46-dfddc5cd4aa9', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', 'tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.321995+00', '01a299f6-98a6-7001-9ce8-ec2dc3773fd8', 'decision', 'gate', '01a299f6-98a6-7000-8e18-36bc9259b654', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.325522+00', '01a299f6-98a6-7003-8c39-b1a3314a034c', 'decision', 'check', '01a299f6-98a6-7000-8e18-36bc9259b654', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-98a6-7002-a7e0-94752a5a2814', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.342502+00', '01a299f6-98ba-7001-a163-2e18c34192d1', 'decision', 'gate', '01a299f6-98ba-7000-a49d-a3ba82094bb6', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.342962+00', '01a299f6-98ba-7002-b094-4cda9eba9380', 'decision', 'check', '01a299f6-98ba-7000-a49d-a3ba82094bb6', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-98a6-7002-a7e0-94752a5a2814', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.858303+00', '01a299f6-9abe-7001-a138-68347c53a8ef', 'decision', 'gate', '01a299f6-9abe-7000-9050-35cc97c1274d', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.858929+00', '01a299f6-9abe-7002-99b8-c7d292d2906f', 'decision', 'check', '01a299f6-9abe-7000-9050-35cc97c1274d', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-98a6-7002-a7e0-94752a5a2814', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.868653+00', '01a299f6-9ac8-7001-bd83-2f0c54362127', 'decision', 'gate', '01a299f6-9ac8-7000-b10a-98dc10c746be', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.869795+00', '01a299f6-9ac8-7003-99ac-5d232e3bdc62', 'decision', 'check', '01a299f6-9ac8-7000-b10a-98dc10c746be', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', 'tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.874726+00', '01a299f6-9ace-7001-b939-3156fdce1f64', 'decision', 'gate', '01a299f6-9ace-7000-84b7-138a58948b86', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.876804+00', '01a299f6-9ace-7003-a668-28ddd2c5cb78', 'decision', 'check', '01a299f6-9ace-7000-84b7-138a58948b86', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ace-7002-be85-95b357e3b5a7', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.886789+00', '01a299f6-9ada-7001-95f0-367fcb92bdc0', 'decision', 'gate', '01a299f6-9ada-7000-a848-c47fb4dd1cbd', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.887098+00', '01a299f6-9ada-7002-bd5d-00a22204fbba', 'decision', 'check', '01a299f6-9ada-7000-a848-c47fb4dd1cbd', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-9ace-7002-be85-95b357e3b5a7', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.260701+00', '01a299f6-9ada-7003-92ae-eddfdfb98ba1', 'change', 'job.failed', '01a299f6-9ace-7000-84b7-138a58948b86', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ace-7002-be85-95b357e3b5a7', '{0184}', NULL, 'The file has mistakes, so none of it was loaded', 3, '{"path":"tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv","section":"0184/2025/professional_travel"}'),
	('2025-06-02 09:00:04.398148+00', '01a299f6-9cda-7001-8c1e-a00ece55e451', 'decision', 'gate', '01a299f6-9cda-7000-a671-198597d150af', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.398592+00', '01a299f6-9cda-7002-85d1-693f84915c95', 'decision', 'check', '01a299f6-9cda-7000-a671-198597d150af', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-9ace-7002-be85-95b357e3b5a7', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.405092+00', '01a299f6-9ce1-7001-bc34-b0e7b1efbd94', 'decision', 'gate', '01a299f6-9ce1-7000-8bbb-9e848a460eab', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.406268+00', '01a299f6-9ce1-7003-8dc3-a0cb2a09f755', 'decision', 'check', '01a299f6-9ce1-7000-8bbb-9e848a460eab', 'dario', 'dario', 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ce1-7002-8034-0428db83da9c', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.418286+00', '01a299f6-9cee-7001-9c7b-0d4e28d8cc6a', 'decision', 'gate', '01a299f6-9cee-7000-9484-94b4227615f9', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:03.731449+00', '01a299f6-98ba-7003-b7b5-22bfa6218125', 'change', 'job.succeeded', '01a299f6-98a6-7000-8e18-36bc9259b654', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-98a6-7002-a7e0-94752a5a2814', '{0184}', NULL, 'Entries loaded: 1', 3, '{"path":"tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv","section":"0184/2025/professional_travel"}'),
	('2025-06-02 09:00:03.869795+00', '01a299f6-9ac8-7004-9f9a-37ce0de19e7b', 'change', 'file.uploaded', '01a299f6-9ac8-7000-b10a-98dc10c746be', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', 'tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv', '{}', NULL, '', 3, '{"size":22}'),
	('2025-06-02 09:00:03.876804+00', '01a299f6-9ace-7004-bd1b-4de79d2e15fc', 'change', 'job.queued', '01a299f6-9ace-7000-84b7-138a58948b86', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ace-7002-be85-95b357e3b5a7', '{0184}', NULL, '', 3, '{"path":"tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv","section":"0184/2025/professional_travel"}'),
	('2025-06-02 09:00:04.406268+00', '01a299f6-9ce1-7004-8770-9341e91340b7', 'change', 'job.queued', '01a299f6-9ce1-7000-8bbb-9e848a460eab', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ce1-7002-8034-0428db83da9c', '{}', NULL, '', 3, '{}'),
	('2025-06-02 09:00:04.958849+00', '01a299f6-9f08-7004-b78c-c1cf298b7fbf', 'change', 'grant.revoked', '01a299f6-9f08-7000-9c49-14d5481ff586', 'ambit.operator', 'jonas', NULL, 'ambit.grants', '01972fde-8436-7009-a3a8-ca3a1b32ffc2', '{1200}', NULL, 'Revoked through the API', 3, '{"revision":51,"before":{"id":"01972fde-8436-7009-a3a8-ca3a1b32ffc2","subject":"jonas","role":"calco2.backoffice.metier","scope":"1200","starts_at":null,"expires_at":null,"resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sustainability officer of the school","granted_by":"system","granted_at":"2025-06-02T09:00:01.462939Z"}}'),
	('2025-06-02 09:00:04.990212+00', '01a299f6-9f28-7002-8133-d230b41496ae', 'change', 'token.revoked', '01a299f6-9f28-7000-a777-f7f2e6d5cfd0', 'ambit.operator', 'hiro', NULL, 'ambit.tokens', '01a299f6-9815-7002-93e5-93b7485bb601', '{}', NULL, 'Revoked through the API', 3, '{"revision":52,"before":{"id":"01a299f6-9815-7002-93e5-93b7485bb601","subject":"hiro","name":"revoked","permissions":null,"scope":null,"expires_at":null,"parent":null}}'),
	('2025-06-02 09:00:05.006053+00', '01a299f6-9f36-7003-9472-a3ef949bb824', 'change', 'subject.updated', '01a299f6-9f36-7000-9d61-2cadc21ec189', 'ambit.operator', 'leaver', NULL, 'ambit.subjects', 'leaver', '{}', NULL, 'Saved through the API', 3, '{"revision":53,"before":{"id":"leaver","type":"user","name":"","email":"","active":true,"attributes":{}},"after":{"id":"leaver","type":"user","name":"","email":"","active":false,"attributes":{}}}'),
	('2025-06-02 09:00:04.418671+00', '01a299f6-9cee-7002-a219-e1dd859082f3', 'decision', 'check', '01a299f6-9cee-7000-9484-94b4227615f9', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-9ce1-7002-8034-0428db83da9c', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.81556+00', '01a299f6-9cee-7003-9998-83c1b43383eb', 'change', 'job.succeeded', '01a299f6-9ce1-7000-8bbb-9e848a460eab', 'dario', NULL, 'backoffice.configuration:edit', 'backoffice.configuration', '01a299f6-9ce1-7002-8034-0428db83da9c', '{}', NULL, 'Units listed: 3, created: 0, updated: 0, removed: 0', 3, '{}'),
	('2025-06-02 09:00:04.928971+00', '01a299f6-9eed-7001-b0eb-9cbf657ca366', 'decision', 'gate', '01a299f6-9eed-7000-9413-b68dfd0dd952', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', NULL, '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.929483+00', '01a299f6-9eed-7002-8a6f-a9332c684f7c', 'decision', 'check', '01a299f6-9eed-7000-9413-b68dfd0dd952', 'dario', 'dario', 'backoffice.configuration:view', 'backoffice.configuration', '01a299f6-9ce1-7002-8034-0428db83da9c', '{}', true, 'Allowed by the role calco2.backoffice.admin (global)', 3, '{"code":"granted","subject_type":"user","grants":["01972fde-8436-7003-bef4-528de1cb133a"]}'),
	('2025-06-02 09:00:04.935208+00', '01a299f6-9ef3-7001-8e46-8038dc8b2991', 'decision', 'gate', '01a299f6-9ef3-7000-87a5-03ab7e8d04c5', 'ambit.operator', 'ambit.operator', 'ambit.grants:view', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:04.936703+00', '01a299f6-9ef3-7002-9644-a8250525420b', 'decision', 'filter', '01a299f6-9ef3-7000-87a5-03ab7e8d04c5', 'ambit.operator', 'ambit.operator', 'ambit.grants:view', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"],"kind":"always","condition":{"value":true}}'),
	('2025-06-02 09:00:04.956496+00', '01a299f6-9f08-7001-bdfa-4f2d51207dff', 'decision', 'gate', '01a299f6-9f08-7000-9c49-14d5481ff586', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:04.958849+00', '01a299f6-9f08-7002-804d-04cb7b9143db', 'decision', 'check', '01a299f6-9f08-7000-9c49-14d5481ff586', 'ambit.operator', 'ambit.operator', 'ambit.grants:edit', 'ambit.grants', '01972fde-8436-7009-a3a8-ca3a1b32ffc2', '{1200}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"1200","subject":"jonas","role":"calco2.backoffice.metier"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:04.958849+00', '01a299f6-9f08-7003-9f64-adfa6154c6e8', 'decision', 'check', '01a299f6-9f08-7000-9c49-14d5481ff586', 'ambit.operator', 'ambit.operator', 'ambit.grants:escalate', 'ambit.grants', '01972fde-8436-7009-a3a8-ca3a1b32ffc2', '{1200}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"scope":"1200","subject":"jonas","role":"calco2.backoffice.metier"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:04.977862+00', '01a299f6-9f1d-7001-9d26-d231dab72e7f', 'decision', 'filter', '01a299f6-9f1d-7000-8513-db0f5a546826', 'ambit.operator', 'ambit.operator', 'ambit.tokens:view', 'ambit.tokens', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"],"kind":"always","condition":{"value":true}}'),
	('2025-06-02 09:00:04.990212+00', '01a299f6-9f28-7001-9ae8-9ab919c2888f', 'decision', 'check', '01a299f6-9f28-7000-a777-f7f2e6d5cfd0', 'ambit.operator', 'ambit.operator', 'ambit.tokens:edit', 'ambit.tokens', '01a299f6-9815-7002-93e5-93b7485bb601', '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"subject":"hiro"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:05.002034+00', '01a299f6-9f36-7001-94eb-fcba1f2df247', 'decision', 'gate', '01a299f6-9f36-7000-9d61-2cadc21ec189', 'ambit.operator', 'ambit.operator', 'ambit.subjects:edit', 'ambit.subjects', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 09:00:05.006053+00', '01a299f6-9f36-7002-8807-f7800aa2ed90', 'decision', 'check', '01a299f6-9f36-7000-9d61-2cadc21ec189', 'ambit.operator', 'ambit.operator', 'ambit.subjects:edit', 'ambit.subjects', 'leaver', '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","resource":{"type":"user"},"grants":["ambit.operator"]}'),
	('2025-06-02 09:00:05.021237+00', '01a299f6-9f49-7001-a341-a2f2aa2476a0', 'decision', 'gate', '01a299f6-9f49-7000-aa12-d7e1aa11b49d', 'ana', 'ana', 'ambit.audit:view', 'ambit.audit', NULL, '{}', false, 'No grant or rule allows ambit.audit:view here', 3, '{"code":"not_granted","subject_type":"user"}'),
	('2025-06-02 10:00:00.005566+00', '01a299f6-9f58-7001-abad-2a45ef734ae8', 'decision', 'gate', '01a299f6-9f58-7000-aaa1-eb3b0389a7f7', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 10:00:00.006489+00', '01a299f6-9f58-7002-863e-ed88d9f03773', 'decision', 'filter', '01a299f6-9f58-7000-aaa1-eb3b0389a7f7', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"],"kind":"always","condition":{"value":true}}'),
	('2025-06-02 10:00:00.522486+00', '01a299f6-a15d-7001-abbb-b347f6c40d42', 'decision', 'gate', '01a299f6-a15d-7000-8c22-bfdc20454e91', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 10:00:00.523014+00', '01a299f6-a15d-7002-9bf3-bf18e7eb1519', 'decision', 'filter', '01a299f6-a15d-7000-8c22-bfdc20454e91', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"],"kind":"always","condition":{"value":true}}'),
	('2025-06-02 10:00:00.825833+00', '01a299f6-a15d-7003-a686-9274a10385b2', 'change', 'grant.expired', 'a68687c6-a82e-4094-9e43-01662d683a20', 'system', 'temp', NULL, 'ambit.grants', '01a299f6-96e0-7004-926b-4593a9dc1f7a', '{0184}', NULL, 'Expired at 2025-06-02T09:30:00Z', 3, '{"revision":54,"before":{"id":"01a299f6-96e0-7004-926b-4593a9dc1f7a","subject":"temp","role":"editor","scope":"0184","starts_at":null,"expires_at":"2025-06-02T09:30:00Z","resource_type":null,"resource_id":null,"narrowed_where":null,"source":"local","reason":"Sample","granted_by":"ambit.operator","granted_at":"2025-06-02T09:00:02.869268Z"}}'),
	('2025-06-02 10:00:01.032536+00', '01a299f6-a35b-7001-99ac-3b84694dee32', 'decision', 'gate', '01a299f6-a35b-7000-acde-0daa5a7bec6c', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"]}'),
	('2025-06-02 10:00:01.033104+00', '01a299f6-a35b-7002-8b51-418f84265387', 'decision', 'filter', '01a299f6-a35b-7000-acde-0daa5a7bec6c', 'ambit.operator', 'ambit.operator', 'ambit.audit:view', 'ambit.audit', NULL, '{}', true, 'Allowed by the role ambit.operator (global)', 3, '{"code":"granted","subject_type":"system","grants":["ambit.operator"],"kind":"always","condition":{"value":true}}');


--
-- Data for Name: carbon_entries; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.carbon_entries VALUES
	('01a299f6-984f-7002-9ae6-481c87a191ce', '0184', 2025, 'professional_travel', 'ana', 'manual', 548.25, '{"to":"Łódź","legs":[1,2]}'),
	('01a299f6-9872-7004-a5a5-76673a15dee7', '0184', 2025, 'professional_travel', 'bruno', 'csv', 12.5, '{"to":"Bern"}'),
	('01a299f6-98ba-7004-8214-3483e95478ea', '0184', 2025, 'professional_travel', 'dario', 'api', 7, '{"to":"Oslo"}');


--
-- Data for Name: carbon_files; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.carbon_files VALUES
	('tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv', 19, 'dario', '2025-06-02 09:00:03.309562+00', '\x6b675f636f3265712c746f0a372c4f736c6f0a'),
	('tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv', 22, 'dario', '2025-06-02 09:00:03.869795+00', '\x6b675f636f3265712c746f0a6d7563682c4f736c6f0a');


--
-- Data for Name: carbon_jobs; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.carbon_jobs VALUES
	('01a299f6-98a6-7002-a7e0-94752a5a2814', 'tmp/01a299f6-988d-7002-9157-9555fee15353/trips.csv', '0184', 2025, 'professional_travel', 'dario', '01a299f6-98a6-7000-8e18-36bc9259b654', '2025-06-02 09:00:03.325522+00', 'succeeded', 1, '2025-06-02 09:00:03.731449+00', 'Entries loaded: 1', '{"rows": []}'),
	('01a299f6-9ace-7002-be85-95b357e3b5a7', 'tmp/01a299f6-9ac8-7002-b89f-9605ae444984/trips.csv', '0184', 2025, 'professional_travel', 'dario', '01a299f6-9ace-7000-84b7-138a58948b86', '2025-06-02 09:00:03.876804+00', 'failed', 1, '2025-06-02 09:00:04.260701+00', 'The file has mistakes, so none of it was loaded', '{"rows": [{"line": 2, "message": "column ''kg_co2eq'': ''much'' is not a number; write it like 1234.5 or 1234,5, without a unit"}]}'),
	('01a299f6-9ce1-7002-8034-0428db83da9c', NULL, NULL, NULL, NULL, 'dario', '01a299f6-9ce1-7000-8bbb-9e848a460eab', '2025-06-02 09:00:04.406268+00', 'succeeded', 1, '2025-06-02 09:00:04.81556+00', 'Units listed: 3, created: 0, updated: 0, removed: 0', '{"rows": []}');


--
-- Data for Name: carbon_reports; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.carbon_reports VALUES
	('01a299f6-9820-7003-9283-3317879b171e', '0184', 2025);


--
-- Data for Name: carbon_statuses; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.carbon_statuses VALUES
	('01a299f6-9820-7003-9283-3317879b171e', 'professional_travel', 2);


--
-- Data for Name: confirmations; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.confirmations VALUES
	('100001', '2025-06-02 09:00:02.332354+00', '2025-06-03 09:00:02.332354+00'),
	('100002', '2025-06-02 09:00:02.483724+00', '2025-06-03 09:00:02.483724+00'),
	('steward', '2025-06-02 09:00:03.031605+00', '2025-06-03 09:00:03.031605+00'),
	('greta', '2025-06-02 09:00:03.098755+00', '2025-06-03 09:00:03.098755+00'),
	('bruno', '2025-06-02 09:00:03.189322+00', '2025-06-03 09:00:03.189322+00'),
	('ana', '2025-06-02 09:00:03.239642+00', '2025-06-03 09:00:03.239642+00'),
	('dario', '2025-06-02 09:00:03.299488+00', '2025-06-03 09:00:03.299488+00');


--
-- Data for Name: custom_roles; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.custom_roles VALUES
	('auditor', NULL, 'auditor', '{"at": [], "allow": [{"own": false, "when": "", "reach": "subtree", "except": ["modules.*:*"], "permissions": ["*:view", "ambit.*:view"]}], "hides": true, "includes": [], "description": "Reads"}'),
	('12000/author', '12000', 'author', '{"at": ["unit"], "allow": [{"own": true, "when": "resource.pages < 100", "reach": "scope", "except": [], "permissions": ["doc:*"]}, {"own": false, "when": "", "reach": "subtree", "except": ["ambit.*:escalate"], "permissions": ["ambit.grants:*"]}], "hides": false, "includes": ["calco2.user.standard"], "description": ""}'),
	('1200/author', '1200', 'author', '{"at": [], "allow": [{"own": false, "when": "", "reach": "global", "except": [], "permissions": ["doc:view"]}], "hides": true, "includes": [], "description": ""}'),
	('142/helper', '142', 'helper', '{"at": [], "allow": [{"own": false, "when": "", "reach": "subtree", "except": [], "permissions": ["doc:*"]}], "hides": true, "includes": [], "description": ""}');


--
-- Data for Name: flyway_schema_history; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.flyway_schema_history VALUES
	(0, NULL, '<< Flyway Schema Creation >>', 'SCHEMA', '"ambit"', NULL, 'postgres', '2026-12-21 18:56:42.105918', 0, true),
	(1, '1', 'directory and audit', 'SQL', 'V1__directory_and_audit.sql', 30929931, 'postgres', '2026-12-21 18:56:42.15276', 27, true),
	(2, '2', 'carbon', 'SQL', 'V2__carbon.sql', 346285660, 'postgres', '2026-12-21 18:56:42.213335', 12, true);


--
-- Data for Name: grants; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.grants VALUES
	('01972fde-8436-7000-bf1f-1f576fbe126a', 'ana', 'calco2.user.standard', '0184', NULL, NULL, NULL, NULL, NULL, 'local', 'Doctoral assistant', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7001-a477-e2ca13567ff0', 'bruno', 'calco2.user.principal', '0184', NULL, NULL, NULL, NULL, NULL, 'local', 'Head of the lab', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7002-92c0-075f6f3f0778', 'chloe', 'calco2.backoffice.metier', '12000', NULL, NULL, NULL, NULL, NULL, 'local', 'Sustainability officer of the school', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7003-bef4-528de1cb133a', 'dario', 'calco2.backoffice.admin', NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'Runs the calculator', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7004-b640-38afcbbba656', 'elif', 'calco2.user.principal', '184', NULL, NULL, NULL, NULL, NULL, 'local', 'Head of the lab', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7005-aa17-579fd7976475', 'greta', 'calco2.user.principal', '0185', NULL, NULL, NULL, NULL, NULL, 'local', 'Head of the lab', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7006-93f8-94c212ffb9c4', 'greta', 'calco2.user.standard', '0184', NULL, NULL, NULL, NULL, NULL, 'local', 'Joint project', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7007-b13c-8e7c21a60d52', 'hiro', 'calco2.user.principal', '142', NULL, NULL, NULL, NULL, NULL, 'local', 'Director of the institute', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-7008-b55b-164f11382698', 'ines', 'calco2.user.standard', '0184', NULL, '2035-08-31 22:00:00+00', NULL, NULL, NULL, 'local', 'Fixed-term contract', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01972fde-8436-700a-8cba-0b2656251f25', 'karin', 'calco2.user.principal', '0211', NULL, NULL, NULL, NULL, NULL, 'local', 'Former head of the lab', 'system', '2025-06-02 09:00:01.462939+00', NULL),
	('01a299f6-94a6-7001-b8b2-3f91f7a5a084', '100001', 'calco2.user.principal', '9002', NULL, NULL, NULL, NULL, NULL, 'accred', 'Granted in ACCRED', 'system', '2025-06-02 09:00:02.392856+00', NULL),
	('01a299f6-94a6-7002-be5b-558d780d0b7c', '100001', 'calco2.user.standard', '0184', NULL, '2025-06-20 00:00:00+00', NULL, NULL, NULL, 'accred', 'Granted in ACCRED', 'system', '2025-06-02 09:00:02.392856+00', NULL),
	('01a299f6-955b-7001-b3d8-2250542e1566', '100002', 'calco2.backoffice.admin', NULL, NULL, NULL, NULL, NULL, NULL, 'accred', 'Granted in ACCRED', 'system', '2025-06-02 09:00:02.535272+00', NULL),
	('01a299f6-9645-7004-86bb-74f3780ce195', 'farid', 'author', '0184', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.719024+00', NULL),
	('01a299f6-9658-7004-96df-996bd1cd74c8', 'jonas', 'author', '184', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.73609+00', NULL),
	('01a299f6-966d-7004-9164-db0521009443', 'robot', 'auditor', NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.755789+00', NULL),
	('01a299f6-9680-7004-8591-099bdbfc4338', 'barred', 'editor', NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.775688+00', NULL),
	('01a299f6-9691-7004-b3db-62a31dc7b82d', 'steward', 'steward', '142', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.791453+00', NULL),
	('01a299f6-96a0-7004-80e9-0e2a5a967642', 'wide', 'wide', NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.805787+00', NULL),
	('01a299f6-96ad-7004-97fb-133d977874a0', 'wide-here', 'wide', '142', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.819206+00', NULL),
	('01a299f6-96b9-7004-a8ab-addea5345d9b', 'second-operator', 'ambit.operator', NULL, NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.833429+00', NULL),
	('01a299f6-96cc-7004-b3ab-9f46d694e1cc', 'leaver', 'editor', 'Łódź 1', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.850821+00', NULL),
	('01a299f6-96d8-7004-aea0-6b85ac6c550e', '100001', 'editor', '9000', NULL, NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.861321+00', NULL),
	('01a299f6-96e7-7004-8257-f27047d93b74', 'temp', 'editor', '0185', NULL, '2025-06-10 00:00:00.000001+00', NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.877161+00', NULL),
	('01a299f6-96f0-7004-bbf3-f48469fbe4e5', 'temp', 'editor', '184', '2025-06-10 00:00:00+00', NULL, NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.884966+00', NULL),
	('01a299f6-96f7-7004-94e1-af8a9363c640', 'ana', 'editor', NULL, NULL, NULL, 'doc', 'blue', NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.892165+00', NULL),
	('01a299f6-96ff-7004-832f-26a2f726a088', 'elif', 'auditor', '1200', NULL, NULL, 'doc', NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.900522+00', NULL),
	('01a299f6-9708-7004-a02d-fbf873c6cbf5', 'auth0|sample', 'editor', NULL, NULL, NULL, NULL, NULL, '{"team": {"mode": "self"}}', 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.911657+00', NULL),
	('01a299f6-9714-7004-a2bd-451e58f2fccf', 'hiro', 'editor', NULL, NULL, NULL, NULL, NULL, '{"team": {"mode": "all"}, "pages": {"mode": "literal", "value": 400}}', 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.921602+00', NULL),
	('01a299f6-97aa-7004-84b3-e4a128f4eba9', 'ines', 'helper', '0185', NULL, NULL, NULL, NULL, NULL, 'local', 'Granted through the API', 'steward', '2025-06-02 09:00:03.071717+00', NULL),
	('01a299f6-96e0-7004-926b-4593a9dc1f7a', 'temp', 'editor', '0184', NULL, '2025-06-02 09:30:00+00', NULL, NULL, NULL, 'local', 'Sample', 'ambit.operator', '2025-06-02 09:00:02.869268+00', '2025-06-02 09:30:00+00');


--
-- Data for Name: head; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.head VALUES
	(true, 54, -1400759270169729251);


--
-- Data for Name: marks; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.marks VALUES
	('operator-token', '44bfb73e7dd7196d0c48440df8dc053ac254066312a7547c770f4302004f22c2'),
	('directory', 'c4b385b6001931747c9ae8d435b543a26fecb7d08da05f0708c7e2270cca7176'),
	('policy', '48630909e3a9030ac223948b2e97e73a4328f6b0cdbf898e9d2e4f27352f6bb3');


--
-- Data for Name: policies; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.policies VALUES
	(1, '# EPFL''s CO2 Calculator: units report their emissions, a back office follows whole faculties.
ambit: 1
name: co2

resources:
  backoffice.reporting: {actions: [view, export], scope: unit_id}
  backoffice.users: {actions: [view, edit, export]}
  backoffice.documentation: {actions: [view, edit]}
  backoffice.ui_texts: {actions: [view, edit]}
  backoffice.configuration: {actions: [view, edit]}
  backoffice.pipeline_operations: {actions: [view, edit]}
  backoffice.logs: {actions: [view]}

  modules.headcount: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.professional_travel: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.buildings: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.equipment: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.purchase: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.research_facilities: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.external_cloud_and_ai: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.process_emissions: {actions: [view, edit, sync], scope: unit_id, owner: created_by}

  # Shows the validate button. The change itself needs carbon_report:validate.
  module.status: {actions: [edit], scope: unit_id}
  carbon_report: {actions: [view, create, validate], scope: unit_id}

  # One trip. Its routes also need modules.professional_travel.
  professional_travel:
    actions: [view, edit]
    scope: unit_id
    owner: created_by
    attributes: {provider: string}

roles:
  calco2.user.standard:
    description: Enters their own travel and cloud use
    at: [unit]
    allow:
      - permissions: ["modules.professional_travel:*", "modules.external_cloud_and_ai:*", "professional_travel:view"]
        except: ["*:sync"]
        reach: scope
        own: true
      - permissions: ["professional_travel:edit"]
        reach: scope
        own: true
        when: resource.provider == "manual"
      - permissions: ["carbon_report:view", "carbon_report:create"]
        reach: scope

  calco2.user.principal:
    description: Manages one unit''s report
    at: [unit]
    allow:
      - permissions: ["modules.*:*", "module.status:edit", "carbon_report:*", "professional_travel:*"]
        reach: scope
      - permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:view"]
        reach: scope

  calco2.backoffice.metier:
    description: Follows the reports of a unit and everything below it
    at: [unit, affiliation]
    allow:
      - permissions: ["backoffice.reporting:*", "carbon_report:view", "ambit.scopes:view"]
        reach: subtree
      - permissions: ["backoffice.users:*", "backoffice.documentation:*", "backoffice.ui_texts:*"]
        reach: global

  calco2.backoffice.admin:
    description: Runs the back office; has no access to a unit''s modules
    at: [global]
    allow:
      - permissions: ["backoffice.*:*", "carbon_report:*", "professional_travel:*"]
      - permissions: ["ambit.*:view", "ambit.audit:export", "ambit.decisions:evaluate", "ambit.grants:*"]

rules:
  - name: api-trips-are-read-only
    effect: deny
    permissions: ["professional_travel:edit"]
    when: resource.provider == "api"
    reason: API trips are read-only
', 'system', '2025-06-02 09:00:01.462939+00'),
	(2, '# EPFL''s CO2 Calculator: units report their emissions, a back office follows whole faculties.
ambit: 1
name: co2

attributes:
  subject: {team: string, level: int, quota: double, barred: bool, since: timestamp, tags: list<string>}
  scope: {open: bool}
resources:
  doc: {actions: [view, edit], scope: unit_id, owner: author, attributes: {team: string, pages: int}}
  backoffice.reporting: {actions: [view, export], scope: unit_id}
  backoffice.users: {actions: [view, edit, export]}
  backoffice.documentation: {actions: [view, edit]}
  backoffice.ui_texts: {actions: [view, edit]}
  backoffice.configuration: {actions: [view, edit]}
  backoffice.pipeline_operations: {actions: [view, edit]}
  backoffice.logs: {actions: [view]}

  modules.headcount: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.professional_travel: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.buildings: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.equipment: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.purchase: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.research_facilities: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.external_cloud_and_ai: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.process_emissions: {actions: [view, edit, sync], scope: unit_id, owner: created_by}

  # Shows the validate button. The change itself needs carbon_report:validate.
  module.status: {actions: [edit], scope: unit_id}
  carbon_report: {actions: [view, create, validate], scope: unit_id}

  # One trip. Its routes also need modules.professional_travel.
  professional_travel:
    actions: [view, edit]
    scope: unit_id
    owner: created_by
    attributes: {provider: string}

roles:
  editor: {allow: [{permissions: ["doc:*"]}]}
  steward: {includes: [editor], allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.roles:*"]}]}
  wide: {allow: [{permissions: ["doc:view", "ambit.*:*"]}]}
  calco2.user.standard:
    description: Enters their own travel and cloud use
    at: [unit]
    allow:
      - permissions: ["modules.professional_travel:*", "modules.external_cloud_and_ai:*", "professional_travel:view"]
        except: ["*:sync"]
        reach: scope
        own: true
      - permissions: ["professional_travel:edit"]
        reach: scope
        own: true
        when: resource.provider == "manual"
      - permissions: ["carbon_report:view", "carbon_report:create"]
        reach: scope

  calco2.user.principal:
    description: Manages one unit''s report
    at: [unit]
    allow:
      - permissions: ["modules.*:*", "module.status:edit", "carbon_report:*", "professional_travel:*"]
        reach: scope
      - permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:view"]
        reach: scope

  calco2.backoffice.metier:
    description: Follows the reports of a unit and everything below it
    at: [unit, affiliation]
    allow:
      - permissions: ["backoffice.reporting:*", "carbon_report:view", "ambit.scopes:view"]
        reach: subtree
      - permissions: ["backoffice.users:*", "backoffice.documentation:*", "backoffice.ui_texts:*"]
        reach: global

  calco2.backoffice.admin:
    description: Runs the back office; has no access to a unit''s modules
    at: [global]
    allow:
      - permissions: ["backoffice.*:*", "carbon_report:*", "professional_travel:*"]
      - permissions: ["ambit.*:view", "ambit.audit:export", "ambit.decisions:evaluate", "ambit.grants:*"]

rules:
  - name: api-trips-are-read-only
    effect: deny
    permissions: ["professional_travel:edit"]
    when: resource.provider == "api"
    reason: API trips are read-only
', 'ambit.operator', '2025-06-02 09:00:02.572046+00'),
	(3, '# EPFL''s CO2 Calculator: units report their emissions, a back office follows whole faculties.
ambit: 1
name: co2

attributes:
  subject: {team: string, level: int, quota: double, barred: bool, since: timestamp, tags: list<string>}
  scope: {open: bool}
resources:
  doc: {actions: [view, edit], scope: unit_id, owner: author, attributes: {team: string, pages: int}}
  backoffice.reporting: {actions: [view, export], scope: unit_id}
  backoffice.users: {actions: [view, edit, export]}
  backoffice.documentation: {actions: [view, edit]}
  backoffice.ui_texts: {actions: [view, edit]}
  backoffice.configuration: {actions: [view, edit]}
  backoffice.pipeline_operations: {actions: [view, edit]}
  backoffice.logs: {actions: [view]}

  modules.headcount: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.professional_travel: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.buildings: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.equipment: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.purchase: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.research_facilities: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.external_cloud_and_ai: {actions: [view, edit, sync], scope: unit_id, owner: created_by}
  modules.process_emissions: {actions: [view, edit, sync], scope: unit_id, owner: created_by}

  # Shows the validate button. The change itself needs carbon_report:validate.
  module.status: {actions: [edit], scope: unit_id}
  carbon_report: {actions: [view, create, validate], scope: unit_id}

  # One trip. Its routes also need modules.professional_travel.
  professional_travel:
    actions: [view, edit]
    scope: unit_id
    owner: created_by
    attributes: {provider: string}

roles:
  editor: {allow: [{permissions: ["doc:*"]}]}
  steward: {includes: [editor], allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.roles:*"]}]}
  wide: {allow: [{permissions: ["doc:view", "ambit.*:*"]}]}
  calco2.user.standard:
    description: Enters their own travel and cloud use
    at: [unit]
    allow:
      - permissions: ["modules.professional_travel:*", "modules.external_cloud_and_ai:*", "professional_travel:view"]
        except: ["*:sync"]
        reach: scope
        own: true
      - permissions: ["professional_travel:edit"]
        reach: scope
        own: true
        when: resource.provider == "manual"
      - permissions: ["carbon_report:view", "carbon_report:create"]
        reach: scope

  calco2.user.principal:
    description: Manages one unit''s report
    at: [unit]
    allow:
      - permissions: ["modules.*:*", "module.status:edit", "carbon_report:*", "professional_travel:*"]
        reach: scope
      - permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:view"]
        reach: scope

  calco2.backoffice.metier:
    description: Follows the reports of a unit and everything below it
    at: [unit, affiliation]
    allow:
      - permissions: ["backoffice.reporting:*", "carbon_report:view", "ambit.scopes:view"]
        reach: subtree
      - permissions: ["backoffice.users:*", "backoffice.documentation:*", "backoffice.ui_texts:*"]
        reach: global

  calco2.backoffice.admin:
    description: Runs the back office; has no access to a unit''s modules
    at: [global]
    allow:
      - permissions: ["backoffice.*:*", "carbon_report:*", "professional_travel:*"]
      - permissions: ["ambit.*:view", "ambit.audit:export", "ambit.decisions:evaluate", "ambit.grants:*"]

rules:
  - name: api-trips-are-read-only
    effect: deny
    permissions: ["professional_travel:edit"]
    when: resource.provider == "api"
    reason: API trips are read-only
  - {name: barred, effect: deny, permissions: ["doc:*"], when: has(subject.barred) && subject.barred}
', 'ambit.operator', '2025-06-02 09:00:02.610846+00');


--
-- Data for Name: resources; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.resources VALUES
	('professional_travel', 'lisbon-conference', '{"unit_id": "0184", "provider": "manual", "created_by": "ana"}'),
	('professional_travel', 'oslo-agency-booking', '{"unit_id": "0184", "provider": "api", "created_by": "ana"}'),
	('professional_travel', 'rhone-field-work', '{"unit_id": "0184", "provider": "manual", "created_by": "ines"}'),
	('professional_travel', 'baikal-sampling', '{"unit_id": "0185", "provider": "csv", "created_by": "greta"}'),
	('professional_travel', 'sheffield-visit', '{"unit_id": "184", "provider": "manual", "created_by": "elif"}'),
	('doc', 'red', '{"team": "red", "pages": 12, "author": "farid", "unit_id": "0184"}'),
	('doc', 'blue', '{"team": "blue", "pages": 400, "author": "farid", "unit_id": "0185"}'),
	('doc', 'a/b', '{"unit_id": "184"}'),
	('doc', 'bare', '{}');


--
-- Data for Name: revisions; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.revisions VALUES
	(0, 85198712147207, '{}'),
	(1, -8800671663505164819, '{RESOURCE:professional_travel:oslo-agency-booking,ACCOUNT:jonas,ACCOUNT:karin,RESOURCE:professional_travel:baikal-sampling,POLICY:,ACCOUNT:greta,SCOPE:1430,SCOPE:0185,SCOPE:0184,ACCOUNT:chloe,ACCOUNT:elif,ACCOUNT:ana,ACCOUNT:dario,ACCOUNT:hiro,RESOURCE:professional_travel:lisbon-conference,SCOPE:0212,SCOPE:142,SCOPE:0211,SCOPE:184,SCOPE:0777,SCOPE:1200,SCOPE:1420,ACCOUNT:ines,RESOURCE:professional_travel:rhone-field-work,SCOPE:12000,TOKENS:ambit.operator,SCOPE:0790,RESOURCE:professional_travel:sheffield-visit,SCOPE:1000,ACCOUNT:bruno,SCOPE:143,ACCOUNT:farid}'),
	(2, -8820374561465452510, '{SCOPE:9000,SCOPE:accred:2,SCOPE:9002}'),
	(3, 6761989228492574401, '{ACCOUNT:100001}'),
	(4, -265564576918390931, '{ACCOUNT:100002}'),
	(5, -4461924840989572334, '{POLICY:}'),
	(6, 9189447897010605787, '{POLICY:}'),
	(7, -4222684921800748250, '{ROLE:1200/author,RESOURCE:doc:blue,RESOURCE:doc:a/b,ACCOUNT:leaver,ACCOUNT:second-operator,ACCOUNT:barred,ACCOUNT:steward,RESOURCE:doc:red,ACCOUNT:auth0|sample,ACCOUNT:temp,RESOURCE:doc:bare,ACCOUNT:wide,ROLE:12000/author,ACCOUNT:wide-here,ROLE:auditor,ACCOUNT:robot,"SCOPE:Łódź 1"}'),
	(8, -7614149454274620536, '{SCOPE:049b01fe-34c3-47ad-a9a9-43cc5f1d4de6}'),
	(9, 8352629943341338080, '{ACCOUNT:farid}'),
	(10, -8087592659621288075, '{ACCOUNT:jonas}'),
	(11, 4714520600204533534, '{ACCOUNT:robot}'),
	(12, 8112959478109489452, '{ACCOUNT:barred}'),
	(13, -192894759522810563, '{ACCOUNT:steward}'),
	(14, 7006105766434433678, '{ACCOUNT:wide}'),
	(15, -9088318508834107185, '{ACCOUNT:wide-here}'),
	(16, 1490042502870265095, '{ACCOUNT:second-operator}'),
	(17, -1546410610731674259, '{ACCOUNT:leaver}'),
	(18, 7936513464194747504, '{ACCOUNT:100001}'),
	(19, -7750198453940256542, '{ACCOUNT:temp}'),
	(20, -8579206874088795088, '{ACCOUNT:temp}'),
	(21, 2666047606018838648, '{ACCOUNT:temp}'),
	(22, 7386611693540756480, '{ACCOUNT:ana}'),
	(23, 6694935925144120178, '{ACCOUNT:elif}'),
	(24, 2974442963650817718, '{ACCOUNT:auth0|sample}'),
	(25, 7375418281191190969, '{ACCOUNT:hiro}'),
	(26, 7626082350786590535, '{TOKENS:ana}'),
	(27, -2049751447239650890, '{TOKENS:bruno}'),
	(28, 4309053967872549427, '{TOKENS:chloe}'),
	(29, -5523190568225740857, '{TOKENS:dario}'),
	(30, -2026110136711371143, '{TOKENS:robot}'),
	(31, -8792874782218810125, '{TOKENS:leaver}'),
	(32, -1987902576851782763, '{TOKENS:100001}'),
	(33, -3662519527199454610, '{TOKENS:steward}'),
	(34, -882343379226947810, '{ACCOUNT:steward}'),
	(35, -1986956986427394361, '{ROLE:142/helper}'),
	(36, 9053689176312620087, '{ACCOUNT:ines}'),
	(37, -3440483911979506611, '{TOKENS:greta}'),
	(38, 6862529480069388574, '{ACCOUNT:greta}'),
	(39, -8485529883472675035, '{TOKENS:greta}'),
	(40, 2865146442136373065, '{TOKENS:greta}'),
	(41, 5411542494227871505, '{TOKENS:wide}'),
	(42, -1539843173156008558, '{TOKENS:ambit.operator}'),
	(43, -4517492782653122072, '{TOKENS:bruno}'),
	(44, 6443039898240328837, '{TOKENS:hiro}'),
	(45, -219433078501303634, '{ACCOUNT:bruno}'),
	(46, 5995537375343409026, '{ACCOUNT:ana}'),
	(47, 5153030066599167961, '{ACCOUNT:dario}'),
	(48, 5622406945940092207, '{CHANNEL:job:01a299f6-98a6-7002-a7e0-94752a5a2814}'),
	(49, 3742031644481307486, '{CHANNEL:job:01a299f6-9ace-7002-be85-95b357e3b5a7}'),
	(50, -585202095455020201, '{CHANNEL:job:01a299f6-9ce1-7002-8034-0428db83da9c}'),
	(51, -5423135812693454040, '{ACCOUNT:jonas}'),
	(52, -8626234068726392096, '{TOKENS:hiro}'),
	(53, -680651893519183454, '{ACCOUNT:leaver}'),
	(54, -1400759270169729251, '{ACCOUNT:temp}');


--
-- Data for Name: scopes; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.scopes VALUES
	('1000', 'unit', 'Lakeside Institute of Technology', NULL, '{}', 'local'),
	('12000', 'unit', 'School of Built Environment', '1000', '{}', 'local'),
	('1200', 'unit', 'School of Engineering', '1000', '{}', 'local'),
	('142', 'unit', 'Institute of Water Engineering', '12000', '{}', 'local'),
	('143', 'unit', 'Institute of Architecture', '12000', '{}', 'local'),
	('1420', 'unit', 'Institute of Materials', '1200', '{}', 'local'),
	('1430', 'unit', 'Institute of Electrical Engineering', '1200', '{}', 'local'),
	('0184', 'unit', 'River Dynamics Lab', '142', '{}', 'local'),
	('0185', 'unit', 'Lake Ecology Lab', '142', '{}', 'local'),
	('0211', 'unit', 'Timber Construction Lab', '143', '{}', 'local'),
	('0212', 'unit', 'Urban Mobility Lab', '143', '{}', 'local'),
	('184', 'unit', 'Alloys Lab', '1420', '{}', 'local'),
	('0777', 'unit', 'Glass and Ceramics Lab', '1420', '{}', 'local'),
	('0790', 'unit', 'Power Systems Lab', '1430', '{}', 'local'),
	('9000', 'unit', 'U1', NULL, '{}', 'accred'),
	('accred:2', 'unit', 'U2', '9000', '{}', 'accred'),
	('9002', 'unit', 'U3', 'accred:2', '{}', 'accred'),
	('Łódź 1', 'site', 'Zakład "Północ"; 東', NULL, '{"open": true, "undeclared": {"a": [1, 2.5]}}', 'local'),
	('049b01fe-34c3-47ad-a9a9-43cc5f1d4de6', 'unit', 'Made by Ambit', '142', '{}', 'local');


--
-- Data for Name: subjects; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.subjects VALUES
	('ana', 'user', 'Ana Keller', 'ana@example.org', true, '{}'),
	('bruno', 'user', 'Bruno Favre', 'bruno@example.org', true, '{}'),
	('chloe', 'user', 'Chloé Martin', 'chloe@example.org', true, '{}'),
	('dario', 'user', 'Dario Rossi', 'dario@example.org', true, '{}'),
	('elif', 'user', 'Elif Demir', 'elif@example.org', true, '{}'),
	('farid', 'user', 'Farid Haddad', 'farid@example.org', true, '{}'),
	('greta', 'user', 'Greta Lindqvist', 'greta@example.org', true, '{}'),
	('hiro', 'user', 'Hiro Tanaka', 'hiro@example.org', true, '{}'),
	('ines', 'user', 'Inês Carvalho', 'ines@example.org', true, '{}'),
	('jonas', 'user', 'Jonas Weber', 'jonas@example.org', true, '{}'),
	('karin', 'user', 'Karin Moser', 'karin@example.org', false, '{}'),
	('100001', 'user', 'Sample Person', '', true, '{}'),
	('100002', 'user', 'Sample Person', '', true, '{}'),
	('auth0|sample', 'user', 'Sample O''Person', '', true, '{"tags": ["a", "b"], "team": "red", "level": 9007199254740993, "quota": 0.1, "since": "2020-02-29T12:00:00.123456Z"}'),
	('robot', 'service', '', '', true, '{}'),
	('barred', 'user', '', '', true, '{"barred": true}'),
	('steward', 'user', '', '', true, '{}'),
	('wide', 'user', '', '', true, '{}'),
	('wide-here', 'user', '', '', true, '{}'),
	('temp', 'user', '', '', true, '{}'),
	('second-operator', 'user', '', '', true, '{}'),
	('leaver', 'user', '', '', false, '{}');


--
-- Data for Name: tokens; Type: TABLE DATA; Schema: ambit; Owner: -
--

INSERT INTO ambit.tokens VALUES
	('01972fde-8436-700b-80ab-0fd43d091a78', '44bfb73e7dd7196d0c48440df8dc053ac254066312a7547c770f4302004f22c2', 'ambit.operator', 'operator', NULL, NULL, NULL, NULL, 'system', '2025-06-02 09:00:01.462939+00'),
	('01a299f6-971c-7002-b6f6-2ab3a6a6e5d6', 'ead76af61901ad3c48e99e20d4e222045cbc8ca96e98893dc9fed911e3f6df19', 'ana', 'ana', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.931711+00'),
	('01a299f6-972d-7002-ae81-fa0da1eea925', '3bbf52e555490fd12e9f24d2e7edbdd49ea5eebd4ca924e10229b0e17ef2a2a9', 'bruno', 'bruno', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.946596+00'),
	('01a299f6-9738-7002-800c-f12e2b55b70e', '82526b73740b7ae5c924a99323f4b3ac3cc522b750bebacbb94b56128292f718', 'chloe', 'chloe', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.957466+00'),
	('01a299f6-9743-7002-9295-0817f1b5c651', '583d4ccebf8954e6c045e8ac2e6d9663ec5816c0990b602724ca3f489680391f', 'dario', 'dario', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.969288+00'),
	('01a299f6-974e-7002-ae4a-b5e849885896', '0b45713cfb21854038cfb497df8239efb471c9bd0c981dbed3bd62881e08416c', 'robot', 'robot', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.979679+00'),
	('01a299f6-9758-7002-bcf2-d9ad38aa847a', 'ee4009d6952148f90e6686e0e373b48deeab6c56c704346a8a1b5fa68efdffa0', 'leaver', 'leaver', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:02.989233+00'),
	('01a299f6-9765-7002-9b13-3c1428271761', '49b3976e785e92665906da0ee082073bd7c62cd73c967d3722d8163c4a167d43', '100001', '100001', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:03.003298+00'),
	('01a299f6-9772-7002-b9e1-10f09059638d', 'b13476e8853580e99a78d53f6c60dfabbbbcde1d6792b308a4a3d5bd3fc450f2', 'steward', 'steward', NULL, NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:03.015332+00'),
	('01a299f6-97b4-7002-a9dc-8add4cb453cf', 'ab7af6e7bf8ffb75383c3f78ea672e7588a2e9185b21e80459e2298968d25cf4', 'greta', 'narrowed', '{modules.*:view,carbon_report:*}', '142', NULL, NULL, 'ambit.operator', '2025-06-02 09:00:03.081943+00'),
	('01a299f6-97c4-7002-a0f6-aac8b3aaecc3', '043275c750853fec00632d73c774813a613145101f480786eb309c5a473b8df8', 'greta', 'child', '{carbon_report:view,carbon_report:create,carbon_report:validate}', '0185', NULL, '01a299f6-97b4-7002-a9dc-8add4cb453cf', 'greta', '2025-06-02 09:00:03.114299+00'),
	('01a299f6-97e9-7002-807c-301268d309c7', '1e45f34ab8f5ef234024634f8bea76be4b618b8e03be05fae3605d3c3c28324b', 'greta', 'grandchild', '{carbon_report:view}', '0185', NULL, '01a299f6-97c4-7002-a0f6-aac8b3aaecc3', 'greta', '2025-06-02 09:00:03.134521+00'),
	('01a299f6-97f6-7002-a40f-58e47c617c37', '8c5b07f769d9df2392b985e0f914a793cf5074de0c3cc22cf42a9b4dc53f2b35', 'wide', 'wide', '{ambit.*:*}', NULL, NULL, NULL, 'ambit.operator', '2025-06-02 09:00:03.15173+00'),
	('01a299f6-9805-7002-bca3-5dc15a15c02c', '770a57cff901045a9c7952d1dd3fcae5b761a8515880ac815c908fa77e10c506', 'ambit.operator', 'operator for grants', '{ambit.grants:*}', NULL, NULL, '01972fde-8436-700b-80ab-0fd43d091a78', 'ambit.operator', '2025-06-02 09:00:03.161982+00'),
	('01a299f6-980d-7002-8e03-24c946501186', '0ec7f5498337bee8d4a7633ee7cbeeacdfe65cdde4130b2016e9c84cee77605a', 'bruno', 'expiring', NULL, NULL, '2025-06-10 00:00:00+00', NULL, 'ambit.operator', '2025-06-02 09:00:03.169939+00');


--
-- Name: audit audit_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (at, id);


--
-- Name: audit_20250602 audit_20250602_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.audit_20250602
    ADD CONSTRAINT audit_20250602_pkey PRIMARY KEY (at, id);


--
-- Name: carbon_entries carbon_entries_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_entries
    ADD CONSTRAINT carbon_entries_pkey PRIMARY KEY (id);


--
-- Name: carbon_files carbon_files_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_files
    ADD CONSTRAINT carbon_files_pkey PRIMARY KEY (path);


--
-- Name: carbon_jobs carbon_jobs_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_jobs
    ADD CONSTRAINT carbon_jobs_pkey PRIMARY KEY (id);


--
-- Name: carbon_reports carbon_reports_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_reports
    ADD CONSTRAINT carbon_reports_pkey PRIMARY KEY (id);


--
-- Name: carbon_reports carbon_reports_unit_id_year_key; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_reports
    ADD CONSTRAINT carbon_reports_unit_id_year_key UNIQUE (unit_id, year);


--
-- Name: carbon_statuses carbon_statuses_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_statuses
    ADD CONSTRAINT carbon_statuses_pkey PRIMARY KEY (report_id, module);


--
-- Name: confirmations confirmations_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.confirmations
    ADD CONSTRAINT confirmations_pkey PRIMARY KEY (subject);


--
-- Name: custom_roles custom_roles_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.custom_roles
    ADD CONSTRAINT custom_roles_pkey PRIMARY KEY (key);


--
-- Name: flyway_schema_history flyway_schema_history_pk; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);


--
-- Name: grants grants_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);


--
-- Name: head head_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.head
    ADD CONSTRAINT head_pkey PRIMARY KEY (only_row);


--
-- Name: marks marks_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.marks
    ADD CONSTRAINT marks_pkey PRIMARY KEY (name);


--
-- Name: policies policies_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.policies
    ADD CONSTRAINT policies_pkey PRIMARY KEY (version);


--
-- Name: resources resources_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.resources
    ADD CONSTRAINT resources_pkey PRIMARY KEY (type, id);


--
-- Name: revisions revisions_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.revisions
    ADD CONSTRAINT revisions_pkey PRIMARY KEY (number);


--
-- Name: scopes scopes_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.scopes
    ADD CONSTRAINT scopes_pkey PRIMARY KEY (id);


--
-- Name: subjects subjects_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.subjects
    ADD CONSTRAINT subjects_pkey PRIMARY KEY (id);


--
-- Name: tokens tokens_hash_key; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.tokens
    ADD CONSTRAINT tokens_hash_key UNIQUE (hash);


--
-- Name: tokens tokens_pkey; Type: CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.tokens
    ADD CONSTRAINT tokens_pkey PRIMARY KEY (id);


--
-- Name: audit_changes; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX audit_changes ON ONLY ambit.audit USING btree (at, id) WHERE (kind = 'change'::text);


--
-- Name: audit_20250602_at_id_idx; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX audit_20250602_at_id_idx ON ambit.audit_20250602 USING btree (at, id) WHERE (kind = 'change'::text);


--
-- Name: audit_by_request; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX audit_by_request ON ONLY ambit.audit USING btree (request_id);


--
-- Name: audit_20250602_request_id_idx; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX audit_20250602_request_id_idx ON ambit.audit_20250602 USING btree (request_id);


--
-- Name: carbon_entries_by_section; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX carbon_entries_by_section ON ambit.carbon_entries USING btree (unit_id, year, module, id);


--
-- Name: carbon_jobs_to_run; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX carbon_jobs_to_run ON ambit.carbon_jobs USING btree (id) WHERE (finished_at IS NULL);


--
-- Name: flyway_schema_history_s_idx; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX flyway_schema_history_s_idx ON ambit.flyway_schema_history USING btree (success);


--
-- Name: grants_by_role; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX grants_by_role ON ambit.grants USING btree (role);


--
-- Name: grants_by_scope; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX grants_by_scope ON ambit.grants USING btree (scope);


--
-- Name: grants_by_subject; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX grants_by_subject ON ambit.grants USING btree (subject, id);


--
-- Name: grants_to_expire; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX grants_to_expire ON ambit.grants USING btree (expires_at) WHERE (expires_at IS DISTINCT FROM recorded_expiry);


--
-- Name: scopes_by_parent; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX scopes_by_parent ON ambit.scopes USING btree (parent);


--
-- Name: tokens_by_subject; Type: INDEX; Schema: ambit; Owner: -
--

CREATE INDEX tokens_by_subject ON ambit.tokens USING btree (subject);


--
-- Name: audit_20250602_at_id_idx; Type: INDEX ATTACH; Schema: ambit; Owner: -
--

ALTER INDEX ambit.audit_changes ATTACH PARTITION ambit.audit_20250602_at_id_idx;


--
-- Name: audit_20250602_pkey; Type: INDEX ATTACH; Schema: ambit; Owner: -
--

ALTER INDEX ambit.audit_pkey ATTACH PARTITION ambit.audit_20250602_pkey;


--
-- Name: audit_20250602_request_id_idx; Type: INDEX ATTACH; Schema: ambit; Owner: -
--

ALTER INDEX ambit.audit_by_request ATTACH PARTITION ambit.audit_20250602_request_id_idx;


--
-- Name: carbon_statuses carbon_statuses_report_id_fkey; Type: FK CONSTRAINT; Schema: ambit; Owner: -
--

ALTER TABLE ONLY ambit.carbon_statuses
    ADD CONSTRAINT carbon_statuses_report_id_fkey FOREIGN KEY (report_id) REFERENCES ambit.carbon_reports(id);


--
-- PostgreSQL database dump complete
--


