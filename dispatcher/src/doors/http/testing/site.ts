import { type IncomingHttpHeaders, type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import type { ArgsOf, CommandName, ResultOf } from "../../../features/table.ts";
import { startFleet } from "../../../testing/test-fleet.ts";
import type { ServiceOptions } from "../../service-options.ts";

export const JSON_TYPE = { "content-type": "application/json" };
export const PATIENTLY = { timeout: 20_000, interval: 20 };

type Headers = Record<string, string>;

export const bearer = (secret: string): Headers => ({ authorization: `Bearer ${secret}` });

/** With node:http, which unlike fetch sends just the headers that it is given. */
export function open(url: string, method: string, headers: Headers, body?: string | Buffer): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const sent = request(url, { method, headers, agent: false }, resolve).on("error", reject);
    onTestFinished(() => void sent.destroy());
    sent.end(body);
  });
}

export interface Answer {
  status?: number;
  headers: IncomingHttpHeaders;
  text: string;
  // biome-ignore lint/suspicious/noExplicitAny: each test knows what it asked for
  json: any;
}

/** A live dispatcher, and ways to ask it over HTTP. */
export async function startSite(changes: Partial<ServiceOptions> = {}) {
  const fleet = await startFleet(changes);
  const base = changes.httpPort ? `http://127.0.0.1:${changes.httpPort}` : fleet.siteUrl;
  const token = bearer(fleet.login.secret);
  const ask = async (method: string, path: string, headers: Headers = {}, body?: string | Buffer): Promise<Answer> => {
    const response = await open(`${base}${path}`, method, headers, body);
    const content = await text(response);
    const json = response.headers["content-type"]?.includes("json") ? JSON.parse(content) : undefined;
    return { status: response.statusCode, headers: response.headers, text: content, json };
  };
  const post = (path: string, body: unknown, headers: Headers = token) =>
    ask("POST", path, { ...JSON_TYPE, ...headers }, JSON.stringify(body));
  const run = async <Name extends CommandName>(
    name: Name,
    args: ArgsOf<Name>,
    headers = token,
  ): Promise<ResultOf<Name>> => {
    const { status, json } = await post(`/api/v1/${name}`, args, headers);
    if (status !== 200) throw new Error(`${status} ${json.error}`);
    return json;
  };
  const signIn = async (secret = fleet.login.secret): Promise<Headers> => {
    const { headers } = await post("/session", { secret }, {});
    return { cookie: String(headers["set-cookie"]).split(";")[0] };
  };
  return { ...fleet, token, ask, post, run, signIn };
}

/** The events of a stream so far, and whether it has ended. */
export function readEvents(response: IncomingMessage) {
  const seen = { ids: [] as number[], events: [] as { seq: number; order: string; kind: string }[], ended: false };
  let rest = "";
  response.setEncoding("utf8").on("data", (chunk) => {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() as string;
    for (const line of lines) {
      if (line.startsWith("id: ")) seen.ids.push(Number(line.slice(4)));
      if (line.startsWith("data: ")) seen.events.push(JSON.parse(line.slice(6)));
    }
  });
  response.on("error", () => {}).on("close", () => Object.assign(seen, { ended: true }));
  return seen;
}

/** A log that keeps all that it is told, as text. */
export function keptLog() {
  const lines: string[] = [];
  const write = (facts: object, message: string) => void lines.push(`${message} ${JSON.stringify(facts)}`);
  return { lines, log: { info: write, warn: write, error: write } };
}
