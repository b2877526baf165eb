export interface LoggedArguments {
  /** As they were sent, without secrets and files. */
  args: Record<string, unknown>;
  /** Long texts and lists in them were cut. */
  abridged: boolean;
}

export const MAX_ARGUMENT_BYTES = 2000;
/** Tried in turn, until the arguments fit. */
const CUTS = [
  { letters: Infinity, items: 100, fields: 100 },
  { letters: 200, items: 5, fields: 50 },
  { letters: 100, items: 1, fields: 20 },
  { letters: 100, items: 0, fields: 4 },
];
const LEFT_OUT = /secret|password|token|^(code|key|file|upload)$/i;
/** The first of these that a command has names what it is about. */
const SUBJECT_FIELDS = ["id", "order", "truck", "name", "text", "road"];

/** The rest of a web address may hold a token. */
function originOf(url: unknown): string | undefined {
  return URL.parse(String(url))?.origin;
}

function cutDown(given: object, { letters, items, fields }: (typeof CUTS)[number]): LoggedArguments {
  let abridged = false;
  const first = <Item>(all: Item[], most: number): Item[] => {
    abridged ||= all.length > most;
    return all.slice(0, most);
  };
  const copy = (value: unknown, field?: string): unknown => {
    if (typeof value === "string") {
      if (field === "url") return originOf(value);
      if (value.length <= letters) return value;
      abridged = true;
      return `${value.slice(0, letters).replace(/[\ud800-\udbff]$/, "")}…`;
    }
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return first(value, items).map((item): unknown => copy(item));
    const kept = Object.entries(value).filter(([name]): boolean => !LEFT_OUT.test(name));
    return Object.fromEntries(first(kept, fields).map(([name, inner]): unknown[] => [name, copy(inner, name)]));
  };
  const args = copy(given) as LoggedArguments["args"];
  return { args, abridged };
}

export function loggedArguments(given: object): LoggedArguments {
  for (const cut of CUTS) {
    const logged = cutDown(given, cut);
    if (Buffer.byteLength(JSON.stringify(logged.args)) <= MAX_ARGUMENT_BYTES) return logged;
  }
  return { args: {}, abridged: true };
}

export function subjectOf(args: Record<string, unknown>): string | undefined {
  const ofOnlyOrder = Array.isArray(args.orders) && args.orders.length === 1 ? args.orders[0]?.id : undefined;
  return [...SUBJECT_FIELDS.map((field): unknown => args[field]), ofOnlyOrder, originOf(args.url)].find(
    (value): value is string => typeof value === "string",
  );
}
