now: 2026-06-01T12:00:00Z
directory: ../directory.yaml

resources:
  report: {type: carbon_report, properties: {unit_id: "0184"}}

tests:
  - name: A unit's report is for its people, and for the back office above it
    resource: report
    matrix:
      farid: []
      elif: []    # 184 is not 0184
      hiro: []    # a principal's role stops at his own unit
      jonas: []   # 1200 is not above 12000
      chloe: [view]
      ana: [view, create]
      bruno: all
      dario: all

  - name: Only the principal opens the headcount; the administrator does not
    resource: {type: modules.headcount, properties: {unit_id: "0184"}}
    matrix: {ana: [], greta: [], chloe: [], dario: [], bruno: all}

  - name: The back office reports on its own subtree
    resource: {type: backoffice.reporting, properties: {unit_id: "0211"}}
    matrix: {bruno: [], jonas: [], chloe: all, dario: all}

  - name: The back office edits documentation everywhere
    resource: {type: backoffice.documentation}
    matrix: {bruno: [], chloe: all, jonas: all}

  - name: Configuration is the administrator's
    resource: {type: backoffice.configuration}
    matrix: {chloe: [], dario: all}

  - name: A principal hands out roles in the unit
    resource: {type: ambit.grants, properties: {scope: "0184"}}
    matrix: {ana: [], elif: [], bruno: [view, edit], dario: all}

  - name: A fixed-term role ends
    now: 2035-08-31T22:00:00Z
    subject: ines
    resource: report
    deny: all

  - name: A deactivated person keeps nothing
    subject: karin
    resource: {type: carbon_report, properties: {unit_id: "0211"}}
    deny: all
    reason: deactivated
