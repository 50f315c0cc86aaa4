now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: An order is closed to other projects and other offerings
    subject: [maja, anton, mia, otto]
    resource: order:storage-for-climate
    deny: all

  - name: An order is reached through its project or its offering, and each side approves for itself
    resource: order:gpu-for-genomics
    matrix:
      guy: [view, create]
      mia: [view, create, cancel]   # she placed it
      anton: [view, create, cancel]
      maja: [view, create, cancel, approve_as_consumer, reject]
      uma: [view, create, cancel, approve_as_consumer, reject]
      hal: [view]
      otto: [view, approve_as_provider, reject]
      pavel: [view, approve_as_provider, reject]
      clara: [view, approve_as_provider, reject]
      sami: [view]
      stella: all

  - name: The buyer sets limits and the seller reports usage
    resource: resource:cluster
    matrix:
      mia: [view]
      anton: [view, terminate, set_limits]
      uma: [view, terminate, set_limits]
      otto: [view, terminate, set_usage, set_state]
      clara: [view, terminate, set_usage, set_state]

  - name: A role does not count before it starts
    now: 2025-12-31T23:59:59Z
    subject: guy
    resource: project:genomics
    deny: view

  - name: A role counts until it expires
    now: 2035-12-31T23:59:59Z
    subject: guy
    resource: project:genomics
    allow: view

  - name: A role ends at the instant it expires
    now: 2036-01-01T00:00:00Z
    subject: guy
    resource: project:genomics
    deny: view
