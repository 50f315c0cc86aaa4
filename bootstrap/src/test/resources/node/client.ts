import createClient from "openapi-fetch";
import type { components, paths } from "./ambit.js";

declare const process: { argv: [string, string, string, string] };
const [, , baseUrl, token] = process.argv;
const ambit = createClient<paths>({ baseUrl, headers: { Authorization: `Bearer ${token}` } });

async function check(): Promise<boolean | undefined> {
  const { data } = await ambit.POST("/access/v1/evaluation", {
    body: {
      subject: { type: "user", id: "hiro" },
      action: { name: "view" },
      resource: { type: "carbon_report", id: "2030", properties: { unit_id: "0777" } },
    },
  });
  return data?.decision;
}

console.log(`before: ${await check()}`);
const { data, response } = await ambit.POST("/v1/grants", {
  body: { subject: "hiro", role: "calco2.user.standard", scope: "0777" },
});
console.log(`granted: ${response.status} ${data?.subject} ${data?.scope}`);
console.log(`after: ${await check()}`);
const { error } = await ambit.POST("/v1/grants", { body: { subject: "hiro", role: "no-such-role" } });
console.log(`refused: ${error?.status}`);

// @ts-expect-error A grant needs a role.
export const incomplete: components["schemas"]["GrantInput"] = { subject: "hiro" };
