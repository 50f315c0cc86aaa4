// Prints the trips of 100 km or more on which a user may take an action: node list-trips.mjs USER ACTION
import pg from "pg";

async function askAmbit(user, action) {
  const answer = await fetch(`${process.env.AMBIT_URL}/v1/filter`, {
    method: "POST",
    headers: { Authorization: `Bearer ${process.env.AMBIT_TOKEN}`, "Content-Type": "application/json" },
    body: JSON.stringify({
      subject: { type: "user", id: user },
      action: { name: action },
      resource: { type: "professional_travel" },
      sql: {
        placeholder: "$",
        columns: { id: { name: "t.id", type: "bigint" }, unit_id: "t.unit", created_by: "t.traveller" },
      },
    }),
  });
  if (!answer.ok) throw new Error(`Ambit answered ${answer.status}: ${await answer.text()}`);
  return (await answer.json()).sql;
}

const { where, params } = await askAmbit(process.argv[2], process.argv[3]);
const client = new pg.Client({ connectionString: process.env.DATABASE_URL });
await client.connect();
try {
  const { rows } = await client.query(
    `SELECT destination FROM trips t WHERE ${where} AND km >= $${params.length + 1} ORDER BY id`,
    [...params, 100],
  );
  for (const row of rows) console.log(row.destination);
} finally {
  await client.end();
}
