import { windowsOf } from "@haulbid/shared/model/windows";
import { evaluate } from "../evaluate.ts";
import { jobOf, type OpenRoute, placeOf, serviceSeconds } from "../route.ts";
import { travel } from "./routes.ts";

// Checks a plan against the rules from its times alone, with none of the planner's arithmetic.

const SLACK = 0.01;

interface Spell {
  from: number;
  until: number;
  driving: boolean;
  /** Where it ends. */
  place?: string;
}

/** What a driver who follows the plan does, and what is wrong with its jobs. */
function spellsOf(open: OpenRoute, faults: string[]): { spells: Spell[]; km: number } {
  const { truck, origin, stops } = open;
  const plan = evaluate(open, travel);
  const homewards = [...plan.homewards];
  const spells: Spell[] = [];
  let [here, docked, km] = [origin.place, origin.docked, 0];
  const drive = (to: typeof here, departure: number) => {
    let [time, left] = [departure, travel.leg(here, to).seconds];
    km += travel.leg(here, to).km;
    for (const { from, until } of plan.pauses) {
      if (from <= time || from >= time + left - SLACK) continue;
      spells.push({ from: time, until: from, driving: true });
      [time, left] = [until, left - (from - time)];
    }
    if (left > 0) spells.push({ from: time, until: time + left, driving: true, place: to.id });
    docked &&= here.id === to.id;
    here = to;
  };
  stops.forEach((stop, index) => {
    const { departure, start } = plan.stops[index];
    if (truck.end && homewards[0] < departure) drive(truck.end, homewards.shift() as number);
    drive(placeOf(stop), departure);
    const setup = docked ? 0 : (here.setup ?? 0);
    spells.push({ from: start - setup, until: start + serviceSeconds(stop), driving: false, place: here.id });
    docked = true;
    if (!windowsOf(jobOf(stop)).some(([opens, closes]) => opens - SLACK <= start && start <= closes + SLACK))
      faults.push("window");
  });
  if (truck.end && homewards.length > 0) drive(truck.end, homewards[0]);
  if (truck.end && spells.length > 0 && here.id !== truck.end.id) faults.push("not home");
  if (spells.some((spell, index) => spell.from < (spells[index - 1]?.until ?? origin.readyAt) - SLACK))
    faults.push("overlap");
  return { spells, km };
}

/** By brute force: each spell is measured back to the last pause that was long enough. */
function breaksHours({ truck: { hours } }: OpenRoute, all: Spell[]): boolean {
  if (!hours) return false;
  const spells = all.filter(({ from, until }) => until > from);
  const pauseBefore = (index: number) =>
    index === 0 ? Infinity : spells[index].from - spells[index - 1].until + SLACK;
  const drivenIn = (first: number, last: number) =>
    spells.slice(first, last + 1).reduce((sum, { from, until, driving }) => sum + (driving ? until - from : 0), 0);
  const [firstHalf, secondHalf] = hours.splitBreak ?? [Infinity, Infinity];
  let [rested, broke] = [0, 0];
  return spells.some(({ until }, index) => {
    const hadHalf = spells.some(
      (_spell, earlier) => earlier > broke && earlier < index && pauseBefore(earlier) >= firstHalf,
    );
    if (pauseBefore(index) >= hours.dailyRest) rested = index;
    if (pauseBefore(index) >= (hadHalf ? secondHalf : hours.break)) broke = index;
    return (
      drivenIn(broke, index) > hours.driveBeforeBreak + SLACK ||
      drivenIn(rested, index) > hours.drivePerDay + SLACK ||
      until - spells[rested].from > hours.dayLength + SLACK
    );
  });
}

function missesSetBreak({ truck }: OpenRoute, duty: Spell[]): boolean {
  return (truck.breaks ?? []).some(({ window: [opens, closes], seconds }) => {
    const isDue = duty[0].from < opens + seconds - SLACK && duty[duty.length - 1].until > closes + SLACK;
    const begins = (index: number) => Math.max(duty[index].until, opens);
    return (
      isDue &&
      !duty
        .slice(1)
        .some((next, index) => begins(index) <= closes + SLACK && next.from - begins(index) >= seconds - SLACK)
    );
  });
}

/** The rules that a fresh driver's plan breaks, and its cost but for lateness. */
export function inspect(open: OpenRoute): { faults: string[]; cost: number } {
  const { truck } = open;
  const faults: string[] = [];
  const { spells, km } = spellsOf(open, faults);
  if (breaksHours(open, spells)) faults.push("hours");
  const inShifts = (truck.shifts ?? [truck.shift ?? [0, Infinity]]).map(([opens, closes]) =>
    spells.filter(({ from, until }) => from >= opens - SLACK && until <= closes + SLACK),
  );
  if (inShifts.flat().length < spells.length) faults.push("shift");
  const sleepsOut = inShifts.some((own) => own.length > 0 && own.at(-1)?.place !== truck.end?.id);
  if (truck.end && !truck.nightsAway && sleepsOut) faults.push("night");

  let cost = km * truck.costPerKm;
  for (const own of inShifts) {
    const begins = [...own.keys()].filter(
      (index) => index === 0 || own[index].from - own[index - 1].until >= (truck.hours?.dailyRest ?? Infinity) - SLACK,
    );
    for (const duty of begins.map((first, index) => own.slice(first, begins[index + 1]))) {
      if (missesSetBreak(open, duty)) faults.push("set break");
      cost +=
        (truck.costPerShift ?? 0) + ((duty[duty.length - 1].until - duty[0].from) / 3600) * (truck.costPerHour ?? 0);
    }
  }
  return { faults, cost };
}
