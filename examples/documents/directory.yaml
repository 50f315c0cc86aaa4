# Sample data: a made-up company. None of these people exist.
scopes:
  - {id: larkspur, type: organization, name: Larkspur}

  - {id: handbook, type: folder, name: Handbook, parent: larkspur}
  - {id: product, type: folder, name: Product, parent: larkspur}
  - {id: specs, type: folder, name: Specifications, parent: product}
  - {id: finance, type: folder, name: Finance, parent: larkspur}
  - {id: orders, type: folder, name: Orders, parent: finance}

  - {id: staff, type: group, name: All staff, parent: larkspur}
  - {id: engineering, type: group, name: Engineering, parent: larkspur}
  - {id: platform, type: group, name: Platform, parent: larkspur}
  - {id: mobile, type: group, name: Mobile, parent: larkspur}
  - {id: sales, type: group, name: Sales, parent: larkspur}
  - {id: accounting, type: group, name: Accounting, parent: larkspur}

subjects:
  - {id: alma, name: Alma Reyes}
  - {id: priya, name: Priya Nair}
  - {id: omar, name: Omar Haddad}
  - {id: mei, name: Mei Tanaka}
  - {id: ivo, name: Ivo Brandt}
  - {id: sara, name: Sara Lindqvist}
  - {id: theo, name: Theo Marsh}
  - {id: fay, name: Fay Okoro, attributes: {clearances: [personal]}}
  - {id: noor, name: Noor Aziz}

grants:
  - {subject: alma, role: admin, scope: larkspur}

  # Who is in which team. Noor has just arrived, and is in none.
  - {subject: priya, role: lead, scope: platform}
  - {subject: priya, role: ambit.member, scope: platform}
  - {subject: omar, role: ambit.member, scope: platform}
  - {subject: mei, role: ambit.member, scope: mobile}
  - {subject: ivo, role: ambit.member, scope: mobile, expires_at: "2032-01-01T00:00:00Z", reason: On contract}
  - {subject: sara, role: lead, scope: sales}
  - {subject: sara, role: ambit.member, scope: sales}
  - {subject: theo, role: ambit.member, scope: sales}
  - {subject: fay, role: ambit.member, scope: accounting}

  # Which team is in which.
  - {group: platform, role: ambit.member, scope: engineering}
  - {group: mobile, role: ambit.member, scope: engineering}
  - {group: engineering, role: ambit.member, scope: staff}
  - {group: sales, role: ambit.member, scope: staff}
  - {group: accounting, role: ambit.member, scope: staff}

  # Folders, with all that lies below them.
  - {group: staff, role: reader, scope: handbook}
  - {group: engineering, role: editor, scope: product}
  - {group: accounting, role: editor, scope: finance}
  - {group: accounting, role: approver, scope: orders, attributes: {limit: 5000}}

  # Single documents: with a team, with whoever leads any team, and with everyone.
  - {group: sales, role: reader, scope: product, resource: {type: document, id: roadmap}}
  - {holders: {role: lead, scope: larkspur, below: true}, role: reader, scope: finance, resource: {type: document, id: budget}}
  - {holders: {everyone: true}, role: reader, scope: handbook, resource: {type: document, id: welcome}}

resources:
  - {type: document, id: welcome, attributes: {folder: handbook, author: alma}}
  - {type: document, id: holidays, attributes: {folder: handbook, author: alma}}
  - {type: document, id: roadmap, attributes: {folder: product, author: priya}}
  - {type: document, id: sync-design, attributes: {folder: specs, author: mei}}
  - {type: document, id: budget, attributes: {folder: finance, author: fay}}
  - {type: document, id: salaries, attributes: {folder: finance, author: fay, labels: [personal]}}
  - {type: document, id: laptops, attributes: {folder: orders, author: omar, amount: 4200}}
  - {type: document, id: servers, attributes: {folder: orders, author: priya, amount: 38000}}
