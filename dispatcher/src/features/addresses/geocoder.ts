import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, UsageError, UserError } from "@haulbid/shared/input/errors";
import { MAX_PLACE_LENGTH, namedPoint } from "@haulbid/shared/input/place-text";
import { tidy } from "@haulbid/shared/input/tidy";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { latitude, longitude } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import type { Bounds } from "@haulbid/shared/travel/bounds";
import * as z from "zod";
import { type Address, type Finding, MAX_CANDIDATES } from "./address.ts";
import { Rest } from "./search/rest.ts";
import { spansOf } from "./search/street-names.ts";
import { SAME_HOUSE_KM } from "./search/verdict.ts";
import { spellingOf, wordsOfTown } from "./text/spelling.ts";
import { numberKeys, postcodeKey, textsOf, wordsOf } from "./text/words.ts";

export interface GeocoderOptions {
  /** The address of its search. */
  geocoder?: string;
  geocoderKind?: "nominatim" | "photon";
}

interface Hit extends LatLon {
  name?: string;
  street?: string;
  number?: string;
  postcode?: string;
  town?: string;
}

const TIMEOUT_MS = 5000;
const MAX_ANSWER_BYTES = 2 ** 20;
/** The public servers ask for no more than one request a second. */
const PUBLIC_HOST = /(^|\.)(openstreetmap\.org|komoot\.io)$/;
const PUBLIC_PAUSE_MS = 1100;

const words = z
  .string()
  .transform((text): string => tidy(text.replace(/[\p{Cc}\p{Cs}]/gu, " ")).slice(0, MAX_PLACE_LENGTH))
  .optional()
  .catch(undefined);
const fields = z.record(z.string(), words).default({});

const ANSWERS = {
  nominatim: z.array(
    z
      .object({
        lat: z.coerce.number().pipe(latitude),
        lon: z.coerce.number().pipe(longitude),
        display_name: words,
        address: fields,
      })
      .transform(({ lat, lon, display_name: name, address }): Hit => {
        const { road, house_number: number, postcode, city, town, village, hamlet } = address;
        return { lat, lon, name, street: road, number, postcode, town: city ?? town ?? village ?? hamlet };
      }),
  ),
  photon: z
    .object({
      features: z.array(
        z.object({ geometry: z.object({ coordinates: z.tuple([longitude, latitude]) }), properties: fields }),
      ),
    })
    .transform(({ features }): Hit[] =>
      features.map(({ geometry, properties: { name, street, housenumber: number, postcode, city, type } }): Hit => {
        const [lon, lat] = geometry.coordinates;
        return { lat, lon, name, street: type === "street" ? name : street, number, postcode, town: city };
      }),
    ),
};

/** Its label holds its position, since the map cannot find it by name. */
function addressOf({ lat, lon, name, street, number, postcode, town }: Hit): Address {
  const parts = [street ? `${street} ${number ?? ""}` : (name ?? ""), `${postcode ?? ""} ${town ?? ""}`];
  const label = namedPoint(parts.flatMap((part): string | [] => part.trim() || []).join(", ") || "?", { lat, lon });
  return { lat, lon, label, match: street ? (number ? "house" : "street") : "town" };
}

/** A geocoder answers with its best guess however poor, so it is believed only for the very house and town that were asked for. */
function isJustAsAsked(text: string, { street = "", number = "", postcode = "", town = "" }: Hit): boolean {
  const [asked, name] = [wordsOf(text), spellingOf(textsOf(wordsOf(street)))];
  const surroundings = { townWords: wordsOfTown(town).join(" "), postcodeKey: postcodeKey(postcode), otherWords: "" };
  return spansOf(asked).some((span): boolean => {
    if (span.spelling.kind !== name.kind || span.spelling.keys.at(-1) !== name.keys.at(-1)) return false;
    const rest = new Rest(asked, span, (): boolean => true);
    const { doubt, isConfirmed } = rest.fit(surroundings);
    return doubt === 0 && isConfirmed && numberKeys(number).includes(rest.number ?? "");
  });
}

async function readJson(response: Response): Promise<unknown> {
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  const write = (chunk: Uint8Array): void => {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES) throw new Error("over 1 MB");
    chunks.push(chunk);
  };
  await response.body?.pipeTo(new WritableStream({ write }));
  return JSON.parse(Buffer.concat(chunks).toString());
}

/** A server with the interface of Nominatim or of Photon. */
export class Geocoder {
  private nextTurnMs = 0;

  private constructor(
    private readonly url: URL,
    private readonly kind: keyof typeof ANSWERS,
    private readonly bounds: Bounds | undefined,
  ) {}

  /** Undefined unless the options name one. */
  static from({ geocoder, geocoderKind }: GeocoderOptions, bounds: Bounds | undefined): Geocoder | undefined {
    if (geocoder === undefined && geocoderKind)
      throw new UsageError("--geocoder-kind has no effect without --geocoder.");
    if (geocoder === undefined) return undefined;
    const url = URL.canParse(geocoder) ? new URL(geocoder) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      throw new UsageError(
        "--geocoder: give an http or https address with no login, such as http://localhost:8080/search.",
      );
    }
    const kind = geocoderKind ?? "nominatim";
    if (url.pathname === "/") url.pathname = kind === "photon" ? "/api" : "/search";
    return new Geocoder(url, kind, bounds);
  }

  async find(text: string): Promise<Finding> {
    const hits = (await this.ask(text)).slice(0, MAX_CANDIDATES);
    const [first, ...others] = hits.filter((hit): boolean => isJustAsAsked(text, hit));
    const isSure = first && others.every((hit): boolean => greatCircleKm(first, hit) < SAME_HOUSE_KM);
    return isSure ? { sure: addressOf(first), candidates: [addressOf(first)] } : { candidates: hits.map(addressOf) };
  }

  private async ask(text: string): Promise<Hit[]> {
    const { bounds, kind } = this;
    const box = bounds && [bounds.west, bounds.south, bounds.east, bounds.north].join();
    const own =
      kind === "photon"
        ? box && { bbox: box }
        : { format: "jsonv2", addressdetails: "1", ...(box && { viewbox: box, bounded: "1" }) };
    const url = new URL(this.url);
    for (const [key, value] of Object.entries({ q: text, limit: String(MAX_CANDIDATES), ...own }))
      url.searchParams.set(key, value);
    if (PUBLIC_HOST.test(url.hostname)) {
      const waitMs = Math.max(0, this.nextTurnMs - performance.now());
      this.nextTurnMs = performance.now() + waitMs + PUBLIC_PAUSE_MS;
      await sleep(waitMs);
    }
    let answer: unknown;
    try {
      answer = await readJson(
        await fetch(url, {
          headers: { "user-agent": "haulbid" },
          redirect: "error",
          signal: AbortSignal.timeout(TIMEOUT_MS),
        }),
      );
    } catch (error) {
      const cause = error instanceof SyntaxError ? "not JSON" : messageOf((error as Error).cause ?? error);
      throw new UserError(because("address.geocoder-failed", { host: url.host, cause }));
    }
    const { data } = ANSWERS[kind].safeParse(answer);
    if (!data) throw new UserError(because("address.geocoder-unlike", { host: url.host, kind }));
    return data;
  }
}
