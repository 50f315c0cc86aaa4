-- When a grant was first made, where a change has since moved granted_at. Its id, a version 7 UUID, tells it for the
-- grants that are already there.
ALTER TABLE grants ADD COLUMN made_at timestamptz;
UPDATE grants SET made_at = made.at
FROM (SELECT id, to_timestamp(('x' || left(replace(id::text, '-', ''), 12))::bit(48)::bigint / 1000.0) AS at FROM grants) made
WHERE made.id = grants.id AND made.at < granted_at - interval '1 millisecond';

-- The grants that go with a stored resource.
CREATE INDEX grants_by_resource ON grants (resource_type, (coalesce(resource_id, narrowed_where #>> '{id,value}')))
    WHERE resource_type IS NOT NULL;

-- Lets an import say which of its grants were taken away before.
CREATE INDEX audit_revocations ON audit (subject) WHERE action IN ('grant.revoked', 'grant.updated');

-- A custom role is a delegate's if the request that last saved it was decided, but not by ambit.grants:escalate.
UPDATE custom_roles SET definition = definition || '{"delegated": true}'
FROM (SELECT DISTINCT ON (key) *
      FROM (SELECT details #>> '{after,key}' AS key, request_id, caller, at FROM audit
            WHERE kind = 'change' AND action IN ('role.created', 'role.updated')) saves
      ORDER BY key, at DESC) saved
WHERE saved.key = custom_roles.key
  AND EXISTS (SELECT FROM audit WHERE request_id = saved.request_id AND caller = saved.caller AND kind = 'decision')
  AND NOT EXISTS (SELECT FROM audit WHERE request_id = saved.request_id AND caller = saved.caller
                  AND permission = 'ambit.grants:escalate' AND decision);
