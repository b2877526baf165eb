import type { Place } from "@haulbid/shared/model/place";
import { FieldError, type VroomStep } from "./vroom-schema.ts";

type Location = [lon: number, lat: number];

interface Site {
  location?: Location;
  isStart: boolean;
  steps: { field: string; step: VroomStep }[];
}

/** Gathers the matrix rows that a VROOM file uses; each becomes a place named after its index. */
export class VroomPlaces {
  private readonly sites = new Map<number, Site>();

  constructor(private readonly matrixSize: number) {}

  get indices(): number[] {
    return [...this.sites.keys()];
  }

  /** Returns the place's id. */
  add(field: string, index: number | undefined, location: Location | undefined, use?: "start" | VroomStep): string {
    if (index === undefined) throw new FieldError(field, "is missing; give the place's row in the matrix");
    if (index >= this.matrixSize) throw new FieldError(field, `must be below ${this.matrixSize}, the matrix's size`);
    const site = this.sites.get(index) ?? { isStart: false, steps: [] };
    site.location ??= location;
    if (use === "start") site.isStart = true;
    else if (use) site.steps.push({ field: field.replace(/location_index$/, "setup"), step: use });
    this.sites.set(index, site);
    return String(index);
  }

  /**
   * VROOM begins a setup within the task's window, and haulbid ahead of it. For a task that is alone at its place,
   * counting the setup as service gives VROOM's timing exactly.
   */
  private sharesSetup(index: number): boolean {
    const { isStart, steps } = this.sites.get(index) as Site;
    return isStart || steps.length > 1;
  }

  places(): Place[] {
    const locations = [...this.sites.values()].map(({ location }): Location | undefined => location);
    // Converted benchmarks hold x and y where the coordinates belong.
    const onGlobe = locations.every((at): boolean => !at || (Math.abs(at[0]) <= 180 && Math.abs(at[1]) <= 90));
    return [...this.sites].map(([index, { location: at }]): Place => {
      const position = at && (onGlobe ? { lon: at[0], lat: at[1] } : { x: at[0], y: at[1] });
      return { id: String(index), ...position, setup: this.setupAt(index) || undefined };
    });
  }

  private setupAt(index: number): number {
    const [first, ...others] = (this.sites.get(index) as Site).steps;
    const odd = others.find(({ step }): boolean => step.setup !== first.step.setup);
    if (odd) {
      const fix = `make it ${first.step.setup}, as ${first.field} is`;
      throw new FieldError(odd.field, `haulbid has no different setups at one place; ${fix}`);
    }
    return first && this.sharesSetup(index) ? first.step.setup : 0;
  }
}
