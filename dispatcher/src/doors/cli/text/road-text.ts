import type { ClosedRoad, ListedRoad } from "@haulbid/shared/protocol/roads";
import { type Line, table } from "./layout.ts";
import { joined, moment } from "./wording.ts";

function pointText({ lat, lon }: Pick<ClosedRoad, "lat" | "lon">): string {
  return lat === undefined || lon === undefined ? "" : `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

export function roadName(road: ClosedRoad): string {
  return joined([road.name ?? road.road ?? "a road", pointText(road)], " at ");
}

/** The two ends of each side that a closure closes. */
export function stretchLines({ stretch = [] }: ListedRoad): Line[] {
  return stretch.map((line, side): Line => {
    const [from, to] = [line[0], line[line.length - 1]].map(([lon, lat]): string => pointText({ lat, lon }));
    return [`${side === 0 ? "From" : "And its other side, from"} ${from} to ${to}.`];
  });
}

export function untilText({ until }: ClosedRoad, now: number): string {
  return until === undefined ? "for good" : `until ${moment(until, now)}`;
}

export function roadTable(roads: ClosedRoad[], now: number, width: number): Line[] {
  return table<ClosedRoad>(
    [
      { title: "ROAD", cell: ({ id }): string => id },
      { title: "NAME", cell: ({ id, name = id }): string => (name === id ? "" : name) },
      { title: "AT", cell: pointText },
      { title: "CLOSED", cell: (road): string => untilText(road, now) },
      { title: "REPORTED BY", optional: true, cell: ({ by = "" }): string => by },
    ],
    roads,
    width,
  );
}
