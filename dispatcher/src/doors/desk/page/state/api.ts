import type { Failure } from "@haulbid/shared/input/errors";
import { signal } from "@preact/signals";
import type { ArgsOf, CommandName, ResultOf } from "../../../../features/table.ts";
import type { Why } from "../text/reasons.ts";
import { Refusal } from "./refusal.ts";

/** Long enough for the import of a large file. */
const TIMEOUT_MS = 120_000;

/** The signed-in operator's name: null when no one is, and undefined until the dispatcher has said. */
export const operator = signal<string | null | undefined>(undefined);
/** The role that the dispatcher's latest answer named. */
export const heardRole = signal<string | undefined>(undefined);

const unreachable: Why = (words): string => words.unreachable;

interface RequestOptions {
  method?: "GET" | "POST" | "DELETE";
  body?: object;
  timeoutMs?: number;
}

/** Rejects with a `Refusal` if the dispatcher says no, or cannot be reached. */
export async function request<Result>(path: string, options: RequestOptions = {}): Promise<Result> {
  const { body, method = body ? "POST" : "GET", timeoutMs = TIMEOUT_MS } = options;
  let response: Response;
  let answer: Result & Partial<Failure>;
  try {
    response = await fetch(path, {
      method,
      headers: body && { "content-type": "application/json" },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMs),
    });
    answer = await response.json();
  } catch {
    throw new Refusal(unreachable);
  }
  heardRole.value = response.headers.get("haulbid-role") ?? heardRole.value;
  if (response.status === 401) operator.value = null;
  if (response.ok || answer.error === undefined) return answer;
  // An error with no reason is from a proxy on the way.
  throw new Refusal(answer.why ?? unreachable, answer.fields, response.status);
}

export function call<Name extends CommandName>(name: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>> {
  return request(`api/v1/${name}`, { body: args as object });
}
