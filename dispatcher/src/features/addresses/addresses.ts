import { UserError } from "@haulbid/shared/input/errors";
import { namedPoint, pointNamedIn } from "@haulbid/shared/input/place-text";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { type Address, type Finding, MAX_CANDIDATES } from "./address.ts";
import { Geocoder, type GeocoderOptions } from "./geocoder.ts";
import { AddressIndex } from "./search/address-index.ts";
import { textsOf, wordsOf } from "./text/words.ts";

/** Without it, as in a replay, a place is only ever a name or coordinates. */
export interface AddressContext {
  addresses?: Addresses;
}

const FINDINGS_KEPT = 10_000;
const SAME_SPOT_KM = 0.002;

const keyOf = (text: string): string => textsOf(wordsOf(text)).join(" ") || text;

function keep(findings: Map<string, Finding>, text: string, finding: Finding): Finding {
  if (findings.size >= FINDINGS_KEPT) findings.clear();
  findings.set(text, finding);
  return finding;
}

/** All that tells where an address is: what was settled before, then the map, then an outside geocoder. */
export class Addresses {
  readonly index?: AddressIndex;
  /** Why the geocoder's last answer did not come. */
  outsideFailure?: Reason;
  private readonly geocoder?: Geocoder;
  private readonly onMap = new Map<string, Finding>();
  private readonly outside = new Map<string, Finding>();

  /** With no ledger, nothing is remembered. */
  constructor(
    private readonly map: Pick<RoadMap, "officeFolder" | "bounds">,
    options: GeocoderOptions = {},
    private readonly ledger?: Ledger,
  ) {
    // A map of named places has no edge for a search to keep within.
    this.geocoder = Geocoder.from(options, map.officeFolder === undefined ? undefined : map.bounds);
    this.index = AddressIndex.open(map.officeFolder);
  }

  get hasGeocoder(): boolean {
    return this.geocoder !== undefined;
  }

  get canSearch(): boolean {
    return this.index !== undefined || this.hasGeocoder;
  }

  /** What may be to blame when an address is not found. */
  get hindrance(): Reason | undefined {
    if (this.canSearch) return this.outsideFailure;
    return because(this.map.officeFolder === undefined ? "address.no-map" : "address.no-index");
  }

  /** Asks no server: of the geocoder's answers it knows those that `askOutside` has fetched. */
  find(text: string): Finding {
    const point = pointNamedIn(text);
    const sure: Address | undefined = this.settled(text) ?? (point && { ...point, label: text, match: "chosen" });
    if (sure) return { sure, candidates: [sure] };
    const own = this.onMap.get(text) ?? keep(this.onMap, text, this.index?.find(text) ?? { candidates: [] });
    const other = this.outside.get(text);
    if (own.sure || !other) return own;
    return other.sure
      ? other
      : { candidates: [...other.candidates.slice(0, MAX_CANDIDATES / 2), ...own.candidates].slice(0, MAX_CANDIDATES) };
  }

  /** Asks the geocoder about a text that has no sure match. Returns whether that brought a new answer. */
  async askOutside(text: string): Promise<boolean> {
    if (!this.geocoder || this.outside.has(text) || this.find(text).sure) return false;
    try {
      const { sure } = keep(this.outside, text, await this.geocoder.find(text));
      this.outsideFailure = undefined;
      // An order that is sent again must find the same place, whatever the geocoder says by then.
      if (sure && !this.settled(text)) this.settle(text, sure);
      return true;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.outsideFailure = error.why;
      return false;
    }
  }

  /** From now on the text means this point. It goes by `label` if that is the map's own name for the point. */
  choose(text: string, { lat, lon }: LatLon, label = text): Address {
    const own = this.index?.find(label).sure;
    const isOwn = own && greatCircleKm(own, { lat, lon }) < SAME_SPOT_KM;
    const address: Address = {
      ...(isOwn ? own : { lat, lon, label: namedPoint(label, { lat, lon }) }),
      match: "chosen",
    };
    this.settle(text, address);
    return address;
  }

  /** Returns whether anything was settled for it. */
  forget(text: string): boolean {
    this.outside.delete(text);
    return (this.ledger?.sql("DELETE FROM settled_addresses WHERE key = ?").run(keyOf(text)).changes ?? 0) > 0;
  }

  close(): void {
    this.index?.close();
  }

  private settled(text: string): Address | undefined {
    return this.ledger
      ?.sql<Address>("SELECT lat, lon, label, match FROM settled_addresses WHERE key = ?")
      .get(keyOf(text));
  }

  private settle(text: string, { label, lat, lon, match }: Address): void {
    this.ledger
      ?.sql("INSERT OR REPLACE INTO settled_addresses VALUES (?, ?, ?, ?, ?)")
      .run(keyOf(text), label, lat, lon, match);
  }
}
