# Turns rbac on for Birch. An import is all or nothing, so there is no moment with only half of it.
scopes:
  - {id: birch, type: organization, name: Birch Studio, attributes: {rbac: true}}

# Whoever belongs somewhere becomes an admin there, and the owner stays one in the project she joined.
grants:
  - {subject: bea, role: owner, scope: birch-bot, reason: Cut-over to rbac}
  - {subject: ben, role: admin, scope: birch, reason: Cut-over to rbac}
  - {subject: ben, role: admin, scope: birch-bot, reason: Cut-over to rbac}
  - {subject: bria, role: admin, scope: birch, reason: Cut-over to rbac}
  - {subject: bria, role: admin, scope: birch-docs, reason: Cut-over to rbac}
