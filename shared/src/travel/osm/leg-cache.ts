import type { Place } from "../../model/place.ts";
import type { Leg } from "../travel.ts";
import { RecentCache } from "./recent-cache.ts";

const SHARE_FOR_MOVING = 0.1;

/** Legs from a moving truck are of use for seconds. They are kept apart, so that they push out no others. */
export class LegCache {
  private readonly standing: RecentCache<Leg>;
  private readonly moving: RecentCache<Leg>;

  constructor(limit: number) {
    this.standing = new RecentCache(limit * (1 - SHARE_FOR_MOVING));
    this.moving = new RecentCache(limit * SHARE_FOR_MOVING);
  }

  get(from: Place, key: string): Leg | undefined {
    return this.cacheFor(from).get(key);
  }

  set(from: Place, key: string, leg: Leg): void {
    this.cacheFor(from).set(key, leg);
  }

  private cacheFor({ heading }: Place): RecentCache<Leg> {
    return heading === undefined ? this.standing : this.moving;
  }
}
