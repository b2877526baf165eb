import { UserError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { validate } from "@haulbid/shared/input/validate";
import { type Place, placeSchema } from "@haulbid/shared/model/place";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import type { Leg, MapTravel, RoadMap } from "@haulbid/shared/travel/travel";

/** Answers what users type. Where there is no route, it rejects with a `UserError` that says why. */
export class RouteQueries {
  constructor(
    private readonly map: RoadMap,
    private readonly travel: MapTravel,
    private readonly heading: number | undefined,
  ) {}

  async forLine(line: string): Promise<Leg> {
    const words = line.trim().replace(/,\s+/g, ",").split(/\s+/);
    if (words.length !== 2) throw new UserError('A line needs two points, as in "42.5075,1.5218 42.5672,1.5998".');
    return this.between(words[0], words[1]);
  }

  async between(fromText: string, toText: string): Promise<Leg> {
    const { travel, heading } = this;
    const from = { ...this.placeFor(fromText, "from"), heading };
    const to = this.placeFor(toText, "to");
    return whenPrepared(travel, [{ from: [from], to: [to] }], (): Leg => {
      const leg = travel.leg(from, to);
      if (leg.km < Infinity) return leg;
      const culprit = [to, from].find((place): boolean => travel.problemAt(place) !== undefined);
      if (culprit) throw new UserError(`No route: ${culprit.id} ${textOf(travel.problemAt(culprit) as Reason)}.`);
      throw new UserError(`No route: no road open to this vehicle leads from ${from.id} to ${to.id}.`);
    });
  }

  private placeFor(text: string, field: string): Place {
    return validate(placeSchema, findPlace(this.map, parsePlace(text), field), field);
  }
}
