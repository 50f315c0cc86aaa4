now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: A call is run by its manager and its organisation's owner
    resource: call:spring-call
    matrix: {maja: [], rita: [view], cem: all, clara: all}

  - name: A draft belongs to its team
    resource: proposal:proteins
    matrix: {cem: [], rita: [], clara: [], anton: [], mia: [view], maja: [view, update, submit], sami: [view]}

  - name: A submitted proposal is frozen, reviewed and decided
    resource: proposal:glaciers
    matrix: {maja: [], anton: [view], rita: [view, review], cem: [view, decide], stella: all}

  - name: A reviewer does not review their own proposal
    subject: rita
    resource: {type: proposal, id: glaciers, properties: {created_by: rita}}
    deny: review
