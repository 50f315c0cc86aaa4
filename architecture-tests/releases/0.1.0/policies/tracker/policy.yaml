# A task tracker with no tree of scopes. Grants are global, and narrowed by attributes or to one type or object.
ambit: 1
name: tracker

attributes:
  subject: {department: string, location: string}

resources:
  task:
    actions: [view, create, update, complete, delete]
    attributes: {department: string, location: string, completed: bool, on_hold: bool}
  project:
    actions: [view, update]
    attributes: {department: string, location: string}
  saved_view:
    actions: [view, update, delete]
    owner: owner_id

roles:
  viewer:
    description: Sees tasks and projects
    allow: [{permissions: ["task:view", "project:view"]}]
  editor:
    description: Works on tasks and projects
    includes: [viewer]
    allow: [{permissions: ["task:create", "task:update", "task:complete", "project:update"]}]
  admin:
    description: May do everything that no rule denies
    allow: [{permissions: ["*:*"]}]

rules:
  - name: completed-tasks-are-public
    effect: allow
    permissions: ["task:view"]
    when: resource.completed
    reason: Anyone may see a completed task

  - name: saved-views-are-their-owners
    effect: allow
    permissions: ["saved_view:*"]
    when: resource.owner_id == subject.id

  - name: a-task-is-completed-once
    effect: deny
    permissions: ["task:complete"]
    when: resource.completed
    reason: The task is already completed

  # Most tasks do not say. Without has(), the rule would be unknown for them, and would deny.
  - name: held-tasks-are-frozen
    effect: deny
    permissions: ["task:update", "task:delete"]
    when: has(resource.on_hold) && resource.on_hold
    reason: The task is on legal hold
