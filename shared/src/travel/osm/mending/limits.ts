import { HEAVIEST_VAN_KG } from "../../../model/vehicle.ts";
import type { Tags } from "../extract.ts";
import { readCount, readMetres, readTonnes, type ValueReader } from "./limit-values.ts";

/** Each by the one key under which Valhalla reads it. */
const READERS = {
  maxweight: readTonnes,
  maxaxleload: readTonnes,
  maxaxles: readCount,
  maxheight: readMetres,
  maxwidth: readMetres,
  maxlength: readMetres,
} satisfies Record<string, ValueReader>;
export type Measure = keyof typeof READERS;

export interface Limit {
  measure: Measure;
  /** In tonnes or metres. */
  value: number;
  /** Along the way's nodes, or against them. Undefined is both. */
  direction?: "forward" | "backward";
  /** A vehicle may pass it to reach a place behind it. */
  exceptAccess?: boolean;
}

export interface Reading {
  limits: Limit[];
  /** The tags that limit a road in a way that no route takes into account, as `key=value`. */
  unread: string[];
  /** The tags that are not about limits. */
  rest: Tags;
}

interface Key extends Pick<Limit, "direction"> {
  base: string;
  qualifiers: string[];
}

const MEASURE_OF: Record<string, Measure> = {
  ...Object.fromEntries(Object.keys(READERS).map((key) => [key, key as Measure])),
  maxweightrating: "maxweight",
  maxgcweight: "maxweight",
  maxgcweightrating: "maxweight",
};
const LIMIT_KEY = /^max(weight(rating)?|gcweight(rating)?|bogieweight|axleload|axles|height|width|length)(:|$)/;
const CONDITIONAL_ACCESS = /^(access|vehicle|motor_vehicle|hgv|goods|hazmat)(:forward|:backward)?:conditional$/;
const KNOWN_QUALIFIER =
  /^(forward|backward|hgv|goods|vehicle|motor_vehicle|motorcar|physical|legal|lanes|conditional|destination|delivery)$/;
const NOT_FOR_TRUCKS =
  /^(bus|psv|coach|tourist_bus|minibus|taxi|emergency|agricultural|forestry|bicycle|foot|motorcycle|motorhome|caravan|private|permit|signed|source|note|type|check_date)$/;
const FOR_ACCESS = /^(destination|delivery|customers|local)$/;
const SIZE_CONDITION = /^(weight|weightrating|axleload|axles|height|width|length) *>=? *([^<>]+)$/;
/** For a road that is known only to be low: vans pass, and lorries do not. */
const UNKNOWN_CLEARANCE_M = 3;

function keyOf(text: string): Key {
  const [base, ...qualifiers] = text.split(":");
  return { base, qualifiers, direction: (["forward", "backward"] as const).find((way) => qualifiers.includes(way)) };
}

/** The parts of `none @ destination; 7.5 @ (22:00-06:00)`. */
function clausesOf(text: string): { value: string; condition: string }[] {
  return (text.toLowerCase().match(/(\([^)]*\)|[^;])+/g) ?? []).map((clause) => {
    const [value, condition = ""] = clause.split("@");
    return { value: value.trim(), condition: condition.replace(/[()]/g, "").trim() };
  });
}

function limitOf(measure: Measure, value: number, { base, qualifiers, direction }: Key): Limit {
  const sparesVans = measure === "maxweight" && [base, ...qualifiers].includes("hgv");
  return { measure, value: sparesVans ? Math.max(value, HEAVIEST_VAN_KG / 1000) : value, direction };
}

/** Gathers the limits of one element. Each `read` returns whether it understood the whole tag. */
class LimitReader {
  private readonly found: { key: Key; limit: Limit }[] = [];
  private readonly settled: Limit[] = [];
  private readonly exemptions: Key[] = [];

  get limits(): Limit[] {
    const signed = this.found.map(({ key, limit }): Limit => {
      const isLifted = this.exemptions.some(
        ({ base, direction = key.direction }) => base === key.base && direction === key.direction,
      );
      return isLifted && !key.qualifiers.includes("physical") ? { ...limit, exceptAccess: true } : limit;
    });
    return [...signed, ...this.settled].filter(({ value }) => value < Infinity);
  }

  readLimit(key: Key, text: string): boolean {
    const { base, qualifiers } = key;
    const measure = MEASURE_OF[base];
    if (qualifiers.some((qualifier) => NOT_FOR_TRUCKS.test(qualifier))) return true;
    if (!measure || !qualifiers.every((qualifier) => KNOWN_QUALIFIER.test(qualifier))) return false;
    if (qualifiers.some((qualifier) => FOR_ACCESS.test(qualifier))) return this.readExemption(key, text);
    if (qualifiers.includes("conditional")) {
      const clauses = clausesOf(text).map(({ value, condition }) => {
        const users = condition.split(/ *[;,] *| or /).filter((user) => !NOT_FOR_TRUCKS.test(user));
        return users.length === 0 || (users.every((user) => FOR_ACCESS.test(user)) && this.readExemption(key, value));
      });
      return !clauses.includes(false);
    }
    const value = READERS[measure](text);
    if (value !== undefined) this.found.push({ key, limit: limitOf(measure, value, key) });
    else if (measure === "maxheight" && text === "below_default") {
      this.settled.push(limitOf(measure, UNKNOWN_CLEARANCE_M, key));
    }
    return value !== undefined;
  }

  /** Such as `no @ (weight>7.5)`. */
  readAccess(key: Key, text: string): boolean {
    const clauses = clausesOf(text).map(({ value, condition }) => {
      const [, size, figure] = SIZE_CONDITION.exec(condition) ?? [];
      const [measure, exceptAccess] = [MEASURE_OF[`max${size}`], FOR_ACCESS.test(value)];
      const most = size && key.base !== "hazmat" && (exceptAccess || value === "no") && READERS[measure](figure);
      if (most) this.settled.push({ ...limitOf(measure, most, key), exceptAccess });
      return Boolean(most);
    });
    return !clauses.includes(false);
  }

  /** `text` is the limit that holds for access, in place of the general one. */
  private readExemption(key: Key, text: string): boolean {
    const measure = MEASURE_OF[key.base];
    const value = READERS[measure](text);
    if (value === undefined) return false;
    this.exemptions.push(key);
    this.settled.push(limitOf(measure, value, key));
    return true;
  }
}

/** The limits on a truck's weight and size that a way's tags state. */
export function limitsOfWay(tags: Tags): Reading {
  const [reader, unread, rest] = [new LimitReader(), [] as string[], {} as Tags];
  for (const [key, text] of Object.entries(tags)) {
    if (LIMIT_KEY.test(key)) {
      if (!reader.readLimit(keyOf(key), text)) unread.push(`${key}=${text}`);
    } else if (!CONDITIONAL_ACCESS.test(key)) {
      rest[key] = text;
    } else if (!reader.readAccess(keyOf(key), text)) {
      unread.push(`${key}=${text}`);
      rest[key] = text;
    }
  }
  return { limits: reader.limits, unread, rest };
}

/** The same for a node, such as a height bar, a gate or a sign. */
export function limitsOfNode(tags: Tags): Reading {
  const isBar = tags.barrier === "height_restrictor";
  const hasHeight = Object.keys(tags).some((key) => /^maxheight(?!:signed)/.test(key));
  const reading = limitsOfWay(isBar && !hasHeight && tags.height ? { ...tags, maxheight: tags.height } : tags);
  const isUnmeasured = hasHeight ? reading.unread.some((tag) => tag.startsWith("maxheight=")) : !tags.height;
  if (isBar && isUnmeasured) {
    reading.limits.push({ measure: "maxheight", value: UNKNOWN_CLEARANCE_M });
    if (!hasHeight) reading.unread.push("barrier=height_restrictor");
  }
  const facing = tags.traffic_sign && (tags["traffic_sign:direction"] ?? tags.direction);
  if (facing === "forward" || facing === "backward") for (const limit of reading.limits) limit.direction ??= facing;
  return reading;
}
