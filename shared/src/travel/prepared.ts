import { UserError } from "../input/errors.ts";
import type { MapTravel, WantedLegs } from "./travel.ts";

/** `prepare` for callers that can await: the result of `read`, which runs while the legs are sure to be known. */
export function whenPrepared<Result>(travel: MapTravel, wanted: WantedLegs[], read: () => Result): Promise<Result> {
  return new Promise((resolve, reject): void => {
    travel.prepare(wanted, (failure, why): void => {
      try {
        if (failure !== undefined) throw new UserError(why ?? failure);
        resolve(read());
      } catch (error) {
        reject(error);
      }
    });
  });
}
