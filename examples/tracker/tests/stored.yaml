now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: Its own department, in any location
    resource: task:backup
    matrix: {zed: [], nia: [], tom: [], kim: [], lea: [], dev: [view, create, update, complete], ada: all}

  - name: A named department, in one's own location
    resource: task:cabling
    matrix: {nia: [], kim: [], lea: [view], dev: [view, create, update, complete]}

  - name: A grant for one object
    resource: task:pitch
    matrix: {dev: [], lea: [], tom: [], kim: [view, create, update, complete]}

  - name: A grant for one type
    resource: project:launch
    matrix: {dev: [], kim: [], tom: [view], ada: all}

  - name: A completed task is public, and is not completed again
    resource: task:move
    matrix: {zed: [view], dev: [view, create, update], ada: [view, create, update, delete]}

  - name: A deny wins, even over an admin
    subject: [ada, dev]
    resource: task:dispute
    deny: [update, delete]
    reason: held-tasks-are-frozen

  - name: A saved view is its owner's, with no grant
    resource: saved_view:my-week
    matrix: {dev: [], tom: [], zed: all, ada: all}
