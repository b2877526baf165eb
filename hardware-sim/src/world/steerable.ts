import { between, greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Place, placeAt, positionOf } from "@haulbid/shared/model/place";
import { GreatCircleTravel } from "@haulbid/shared/travel/direct";
import type { Leg, Travel, Turning } from "@haulbid/shared/travel/travel";

const HOP_KM = 0.25;

/** With no map an agent may divert its truck anywhere, so the driver goes in short hops and can turn after each. */
export function steerable(travel: Travel): Travel {
  if (!(travel instanceof GreatCircleTravel)) return travel;
  return {
    leg: (from, to): Leg => travel.leg(from, to),
    turningAhead: (motion): Turning => travel.turningAhead(motion),
    nextTurn(from, to): Place {
      const [start, end] = [positionOf(from), positionOf(to)] as LatLon[];
      const km = greatCircleKm(start, end);
      return km < 2 * HOP_KM ? to : placeAt(between(start, end, HOP_KM / km));
    },
  };
}
