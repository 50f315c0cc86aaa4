# Patterns as wide as they come, in each place where a policy takes them.
ambit: 1
name: wide
attributes:
  subject: {barred: bool, trusted: bool}
resources:
  doc: {actions: [view, edit], scope: project, owner: author}
  note: {actions: [view, edit]}
roles:
  everything: {allow: [{permissions: ["*:*", "ambit.*:*"]}]}
  declared: {allow: [{permissions: ["*:*"]}]}
  here: {allow: [{permissions: ["*:*", "ambit.*:*"], reach: scope}]}
  everywhere: {allow: [{permissions: ["*:view", "ambit.*:view"], reach: global}]}
  own: {allow: [{permissions: ["*:*", "ambit.*:*"], own: true}]}
  unediting: {allow: [{permissions: ["*:*", "ambit.*:*"], except: ["*:edit", "ambit.*:edit"]}]}
  granting: {allow: [{permissions: ["ambit.grants:*"]}]}
  named:
    allow:
      - permissions:
          ["ambit.subjects:edit", "ambit.tokens:edit", "ambit.resources:edit", "ambit.audit:view", "ambit.policy:edit"]
rules:
  - {name: barred, effect: deny, permissions: ["*:*", "ambit.*:*"], when: has(subject.barred) && subject.barred}
  - {name: trusted, effect: allow, permissions: ["*:view", "ambit.*:view"], when: subject.trusted}
