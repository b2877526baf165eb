import type { Pause, Period } from "@haulbid/shared/model/hours";
import type { Place } from "@haulbid/shared/model/place";
import { END_OF_TIME } from "@haulbid/shared/model/windows";
import type { Travel } from "@haulbid/shared/travel/travel";
import { type Departures, goesHomeFirst, mayWaitAnywhere } from "../planning/departure.ts";
import { type Evaluation, evaluate } from "../planning/evaluate.ts";
import { type OpenRoute, placeOf, serviceSeconds } from "../planning/route.ts";

/** A pause that begins so near the end of a drive is taken after it. */
const NEARLY_THERE_SECONDS = 1;

interface Plan {
  route: OpenRoute;
  evaluation: Evaluation;
  planned: Departures;
  /** It lets loads gather. */
  gathers: boolean;
}

interface SettingsOff {
  /** Per stop. */
  departures: number[];
  homewards: number[];
}

function settingsOff({ route, evaluation, planned, gathers }: Plan, travel: Travel): SettingsOff {
  const { origin, stops } = route;
  const { leavesAt, starts } = planned;
  if (stops.length === 0) return { departures: [], homewards: evaluation.homewards.map((): number => leavesAt) };
  if (gathers && mayWaitAnywhere(route)) {
    // Such a truck does its waiting before it drives.
    const endsAt = starts[stops.length - 1] + serviceSeconds(stops[stops.length - 1]);
    return {
      departures: starts.map((start, index) => (index === 0 ? leavesAt : start - evaluation.approachSeconds[index])),
      homewards: evaluation.homewards.map((): number => endsAt),
    };
  }
  const isPutOff = !goesHomeFirst(evaluation) && leavesAt > evaluation.stops[0].departure;
  const timed = isPutOff ? evaluate({ ...route, origin: { ...origin, readyAt: leavesAt } }, travel) : evaluation;
  return { departures: timed.stops.map(({ departure }): number => departure), homewards: timed.homewards };
}

function arrivalAfter(from: number, seconds: number, pauses: Pause[]): number {
  let arrival = from + seconds;
  for (const pause of pauses) {
    if (pause.until > from && pause.from < arrival - NEARLY_THERE_SECONDS)
      arrival += pause.until - Math.max(pause.from, from);
  }
  return arrival;
}

/** When the truck means to be on the road, with any pauses on the way. They end where no road leads on. */
export function plannedDrives(plan: Plan, travel: Travel, underWayAt: number | undefined): Period[] {
  const { truck, origin, stops } = plan.route;
  const { departures, homewards } = settingsOff(plan, travel);
  const legs: [to: Place, from: number][] = [
    ...stops.map((stop, index): [Place, number] => [placeOf(stop), departures[index]]),
    ...homewards.map((time): [Place, number] => [truck.end as Place, time]),
  ];
  const drives: Period[] = [];
  const add = (setsOff: number, seconds: number, drivesOn = false): void => {
    if (!(seconds > 0)) return;
    const last = drives.at(-1);
    const from = Math.max(setsOff, last?.[1] ?? 0);
    const until = arrivalAfter(from, seconds, plan.planned.pauses);
    if (last && drivesOn && from - last[1] < NEARLY_THERE_SECONDS) last[1] = until;
    else drives.push([from, until]);
  };
  if (underWayAt !== undefined) add(underWayAt, origin.readyAt - underWayAt);
  let here = origin.place;
  for (const [to, from] of legs.filter(([, time]) => Number.isFinite(time)).sort((a, b): number => a[1] - b[1])) {
    const seconds = here.id === to.id ? 0 : travel.leg(here, to).seconds;
    if (seconds === Infinity) break;
    add(from, seconds, underWayAt !== undefined && here === origin.place);
    here = to;
  }
  return drives.filter(([, until]): boolean => until < END_OF_TIME);
}
