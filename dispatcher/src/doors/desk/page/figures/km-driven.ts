import type { Figures } from "../../../../features/trucks/figures.ts";

/** With the drives under way. */
export function kmDriven({ km, kmUnderWay = 0 }: Figures): number {
  return km + kmUnderWay;
}
