import { signal } from "@preact/signals";
import type { ArgsOf, CommandName, ResultOf } from "../../../../features/table.ts";
import { t } from "../text/words.ts";

/** Long enough for the import of a large file. */
const TIMEOUT_MS = 120_000;

/** The signed-in operator's name: null when no one is, and undefined until the dispatcher has said. */
export const operator = signal<string | null | undefined>(undefined);

export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

interface RequestOptions {
  method?: "GET" | "POST" | "DELETE";
  body?: object;
  timeoutMs?: number;
}

/** Rejects with a `Refusal` if the dispatcher says no, and with a plain error if it cannot be reached. */
export async function request<Result>(path: string, options: RequestOptions = {}): Promise<Result> {
  const { body, method = body ? "POST" : "GET", timeoutMs = TIMEOUT_MS } = options;
  let response: Response;
  let answer: Result & { error?: string };
  try {
    response = await fetch(path, {
      method,
      headers: body && { "content-type": "application/json" },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMs),
    });
    answer = await response.json();
  } catch {
    throw new Error(t().unreachable);
  }
  if (response.status === 401) operator.value = null;
  if (!response.ok && answer.error !== undefined) throw new Refusal(answer.error, response.status);
  return answer;
}

export function call<Name extends CommandName>(name: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>> {
  return request(`api/v1/${name}`, { body: args as object });
}
