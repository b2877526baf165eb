import * as z from "zod";
import { detailsSchema } from "../../model/details.ts";
import { pauseSchema } from "../../model/hours.ts";
import { orderSchema, stopSchema } from "../../model/order.ts";
import { placeSchema } from "../../model/place.ts";
import { truckSchema } from "../../model/truck.ts";
import { measures, name } from "../../model/units.ts";
import { type Kind, MESSAGES, type MessageType } from "../messages.ts";
import { taskSchema } from "../status.ts";
import { topicOf } from "../topics.ts";
import { reasonSchema } from "../why.ts";

type Shape = z.core.JSONSchema.JSONSchema;

/** Written out once, and named wherever they are used. */
const TYPES = {
  Order: orderSchema,
  Stop: stopSchema,
  Place: placeSchema,
  Truck: truckSchema,
  Task: taskSchema,
  Details: detailsSchema,
  Reason: reasonSchema,
  Pause: pauseSchema,
};

const TITLES = z.registry<{ title: string }>();
for (const [title, schema] of Object.entries({ ...TYPES, Measures: measures, name })) TITLES.add(schema, { title });

function shapeOf(schema: z.ZodType): Shape {
  return z.toJSONSchema(schema, { metadata: TITLES });
}

function formsOf(shape: Shape): Shape[] {
  return shape.oneOf ?? shape.anyOf ?? [shape];
}

function fieldsOf({ properties = {}, required = [] }: Shape): string[] {
  return Object.entries(properties).map(
    ([field, shape]): string => `${field}${required.includes(field) ? "" : "?"}: ${typeOf(shape as Shape)}`,
  );
}

function typeOf(shape: Shape): string {
  if (shape.title) return shape.title;
  if (shape.oneOf ?? shape.anyOf) return formsOf(shape).map(typeOf).join(" or ");
  const values = "const" in shape ? [shape.const] : shape.enum;
  if (values) return values.map((value): string => JSON.stringify(value)).join(" or ");
  if (shape.properties) return `{${fieldsOf(shape).join(", ")}}`;
  if (shape.prefixItems) return `[${(shape.prefixItems as Shape[]).map(typeOf).join(", ")}]`;
  if (shape.items) return `list(${typeOf(shape.items as Shape)}${shape.maxItems ? `, ≤${shape.maxItems}` : ""})`;
  return String(shape.type ?? "any");
}

/** A field to a line. A field with several forms, such as a letter's body, takes a line for each. */
function fieldsCell(schema: z.ZodType): string {
  const lines = (form: Shape): string =>
    fieldsOf(form)
      .map((field): string => `\`${field.replaceAll("} or {", "}`<br>or `{")}\``)
      .join("<br>");
  return formsOf(shapeOf(schema)).map(lines).join("<br>*or*<br>");
}

function messageRow(kind: Kind): string[] {
  const { from, to, retained, about, schema }: MessageType = MESSAGES[kind];
  const topic = topicOf("FLEET", kind, from === to ? "FROM" : "ID", from === to ? "TO" : "ID").split("/FLEET/")[1];
  return [`\`${topic}\``, `${about}${retained ? " Retained." : ""}`, fieldsCell(schema)];
}

function table(titles: string[], rows: string[][]): string {
  return [titles, titles.map((): string => "---"), ...rows].map((row): string => `| ${row.join(" | ")} |`).join("\n");
}

/** The page that lists every message, in Markdown. */
export function messageReference(): string {
  const types = Object.entries(TYPES).map(([title, schema]): string[] => [title, fieldsCell(schema)]);
  return `# Messages

This page is generated from \`shared/src/protocol/messages.ts\`. To refresh it, run
\`npx vitest run shared/src/protocol/messages.test.ts -u\`. [The protocol](protocol.md) gives the units and the rules.

Each topic follows \`haulbid/v1/FLEET/\`, and its last level is the message's kind. \`?\` marks a field that may be left out,
and \`list(X, ≤N)\` is an array of at most N of X.

${table(["Topic", "Meaning", "Fields"], (Object.keys(MESSAGES) as Kind[]).map(messageRow))}

## Types

${table(["Type", "Fields"], types)}
`;
}
