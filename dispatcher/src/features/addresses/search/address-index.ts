import { existsSync } from "node:fs";
import { join } from "node:path";
import { MAX_PLACE_LENGTH, namedPoint } from "@haulbid/shared/input/place-text";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Database, inspect, statementCache } from "@haulbid/shared/runtime/database";
import { explained } from "@haulbid/shared/runtime/store-error";
import Sqlite from "better-sqlite3";
import { type Address, type Finding, MAX_CANDIDATES } from "../address.ts";
import { boxAround, least, OVERLAPS } from "../box.ts";
import { INDEX_FILE, INDEX_FORMAT } from "../index-format.ts";
import { wordsOf } from "../text/words.ts";
import { readingsOf } from "./readings.ts";
import { type Sql, spansOf } from "./street-names.ts";
import { findTown } from "./towns.ts";
import { isSameSite, isSure, type Reading, type Site } from "./verdict.ts";

type House = LatLon & Pick<Site, "street" | "number">;

const MAPPED_BYTES = 2 ** 30;
const MAX_WORDS = 24;
/** A point is named after a house this near. */
const NEAREST_KM = 0.15;
/** Readings that are this much more doubtful than the best are not worth showing. */
const DOUBT_SHOWN = 2;

/** The addresses, streets and towns of one map. */
export class AddressIndex {
  private readonly sql: Sql;

  private constructor(private readonly database: Database) {
    this.sql = statementCache(database);
  }

  /** Undefined for a map that was built with no index. */
  static open(officeFolder: string | undefined): AddressIndex | undefined {
    const path = officeFolder && join(officeFolder, INDEX_FILE);
    if (!path || !existsSync(path)) return undefined;
    let database: Database | undefined;
    try {
      database = new Sqlite(path, { readonly: true });
      inspect(database, INDEX_FORMAT);
      // A common name's streets lie on thousands of pages, which are then not copied one by one.
      database.pragma(`mmap_size = ${MAPPED_BYTES}`);
      return new AddressIndex(database);
    } catch (error) {
      database?.close();
      throw explained(error, path, INDEX_FORMAT.ifDamaged);
    }
  }

  find(text: string): Finding {
    const words = wordsOf(text);
    if (words.length > MAX_WORDS) return { candidates: [] };
    const spans = spansOf(words);
    const town = findTown(this.sql, words, spans);
    if (town.sure) return { sure: town.sure, candidates: [town.sure] };
    const readings = readingsOf(this.sql, words, spans);
    const [best] = readings;
    const siblings = best ? this.siblingsOf(best) : [];
    if (isSure(readings) && siblings.length === 0 && !town.isAllSaid) {
      const sure = this.addressOf(best);
      return { sure, candidates: [sure] };
    }
    const shown: Reading[] = [];
    for (const reading of readings) {
      if (shown.length === MAX_CANDIDATES) break;
      const isWorthy = reading.doubt <= best.doubt + DOUBT_SHOWN;
      if (isWorthy && !shown.some(({ site }): boolean => isSameSite(site, reading.site))) shown.push(reading);
    }
    const streets = [...siblings, ...shown.map((reading): Address => this.addressOf(reading))];
    const isTownLikelier = town.isAllSaid || (best?.doubt > 0 && words.length === 1);
    const all = isTownLikelier ? [...town.candidates, ...streets] : [...streets, ...town.candidates];
    return { candidates: toldApart(all.slice(0, MAX_CANDIDATES)) };
  }

  nearest(point: LatLon): Address | undefined {
    const houses = this.sql<House>(
      `SELECT street, number, lat, lon FROM street_boxes CROSS JOIN houses ON street = id WHERE ${OVERLAPS}`,
    ).all(...boxAround(point, NEAREST_KM));
    const house = least(houses, (one): number => greatCircleKm(point, one), NEAREST_KM);
    return house && this.labelled(house, false);
  }

  close(): void {
    this.database.close();
  }

  /** Where the street lacks 12a, it may have 12 and 12b. */
  private siblingsOf({ site, asked, namesakes }: Reading): Address[] {
    if (site.number !== null || asked === undefined) return [];
    const digits = String(Number.parseInt(asked, 10));
    const parts = namesakes.filter((other): boolean => other.number === null && isSameSite(site, other));
    return parts
      .flatMap(({ street }): House[] =>
        this.sql<House>(
          "SELECT street, number, lat, lon FROM houses WHERE street = ? AND (key = ? OR key GLOB ?) GROUP BY number",
        ).all(street, digits, `${digits}[^0-9]*`),
      )
      .slice(0, MAX_CANDIDATES / 2)
      .map((house): Address => this.labelled(house, false));
  }

  /** Two places with one name would be one place to the trucks, so the locality is told where the town has a twin. */
  private addressOf({ site, namesakes }: Reading): Address {
    const isTwin = (other: Site): boolean =>
      other.street !== site.street &&
      other.townWords === site.townWords &&
      (site.number === null || (other.number !== null && !isSameSite(site, other)));
    return this.labelled(site, namesakes.some(isTwin));
  }

  private labelled({ street, number, lat, lon }: House, withLocality: boolean): Address {
    const { written, postcode, town, locality } = this.sql(
      "SELECT written, postcode, town, locality FROM streets WHERE id = ?",
    ).get(street) as Record<string, string>;
    const parts = [`${written} ${number ?? ""}`, withLocality || !town ? locality : "", `${postcode} ${town}`];
    const label = parts.flatMap((part): string | [] => part.trim() || []).join(", ");
    const isTooLong = label.length > MAX_PLACE_LENGTH;
    return {
      lat,
      lon,
      label: isTooLong ? namedPoint(label, { lat, lon }) : label,
      match: number === null ? "street" : "house",
    };
  }
}

function toldApart(addresses: Address[]): Address[] {
  return addresses.map((address): Address => {
    const hasTwin = addresses.some((other): boolean => other !== address && other.label === address.label);
    return hasTwin ? { ...address, label: namedPoint(address.label, address) } : address;
  });
}
