now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: A member has what every team above theirs is given
    subject: [omar, mei, ivo]
    list_resources:
      document:view: [welcome, holidays, roadmap, sync-design]

  - name: When a membership ends, so does all that it led to
    now: 2032-01-01T00:00:00Z
    subject: ivo
    list_resources:
      document:view: [welcome]
      document:edit: []

  - name: A membership may be a claim in a JWT
    subject: {id: noor, roles: ["ambit.member@group:mobile"]}
    list_resources:
      document:edit: [roadmap, sync-design]

  - name: A lead manages the members of their own team
    resource: {type: ambit.grants, properties: {scope: platform, role: ambit.member}}
    list_subjects:
      view: [alma, priya]
      edit: [alma, priya]

  - name: A lead appoints no other lead
    resource: {type: ambit.grants, properties: {scope: platform, role: lead}}
    list_subjects:
      edit: [alma]

  - name: Only an admin asks what others may do
    resource: {type: ambit.decisions}
    list_subjects:
      evaluate: [alma]
