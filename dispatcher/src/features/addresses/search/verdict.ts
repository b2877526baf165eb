import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { Fit, Surroundings } from "./rest.ts";

/** A house, or where it has no `number` a part of a street. */
export interface Site extends LatLon, Surroundings {
  street: number;
  name: number;
  number: string | null;
  km: number;
}

/** One way to read a text. */
export interface Reading {
  site: Site;
  /** All the sites of that name. */
  namesakes: Site[];
  /** The house's number in the text. */
  asked?: string;
  difference: number;
  fit: Fit;
  /** 0 if it could be taken unasked. */
  doubt: number;
}

/** A building and its entrances bear one number. */
export const SAME_HOUSE_KM = 0.25;
export const SAME_STREET_KM = 2;

const lacksHouse = ({ site }: Reading): number => Number(site.number === null);

export function byLikelihood(a: Reading, b: Reading): number {
  return (
    a.doubt - b.doubt ||
    Number(a.fit.hasRemark) - Number(b.fit.hasRemark) ||
    a.difference - b.difference ||
    lacksHouse(a) - lacksHouse(b) ||
    Number(b.fit.isTownNamed) - Number(a.fit.isTownNamed) ||
    (a.site.number ?? "").length - (b.site.number ?? "").length
  );
}

export function isSameSite(a: Site, b: Site): boolean {
  const isAlike = a.name === b.name && (a.number === null) === (b.number === null);
  return isAlike && greatCircleKm(a, b) < (a.number === null ? SAME_STREET_KM : SAME_HOUSE_KM);
}

function isRival(best: Reading, other: Reading): boolean {
  const isNear = (): boolean =>
    other.site.name === best.site.name && greatCircleKm(best.site, other.site) < SAME_STREET_KM;
  // The house is there, though under another town's name.
  if (lacksHouse(best) && !lacksHouse(other) && isNear()) return true;
  if (other.doubt > 0 || other.difference > best.difference || (other.fit.hasRemark && !best.fit.hasRemark))
    return false;
  const ahead = Number(best.fit.isTownNamed) - Number(other.fit.isTownNamed);
  if (ahead > 0) return false;
  if (lacksHouse(best) === lacksHouse(other)) return !isSameSite(best.site, other.site);
  // No map has every house, so a street without the number may still be the one that is meant.
  if (other.site.name !== best.site.name) return true;
  return !isNear() && (ahead < 0 || !best.fit.isConfirmed || other.site.townWords !== best.site.townWords);
}

/** Whether the first of these sorted readings may be taken unasked. */
export function isSure([best, ...others]: Reading[]): boolean {
  if (best === undefined || best.doubt > 0) return false;
  if (lacksHouse(best) && best.asked !== undefined && best.site.km > SAME_STREET_KM) return false;
  return !others.some((other): boolean => isRival(best, other));
}
