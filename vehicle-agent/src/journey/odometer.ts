import type { Place } from "@haulbid/shared/model/place";
import { straightKm } from "@haulbid/shared/travel/direct";
import type { Travel } from "@haulbid/shared/travel/travel";

/** Adds up one drive from the turning points that the truck is seen to head for. */
export class Odometer {
  private km = 0;
  private ahead: Place;

  constructor(public behind: Place) {
    this.ahead = behind;
  }

  headFor(place: Place, travel: Travel): void {
    if (place.id === this.ahead.id) return;
    this.km += this.hopKm(travel);
    this.behind = this.ahead;
    this.ahead = place;
  }

  kmOnArrival(place: Place, travel: Travel): number {
    this.headFor(place, travel);
    return this.km + this.hopKm(travel);
  }

  private hopKm(travel: Travel): number {
    // The truck got there, even if the map knows no road.
    const measured = [travel.leg(this.behind, this.ahead).km, straightKm(this.behind, this.ahead)];
    return measured.find(Number.isFinite) ?? 0;
  }
}
