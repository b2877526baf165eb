import type { Place } from "@haulbid/shared/model/place";
import { straightKm } from "@haulbid/shared/travel/direct";
import type { Travel } from "@haulbid/shared/travel/travel";

/** Adds up one drive from the turning points that the truck is seen to head for. */
export class Odometer {
  km = 0;
  private ahead: Place;
  /** Of the leg to `ahead`, where it was counted beforehand. */
  private legKm = 0;

  constructor(public behind: Place) {
    this.ahead = behind;
  }

  /** `drivenKm` is the distance since the last call, where the sensors have measured it along the road. */
  headFor(place: Place, travel: Travel, drivenKm?: number): void {
    this.km += drivenKm ?? 0;
    if (place.id === this.ahead.id) return;
    this.behind = this.ahead;
    this.ahead = place;
    if (drivenKm !== undefined) return;
    const leg = travel.leg(this.behind, place);
    // The truck gets there, even if the map knows no road.
    this.legKm = [leg.estimated ? Infinity : leg.km, straightKm(this.behind, place)].find(Number.isFinite) ?? 0;
    this.km += this.legKm;
  }

  /** The truck has not gone on to the point that it was last seen to head for. */
  turnOff(): void {
    this.km -= this.legKm;
    [this.ahead, this.legKm] = [this.behind, 0];
  }
}
