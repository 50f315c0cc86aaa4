# Sample data: a made-up university. None of these people or units exist.
# Scope ids are cost centres. They are text, so 0184 and 184 are different units.
scopes:
  - {id: "1000", type: unit, name: Lakeside Institute of Technology}

  - {id: "12000", type: unit, name: School of Built Environment, parent: "1000"}
  - {id: "142", type: unit, name: Institute of Water Engineering, parent: "12000"}
  - {id: "0184", type: unit, name: River Dynamics Lab, parent: "142"}
  - {id: "0185", type: unit, name: Lake Ecology Lab, parent: "142"}
  - {id: "143", type: unit, name: Institute of Architecture, parent: "12000"}
  - {id: "0211", type: unit, name: Timber Construction Lab, parent: "143"}
  - {id: "0212", type: unit, name: Urban Mobility Lab, parent: "143"}

  - {id: "1200", type: unit, name: School of Engineering, parent: "1000"}
  - {id: "1420", type: unit, name: Institute of Materials, parent: "1200"}
  - {id: "184", type: unit, name: Alloys Lab, parent: "1420"}
  - {id: "0777", type: unit, name: Glass and Ceramics Lab, parent: "1420"}
  - {id: "1430", type: unit, name: Institute of Electrical Engineering, parent: "1200"}
  - {id: "0790", type: unit, name: Power Systems Lab, parent: "1430"}

subjects:
  - {id: ana, name: Ana Keller, email: ana@example.org}
  - {id: bruno, name: Bruno Favre, email: bruno@example.org}
  - {id: chloe, name: Chloé Martin, email: chloe@example.org}
  - {id: dario, name: Dario Rossi, email: dario@example.org}
  - {id: elif, name: Elif Demir, email: elif@example.org}
  - {id: farid, name: Farid Haddad, email: farid@example.org}
  - {id: greta, name: Greta Lindqvist, email: greta@example.org}
  - {id: hiro, name: Hiro Tanaka, email: hiro@example.org}
  - {id: ines, name: Inês Carvalho, email: ines@example.org}
  - {id: jonas, name: Jonas Weber, email: jonas@example.org}
  - {id: karin, name: Karin Moser, email: karin@example.org, active: false}

grants:
  - {subject: ana, role: calco2.user.standard, scope: "0184", reason: Doctoral assistant}
  - {subject: bruno, role: calco2.user.principal, scope: "0184", reason: Head of the lab}
  - {subject: chloe, role: calco2.backoffice.metier, scope: "12000", reason: Sustainability officer of the school}
  - {subject: dario, role: calco2.backoffice.admin, reason: Runs the calculator}
  - {subject: elif, role: calco2.user.principal, scope: "184", reason: Head of the lab}
  - {subject: greta, role: calco2.user.principal, scope: "0185", reason: Head of the lab}
  - {subject: greta, role: calco2.user.standard, scope: "0184", reason: Joint project}
  - {subject: hiro, role: calco2.user.principal, scope: "142", reason: Director of the institute}
  - {subject: ines, role: calco2.user.standard, scope: "0184", expires_at: "2035-08-31T22:00:00Z", reason: Fixed-term contract}
  - {subject: jonas, role: calco2.backoffice.metier, scope: "1200", reason: Sustainability officer of the school}
  - {subject: karin, role: calco2.user.principal, scope: "0211", reason: Former head of the lab}

resources:
  - {type: professional_travel, id: lisbon-conference, attributes: {unit_id: "0184", created_by: ana, provider: manual}}
  - {type: professional_travel, id: oslo-agency-booking, attributes: {unit_id: "0184", created_by: ana, provider: api}}
  - {type: professional_travel, id: rhone-field-work, attributes: {unit_id: "0184", created_by: ines, provider: manual}}
  - {type: professional_travel, id: baikal-sampling, attributes: {unit_id: "0185", created_by: greta, provider: csv}}
  - {type: professional_travel, id: sheffield-visit, attributes: {unit_id: "184", created_by: elif, provider: manual}}
