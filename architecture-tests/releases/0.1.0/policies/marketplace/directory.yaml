# Sample data: a made-up university that buys from a made-up cloud. None of these people exist.
scopes:
  - {id: uni, type: customer, name: Hillside University}
  - {id: genomics, type: project, name: Genomics, parent: uni}
  - {id: climate, type: project, name: Climate models, parent: uni}

  - {id: cloud, type: customer, name: Fjord Cloud}
  - {id: cloud-services, type: service_provider, name: Fjord Cloud Services, parent: cloud}
  - {id: gpu, type: offering, name: GPU hours, parent: cloud-services}
  - {id: storage, type: offering, name: Object storage, parent: cloud-services}
  - {id: spring-call, type: call, name: Spring call for compute time, parent: cloud}
  - {id: glaciers, type: proposal, name: Glacier simulation, parent: spring-call}
  - {id: proteins, type: proposal, name: Protein folding, parent: spring-call}

subjects:
  - {id: stella, name: Stella Marsh}
  - {id: sami, name: Sami Koski}
  - {id: uma, name: Uma Patel}
  - {id: hal, name: Hal Berg}
  - {id: maja, name: Maja Tamm}
  - {id: anton, name: Anton Ilves}
  - {id: mia, name: Mia Saar}
  - {id: guy, name: Guy Laurent}
  - {id: clara, name: Clara Holm}
  - {id: pavel, name: Pavel Horak}
  - {id: otto, name: Otto Lind}
  - {id: cem, name: Cem Aydin}
  - {id: rita, name: Rita Sousa}

grants:
  - {subject: stella, role: staff}
  - {subject: sami, role: support}

  - {subject: uma, role: CUSTOMER.OWNER, scope: uni}
  - {subject: hal, role: CUSTOMER.SUPPORT, scope: uni}
  - {subject: maja, role: PROJECT.MANAGER, scope: genomics}
  - {subject: anton, role: PROJECT.ADMIN, scope: genomics}
  - {subject: mia, role: PROJECT.MEMBER, scope: genomics}
  - subject: guy
    role: PROJECT.MEMBER
    scope: genomics
    starts_at: "2026-01-01T00:00:00Z"
    expires_at: "2036-01-01T00:00:00Z"
    reason: Visiting researcher

  - {subject: clara, role: CUSTOMER.OWNER, scope: cloud}
  - {subject: pavel, role: CUSTOMER.MANAGER, scope: cloud-services}
  - {subject: otto, role: OFFERING.MANAGER, scope: gpu}

  - {subject: cem, role: CALL.MANAGER, scope: spring-call}
  - {subject: rita, role: CALL.REVIEWER, scope: spring-call}
  - {subject: maja, role: PROPOSAL.MANAGER, scope: proteins}
  - {subject: mia, role: PROPOSAL.MEMBER, scope: proteins}
  - {subject: anton, role: PROPOSAL.MANAGER, scope: glaciers}

resources:
  - {type: order, id: gpu-for-genomics, attributes: {project_id: genomics, offering_id: gpu, created_by: mia}}
  - {type: order, id: storage-for-climate, attributes: {project_id: climate, offering_id: storage, created_by: uma}}
  - {type: resource, id: cluster, attributes: {project_id: genomics, offering_id: gpu}}
  - {type: proposal, id: proteins, attributes: {state: draft, created_by: maja}}
  - {type: proposal, id: glaciers, attributes: {state: submitted, created_by: anton}}
