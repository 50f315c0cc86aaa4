now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: A folder is shared with a team, and so with the teams in it
    resource: document:sync-design
    list_subjects:
      edit: [alma, priya, omar, mei, ivo]
      delete: [alma, mei]

  - name: Sharing one document with a team opens nothing else in its folder
    subject: theo
    list_resources:
      document:view: [welcome, holidays, roadmap]
      document:edit: []

  - name: The budget is shared with whoever leads a team
    resource: document:budget
    list_subjects:
      view: [alma, fay, priya, sara]

  - name: Someone in no team has what is shared with everyone, stored or not
    subject: [noor, {id: visitor, stored: false}]
    list_resources:
      document:view: [welcome]

  - name: A label keeps out those who are not cleared for it, even an admin
    resource: document:salaries
    list_subjects:
      view: [fay]

  - name: A team approves up to the limit in its grant
    subject: fay
    list_resources:
      document:approve: [laptops]

  - name: Nobody approves their own order, whatever their limit
    subject: {id: priya, grants: [{role: approver, scope: orders, attributes: {limit: 50000}}]}
    list_resources:
      document:approve: [laptops]
