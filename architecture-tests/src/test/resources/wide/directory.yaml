# Sample data. Each role is held once globally and once at the scope `a`.
scopes:
  - {id: top, type: tenant}
  - {id: a, type: team, parent: top}
  - {id: below-a, type: project, parent: a}
  - {id: b, type: team, parent: top}
roles:
  - {name: custom, allow: [{permissions: ["doc:*", "ambit.s*:*", "ambit.*:e*"]}]}
subjects:
  - {id: everything}
  - {id: everything-at-a}
  - {id: declared}
  - {id: declared-at-a}
  - {id: here}
  - {id: here-at-a}
  - {id: everywhere}
  - {id: everywhere-at-a}
  - {id: own}
  - {id: own-at-a}
  - {id: unediting}
  - {id: unediting-at-a}
  - {id: granting}
  - {id: granting-at-a}
  - {id: named}
  - {id: named-at-a}
  - {id: custom}
  - {id: custom-at-a}
  - {id: operator-at-a}
  - {id: barred-operator, attributes: {barred: true}}
  - {id: trusted, attributes: {trusted: true}}
  - {id: nobody}
grants:
  - {subject: everything, role: everything}
  - {subject: everything-at-a, role: everything, scope: a}
  - {subject: declared, role: declared}
  - {subject: declared-at-a, role: declared, scope: a}
  - {subject: here, role: here}
  - {subject: here-at-a, role: here, scope: a}
  - {subject: everywhere, role: everywhere}
  - {subject: everywhere-at-a, role: everywhere, scope: a}
  - {subject: own, role: own}
  - {subject: own-at-a, role: own, scope: a}
  - {subject: unediting, role: unediting}
  - {subject: unediting-at-a, role: unediting, scope: a}
  - {subject: granting, role: granting}
  - {subject: granting-at-a, role: granting, scope: a}
  - {subject: named, role: named}
  - {subject: named-at-a, role: named, scope: a}
  - {subject: custom, role: custom}
  - {subject: custom-at-a, role: custom, scope: a}
  # Only a global grant of the built-in role may grow with Ambit, and a deny rule must keep up with it.
  - {subject: operator-at-a, role: ambit.operator, scope: a}
  - {subject: barred-operator, role: ambit.operator}
