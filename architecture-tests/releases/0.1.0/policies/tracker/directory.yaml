# Sample data: a made-up company. None of these people exist.
subjects:
  - {id: ada, name: Ada Voss}
  - {id: dev, name: Dev Anand, attributes: {department: ops, location: oslo}}
  - {id: lea, name: Lea Roth, attributes: {department: sales, location: lyon}}
  - {id: tom, name: Tom Weiss}
  - {id: kim, name: Kim Park}
  - {id: nia, name: Nia Okafor}
  - {id: zed, name: Zed Marin}

grants:
  - {subject: ada, role: admin}
  # His own department, in any location.
  - {subject: dev, role: editor, where: {department: {mode: self}, location: {mode: all}}}
  # A named department, in her own location.
  - {subject: lea, role: viewer, where: {department: {mode: literal, value: ops}, location: {mode: self}}}
  - {subject: tom, role: viewer, resource: {type: project}}
  - {subject: kim, role: editor, resource: {type: task, id: pitch}}
  # She has no department, so this matches nothing.
  - {subject: nia, role: editor, where: {department: {mode: self}}}

resources:
  - {type: task, id: backup, attributes: {department: ops, location: oslo, completed: false}}
  - {type: task, id: cabling, attributes: {department: ops, location: lyon, completed: false}}
  - {type: task, id: pitch, attributes: {department: sales, location: lyon, completed: false}}
  - {type: task, id: move, attributes: {department: ops, location: oslo, completed: true}}
  - {type: task, id: dispute, attributes: {department: ops, location: oslo, completed: false, on_hold: true}}
  - {type: project, id: launch, attributes: {department: sales, location: lyon}}
  - {type: saved_view, id: my-week, attributes: {owner_id: zed}}
