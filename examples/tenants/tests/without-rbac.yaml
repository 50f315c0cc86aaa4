# Birch has no rbac attribute, so only two things count: who owns it, and who belongs where.
now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: Only the owner runs the organisation, whatever the others are called
    resource: organization:birch
    matrix:
      bo: [read, create_project]     # admin
      bria: [read, create_project]   # none
      bea: all

  - name: A project is open to its members and the owner, even as viewers
    resource: test_set:refunds
    matrix: {bo: [], bria: [], ben: all, bea: all}

  - name: A custom role counts as plain membership too
    resource: test_set:manuals
    matrix: {ben: [], bria: all, bea: all}

  - name: Comments are still their author's
    resource: comment:by-ben
    actions: [update, delete]
    matrix: {bea: [], ben: all}
