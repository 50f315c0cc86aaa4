import { can, canEnter, canOpen, canOwn, might, type Action, type ResourceType } from "./permissions.js";

can(null, "carbon_report:view");
// @ts-expect-error
can(null, "carbon_reprot:view");
// @ts-expect-error
canOwn(null, "carbon_report:veiw");
// @ts-expect-error The action is another type's.
might(null, "carbon_report:sync");
// @ts-expect-error A scope is given as a place.
can(null, "carbon_report:view", "0184");

canEnter(null, "modules");
canEnter(null, "modules.headcount");
// @ts-expect-error
canEnter(null, "back");

canOpen(null, { requires: ["carbon_report:view", "backoffice.logs:view"] });
// @ts-expect-error
canOpen(null, { requires: ["carbon_report:view", "backoffice.logs:edit"] });
// @ts-expect-error
canOpen(null, { requires: [] });

export const types: ResourceType[] = [
  "backoffice.logs",
  // @ts-expect-error
  "backoffice",
];
export const actions: Action<"carbon_report">[] = [
  "validate",
  // @ts-expect-error
  "export",
];
