import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { guard, menu, routes } from "./pages.js";
import { can, canEnter, canOpen, canOwn, might } from "./permissions.js";

const maps = JSON.parse(readFileSync("maps.json", "utf8"));
const checks = JSON.parse(readFileSync("checks.json", "utf8"));
const { ana, bruno, chloe, dario, farid } = maps;
const lab = { scope: "0184", above: ["142", "12000", "1000"] };

// The decisions are on two records of one's own, then on two of someone else's.
for (const { person, permission, place, decisions } of checks) {
  const asked = `${person} ${permission} ${place.scope}`;
  assert.equal(can(maps[person], permission, place), decisions.every(Boolean), `can ${asked}`);
  assert.equal(canOwn(maps[person], permission, place), decisions[0] && decisions[1], `canOwn ${asked}`);
  assert.equal(might(maps[person], permission, place), decisions.some(Boolean), `might ${asked}`);
}

assert.equal(might(undefined, "carbon_report:view", "anywhere"), false);
assert.equal(can(bruno, "carbon_report:view"), false);
assert.equal(can(bruno, "carbon_report:view", "anywhere"), true);
assert.equal(can(dario, "carbon_report:view"), true);
assert.equal(can(chloe, "carbon_report:view", { scope: "0184" }), false);
assert.equal(can(ana, "professional_travel:view", "anywhere"), false);
assert.equal(can(ana, "professional_travel:view", { scope: "0184/own" }), false);
assert.equal(canEnter(ana, "backoffice"), false);
assert.equal(canEnter(ana, "module"), false);
assert.equal(canEnter(ana, "modules", { scope: "184" }), false);
assert.equal(canEnter(ana, "modules"), true);

const ownEverywhere = { permissions: { "professional_travel/*/own": ["view"] }, conditional: {}, subtree: {} };
assert.equal(can(ownEverywhere, "professional_travel:view", lab), false);
assert.equal(canOwn(ownEverywhere, "professional_travel:view", lab), true);

assert.equal(canOpen(dario, undefined), false);
assert.equal(canOpen(bruno, { requires: "carbon_report:view", where: "here" }), false);
assert.equal(canOpen(ana, { requires: ["carbon_report:view", "carbon_report:validate"], where: "here" }, lab), false);
assert.deepEqual(menu(farid, lab), ["/"]);
assert.deepEqual(menu(ana, lab), ["/", "/report", "/trips"]);
assert.deepEqual(menu(bruno, lab), ["/", "/report", "/trips", "/headcount"]);
assert.deepEqual(menu(chloe, lab), ["/", "/report", "/backoffice", "/backoffice/reporting"]);
for (const map of Object.values(maps)) {
  assert.deepEqual(routes.map(({ path }) => path).filter((path) => guard(map, path, lab)), menu(map, lab));
}

console.log(`agreed on ${checks.length} questions`);
