import type { TruckRecord } from "@haulbid/dispatcher/core/ledger/records";
import type { Truck } from "@haulbid/shared/model/truck";
import { shiftsOf } from "../../../scenario/scenario-truck.ts";
import { dutiesOf, SLACK_SECONDS, type Spell, secondsOn, shiftAt } from "../../../world/duties.ts";
import { type Accounts, demand, type UnitAccount } from "./violation.ts";

const MONEY_SLACK = 0.001;

/** A unit takes two duties for one if it learns too late that the first has ended, or if that runs far into the night. */
function mayRunTogether(truck: Truck, duties: Spell[][], downSeconds: number): boolean {
  const shifts = shiftsOf(truck);
  return duties.slice(1).some(([next], index): boolean => {
    const last = duties[index].at(-1) as Spell;
    const [shift, learnt] = [shiftAt(truck, last.from), last.until + downSeconds];
    if (shift !== shiftAt(truck, next.from)) return learnt > (shifts[shift][1] + shifts[shift + 1][0]) / 2;
    return next.from - learnt < (truck.hours?.dailyRest ?? 0) - 2 * SLACK_SECONDS;
  });
}

/**
 * The books pay for the duties that were worked: each once, and for its length.
 * A unit that is down learns late that a job has ended, so the time may be out by as long as it was down.
 * One that counted duty by a wrong clock, or by taps that were not true, or may have run two duties together, need only pay its rate for what it books.
 * A job that moved no piece is booked with the next report, so after the last one the unit still holds its time.
 */
export function checkWages({ stage, ledger, trucks }: Accounts): void {
  for (const { truck, body } of stage.trucks) {
    const { id, costPerHour = 0, costPerShift = 0 } = truck;
    const { wages, shiftCost, dutySeconds } = ledger.trucks.get(id) as TruckRecord;
    const { outages, misled, store, driver } = trucks.get(id) as UnitAccount;
    const demandNear = (what: string, booked: number, due: number, slack: number): void =>
      demand(
        Math.abs(booked - due) <= slack,
        (): string => `the books have ${booked} for ${what} of ${id}, not ${due}`,
      );
    demandNear("the wages of the booked time", wages, (dutySeconds / 3600) * costPerHour, MONEY_SLACK);
    if (misled.length > 0 || Number.isFinite(driver?.strayedAt) || costPerHour + costPerShift === 0) continue;
    const duties = dutiesOf(truck, body.record.busy);
    const downSeconds = outages.reduce((sum, [from, until]): number => sum + until - from, SLACK_SECONDS);
    if (mayRunTogether(truck, duties, downSeconds)) continue;
    const last = duties.at(-1)?.at(-1);
    const owed = last && body.record.attempts.includes(last) ? store.load().dutyLog : undefined;
    demandNear("the seconds on duty", dutySeconds + (owed?.unbookedSeconds ?? 0), secondsOn(duties), downSeconds);
    const dutiesBooked = duties.length - (owed?.unbookedDuties ?? 0);
    demandNear("the charges per shift", shiftCost, dutiesBooked * costPerShift, MONEY_SLACK);
  }
}
