now: 2026-06-01T12:00:00Z
directory: [../directory.yaml, ../cut-over.yaml]

tests:
  - name: Roles and single sign-on are still the owner's alone
    resource:
      - {type: role, properties: {organization_id: birch}}
      - {type: sso, properties: {organization_id: birch}}
    matrix: {ben: [], bo: [], bria: [], bea: all}

  - name: Everyone keeps their projects, and as admins they gain the others
    subject: [bea, ben, bo, bria]
    resource: ["test_set:refunds", "test_set:manuals"]
    allow: all

  - name: A new viewer is now only a viewer
    subject: {id: newcomer, stored: false, roles: ["viewer@project:birch-bot"]}
    resource: test_set:refunds
    deny: [update, delete]
    allow: read
