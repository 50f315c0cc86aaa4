# The tests of stored.yaml with no directory: each request brings its grants and attributes along.
now: 2026-06-01T12:00:00Z

subjects:
  ada: {stored: false, grants: [{permissions: ["*:*"]}]}
  dev:
    stored: false
    properties: {department: ops, location: oslo}
    grants: [{role: editor, where: {department: {mode: self}, location: {mode: all}}}]
  lea:
    stored: false
    properties: {department: sales, location: lyon}
    grants: [{role: viewer, where: {department: {mode: literal, value: ops}, location: {mode: self}}}]
  tom: {stored: false, grants: [{role: viewer, resource: {type: project}}]}
  kim: {stored: false, grants: [{role: editor, resource: {type: task, id: pitch}}]}
  nia: {stored: false, grants: [{role: editor, where: {department: {mode: self}}}]}
  zed: {stored: false}

resources:
  backup: {type: task, id: backup, properties: {department: ops, location: oslo, completed: false}}
  cabling: {type: task, id: cabling, properties: {department: ops, location: lyon, completed: false}}
  pitch: {type: task, id: pitch, properties: {department: sales, location: lyon, completed: false}}
  move: {type: task, id: move, properties: {department: ops, location: oslo, completed: true}}
  dispute: {type: task, id: dispute, properties: {department: ops, location: oslo, completed: false, on_hold: true}}
  launch: {type: project, id: launch, properties: {department: sales, location: lyon}}
  my-week: {type: saved_view, id: my-week, properties: {owner_id: zed}}

tests:
  - name: Its own department, in any location
    resource: backup
    matrix: {zed: [], nia: [], tom: [], kim: [], lea: [], dev: [view, create, update, complete], ada: all}

  - name: A named department, in one's own location
    resource: cabling
    matrix: {nia: [], kim: [], lea: [view], dev: [view, create, update, complete]}

  - name: A grant for one object
    resource: pitch
    matrix: {dev: [], lea: [], tom: [], kim: [view, create, update, complete]}

  - name: A grant for one type
    resource: launch
    matrix: {dev: [], kim: [], tom: [view], ada: all}

  - name: A completed task is public, and is not completed again
    resource: move
    matrix: {zed: [view], dev: [view, create, update], ada: [view, create, update, delete]}

  - name: A deny wins, even over an admin
    subject: [ada, dev]
    resource: dispute
    deny: [update, delete]
    reason: held-tasks-are-frozen

  - name: A saved view is its owner's, with no grant
    resource: my-week
    matrix: {dev: [], tom: [], zed: all, ada: all}
