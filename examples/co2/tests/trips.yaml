now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

tests:
  - name: A standard user has only their own trips
    resource: professional_travel:lisbon-conference
    matrix: {ines: [], elif: [], chloe: [], ana: all, bruno: all}

  - name: Nobody edits a trip from the travel agency
    subject: [ana, bruno, dario]
    resource: professional_travel:oslo-agency-booking
    deny: edit
    reason: API trips are read-only

  - name: An uploaded trip is edited by the principal, not by its traveller
    resource: {type: professional_travel, properties: {unit_id: "0184", created_by: ana, provider: csv}}
    matrix: {ana: [view], bruno: all}

  - name: A trip of unknown origin is not edited
    subject: bruno
    resource: {type: professional_travel, properties: {unit_id: "0184"}}
    deny: edit
    reason: deny_rule_unknown
