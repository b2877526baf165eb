import * as z from "zod";
import { version } from "../../../../../package.json";
import type { Command } from "../../../core/command.ts";
import { roleNeededBy } from "../../../features/access/roles.ts";
import { COMMANDS } from "../../../features/table.ts";
import generated from "./answers.json";
import { ref, type Schema } from "./schema.ts";

export interface Body {
  description?: string;
  content?: Record<string, { schema: Schema }>;
}

export interface Parameter {
  name: string;
  in: "query" | "header" | "path";
  required?: boolean;
  description: string;
  schema: Schema;
}

export interface Operation {
  operationId: string;
  tags: [string];
  description: string;
  /** Empty where no login is needed. */
  security?: [];
  parameters?: Parameter[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

type Paths = Record<string, Partial<Record<"get" | "post", Operation>>>;

export interface ApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  security: object[];
  paths: Paths;
  webhooks: Paths;
  components: { schemas: Record<string, Schema>; securitySchemes: object };
}

const { results, schemas } = generated as unknown as Record<"results" | "schemas", Record<string, Schema>>;
const TEXT: Schema = { type: "string" };
const WHY = { $ref: "#/components/schemas/Reason" };
const FIELD = { type: "object", properties: { path: { type: "array" }, why: WHY }, required: ["path", "why"] };
const REFUSAL = {
  type: "object",
  properties: { error: TEXT, why: WHY, fields: { type: "array", items: FIELD } },
  required: ["error", "why"],
};

const ABOUT = `Send an operator's secret in the header \`Authorization: Bearer SECRET\`. \
A command is a POST of its arguments as JSON; its result is the answer. A refusal is \`{"error": "…"}\` with a 4xx status. \
Times are Unix seconds on the fleet's clock, durations are seconds, and distances are kilometres. \
A list that has a \`nextCursor\` goes on: pass it back as \`cursor\`. Later versions may add fields and kinds of event.`;

function body(description: string, schema: Schema, type = "application/json"): Body {
  return { description, content: { [type]: { schema } } };
}

function answers(result: Body): Operation["responses"] {
  return { 200: result, default: body("Why it was refused, or failed.", ref("Refusal")) };
}

/** Many tools read a pattern without Unicode's classes, and would then refuse good names. */
function dropUnportablePattern({ jsonSchema }: { jsonSchema: { pattern?: string } }): void {
  if (jsonSchema.pattern?.includes("\\p{")) delete jsonSchema.pattern;
}

function commandOperation(name: string, { about, args, role }: Command): Operation {
  const { $schema: _, ...schema } = z.toJSONSchema(args, {
    io: "input",
    unrepresentable: "any",
    override: dropUnportablePattern,
  });
  return {
    operationId: name,
    tags: [name.split(".")[0]],
    description: `${about} Least role: ${roleNeededBy({ role })}.`,
    requestBody: body("The arguments.", schema as Schema),
    responses: answers(body("The result.", results[name] ?? {})),
  };
}

const ORDER: Parameter = { name: "order", in: "query", required: true, description: "The order's id.", schema: TEXT };

const OTHER_PATHS: Paths = {
  "/api/v1/events": {
    get: {
      operationId: "event.stream",
      tags: ["event"],
      description: "The events of all orders as they happen, as server-sent events. Each has its `seq` as its id.",
      parameters: [
        {
          name: "after",
          in: "query",
          description: "Begin after this seq, rather than now.",
          schema: { type: "integer" },
        },
        { name: "Last-Event-ID", in: "header", description: "The same; it wins over `after`.", schema: TEXT },
      ],
      responses: answers(body("The data of each event.", ref("FleetEvent"), "text/event-stream")),
    },
  },
  "/api/v1/picture": {
    get: {
      operationId: "proof.file",
      tags: ["proof"],
      description: "One of an order's signatures or photos, as a PNG or JPEG file.",
      parameters: [
        ORDER,
        { name: "picture", in: "query", required: true, description: "From `proof.list`.", schema: TEXT },
      ],
      responses: answers(body("The file.", { type: "string" }, "image/*")),
    },
  },
  "/api/v1/delivery-note": {
    get: {
      operationId: "proof.page",
      tags: ["proof"],
      description: "An order's delivery note, as one page with its pictures inside.",
      parameters: [
        ORDER,
        { name: "language", in: "query", description: "By default `en`.", schema: { enum: ["en", "ru"] } },
      ],
      responses: answers(body("The page.", TEXT, "text/html")),
    },
  },
  "/track/{token}/state": {
    get: {
      operationId: "order.track",
      tags: ["order"],
      description: "What a tracking link shows. The token is the login.",
      security: [],
      parameters: [{ name: "token", in: "path", required: true, description: "From `order.link`.", schema: TEXT }],
      responses: answers(body("The order.", ref("Tracking"))),
    },
  },
  "/healthz": {
    get: {
      operationId: "monitoring.health",
      tags: ["monitoring"],
      description: "Whether the ledger takes writes and the broker is connected. The status is 503 if not.",
      security: [],
      responses: { 200: body("Both work.", ref("Health")), 503: body("One does not.", ref("Health")) },
    },
  },
  "/metrics": {
    get: {
      operationId: "monitoring.metrics",
      tags: ["monitoring"],
      description: "Figures of the fleet and the process, for Prometheus.",
      responses: answers(body("The figures.", TEXT, "text/plain")),
    },
  },
};

const DELIVERY: Operation = {
  operationId: "webhook.delivery",
  tags: ["webhook"],
  description: "What the dispatcher posts to a webhook's address for each event, signed as in Standard Webhooks.",
  security: [],
  parameters: Object.entries({
    "webhook-id": "The same at every attempt, so that a repeat can be dropped.",
    "webhook-timestamp": "Unix seconds of this attempt.",
    "webhook-signature": "`v1,` and the HMAC-SHA256 of `id.timestamp.body` in base64.",
  }).map(([name, description]): Parameter => ({ name, in: "header", required: true, description, schema: TEXT })),
  requestBody: body("The event.", ref("WebhookBody")),
  responses: { "2XX": { description: "Received. After any other answer it is sent again." } },
};

/** Arguments come from the commands' schemas, and results from their types by way of answers.json. */
export function apiDocument(): ApiDocument {
  const commands = Object.entries<Command>(COMMANDS).map(([name, command]): [string, Paths[string]] => [
    `/api/v1/${name}`,
    { post: commandOperation(name, command) },
  ]);
  return {
    openapi: "3.1.0",
    info: { title: "haulbid API", version, description: ABOUT },
    security: [{ operator: [] }],
    paths: { ...Object.fromEntries(commands), ...OTHER_PATHS },
    webhooks: { event: { post: DELIVERY } },
    components: {
      schemas: { ...schemas, Refusal: REFUSAL },
      securitySchemes: { operator: { type: "http", scheme: "bearer" } },
    },
  };
}
