import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { type Failure, failureOf, UserError } from "@haulbid/shared/input/errors";
import { checkPictureBytes } from "@haulbid/shared/input/picture";
import { validate } from "@haulbid/shared/input/validate";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import { parseCookie, stringifySetCookie } from "cookie";
import * as z from "zod";
import { OutdatedError } from "../journey/driver.ts";
import type { Pairing } from "./pairing.ts";
import { type CabView, OUTDATED, TAP_HEADER, TOO_MANY_TRIES, UNPAIRED } from "./view.ts";
import { visitorOf } from "./visitors.ts";

export interface DriverParts {
  view(): CabView;
  report(request: unknown, tap?: string): Promise<object>;
  picture(about: unknown, file: Buffer): void;
}

export interface PageParts extends DriverParts {
  truck: string;
  host: string;
  /** The folder of the built page. */
  files: URL;
  pairing: Pairing;
}

export interface Answer {
  status: number;
  body: string | Buffer;
  headers: Record<string, string>;
}

const MAX_BODY_BYTES = 4096;
/** The longest that browsers allow. Each visit renews it. */
const COOKIE_SECONDS = 400 * 86_400;
const FILES = new Map([
  ["/", { file: "index.html", type: "text/html; charset=utf-8" }],
  ["/page.js", { file: "page.js", type: "text/javascript; charset=utf-8" }],
  ["/page.css", { file: "page.css", type: "text/css; charset=utf-8" }],
  ["/icon.svg", { file: "icon.svg", type: "image/svg+xml" }],
  ["/icon-192.png", { file: "icon-192.png", type: "image/png" }],
  ["/icon-512.png", { file: "icon-512.png", type: "image/png" }],
  ["/sw.js", { file: "sw.js", type: "text/javascript; charset=utf-8" }],
  ["/manifest.webmanifest", { file: "manifest.webmanifest", type: "application/manifest+json" }],
]);
const tapSchema = z.string().max(64).optional();
const pairSchema = z.object({ code: z.string() });

export function json(status: number, value: unknown, headers: Answer["headers"] = {}): Answer {
  return { status, body: JSON.stringify(value), headers: { "content-type": "application/json", ...headers } };
}

export function refusal(status: number, why: Reason, headers?: Answer["headers"]): Answer {
  return json(status, failureOf(new UserError(why)), headers);
}

/** A form on another site cannot send this type, and a script there would have to ask first. */
export async function readBody(request: IncomingMessage): Promise<unknown> {
  const { "content-type": type = "", "content-length": length } = request.headers;
  if (!/^application\/json\s*(;|$)/.test(type)) throw new UserError(because("cab.not-json-type"));
  if (!(Number(length) <= MAX_BODY_BYTES)) throw new UserError(because("cab.body-too-long", { most: MAX_BODY_BYTES }));
  try {
    return JSON.parse(Buffer.concat(await request.toArray()).toString());
  } catch {
    throw new UserError(because("cab.not-json"));
  }
}

/** Another site cannot send these types either. An upload that breaks off is no picture. */
async function readPicture(request: IncomingMessage): Promise<Buffer> {
  const { "content-type": type = "", "content-length": length } = request.headers;
  if (!/^image\/(png|jpeg)$/.test(type)) throw new UserError(because("proof.not-a-picture"));
  checkPictureBytes(Number(length));
  return Buffer.concat(await request.toArray().catch((): Buffer[] => []));
}

/** Browsers share cookies among the ports of a host, so each truck has a name of its own. */
function cookieName(truck: string): string {
  return `haulbid-cab-${createHash("sha256").update(truck).digest("hex").slice(0, 8)}`;
}

function keepPaired(truck: string, value: string): Answer["headers"] {
  const terms = { httpOnly: true, sameSite: "strict", path: "/", maxAge: COOKIE_SECONDS } as const;
  return { "set-cookie": stringifySetCookie({ name: cookieName(truck), value, ...terms }) };
}

async function pair(request: IncomingMessage, { pairing, truck }: PageParts): Promise<Answer> {
  const outcome = pairing.pair(validate(pairSchema, await readBody(request)).code);
  if (!outcome) return refusal(UNPAIRED, because("cab.wrong-code"));
  if ("token" in outcome) return json(200, {}, keepPaired(truck, outcome.token));
  const why = because("cab.too-many-tries", { seconds: outcome.waitSeconds });
  return refusal(TOO_MANY_TRIES, why, { "retry-after": String(outcome.waitSeconds) });
}

/** One of the page's own files, if that is what is asked for. */
export async function asset({ method }: IncomingMessage, path: string, files: URL): Promise<Answer | undefined> {
  const found = method === "GET" && FILES.get(path);
  if (!found) return undefined;
  return { status: 200, body: await readFile(new URL(found.file, files)), headers: { "content-type": found.type } };
}

/** For a caller who is known to be this truck's driver. */
export async function answerDriver(
  request: IncomingMessage,
  path: string,
  query: string | undefined,
  parts: DriverParts,
): Promise<Answer> {
  const wanted = `${request.method} ${path}`;
  if (wanted === "GET /view") return json(200, parts.view());
  if (wanted === "POST /report") {
    const tap = validate(tapSchema, request.headers[TAP_HEADER], TAP_HEADER);
    return json(200, await parts.report(await readBody(request), tap));
  }
  if (wanted === "POST /picture") {
    const about = new URLSearchParams(query);
    parts.picture({ kind: about.get("kind"), parts: about.getAll("part") }, await readPicture(request));
    return json(200, {});
  }
  return refusal(404, because("cab.no-such-page"));
}

async function route(request: IncomingMessage, parts: PageParts): Promise<Answer> {
  const visitor = visitorOf(request.socket.remoteAddress, request.headers, parts.host);
  if (visitor === "foreign") return refusal(403, because("cab.foreign-site"));
  const [path, query] = (request.url ?? "").split("?");
  if (`${request.method} ${path}` === "POST /pair") return pair(request, parts);

  const token = parseCookie(request.headers.cookie ?? "")[cookieName(parts.truck)];
  const isPaired = parts.pairing.admits(token);
  const file = await asset(request, path, parts.files);
  if (file) return { ...file, headers: { ...file.headers, ...(token && isPaired && keepPaired(parts.truck, token)) } };
  if (visitor !== "local" && !isPaired) return refusal(UNPAIRED, because("cab.unpaired"));
  return answerDriver(request, path, query, parts);
}

/** Rejects only for a fault of the agent's own. */
export function refusingMistakes(answering: Promise<Answer>): Promise<Answer> {
  return answering.catch((error): Answer => {
    if (!(error instanceof UserError || error instanceof StoreError)) throw error;
    const failure: Failure =
      error instanceof UserError ? failureOf(error) : { error: error.message, why: because("store.failed") };
    return json(error instanceof OutdatedError ? OUTDATED : 400, failure, { connection: "close" });
  });
}

export function answer(request: IncomingMessage, parts: PageParts): Promise<Answer> {
  return refusingMistakes(route(request, parts));
}
