import type { Place } from "../model/place.ts";
import type { Leg, MapTravel, Motion, Turning, WantedLegs } from "./travel.ts";

/** Travel that works out any leg on the spot, and so has nothing to prepare. */
export abstract class InstantTravel implements MapTravel {
  abstract leg(from: Place, to: Place): Leg;
  abstract nextTurn(from: Place, to: Place): Place;
  abstract turningAhead(motion: Motion, from: Place, to: Place): Turning;

  prepare(_wanted: readonly WantedLegs[], done: () => void): void {
    done();
  }

  problemAt(): undefined {
    return undefined;
  }
}
