import type { TruckRecord } from "@haulbid/dispatcher/core/ledger/records";
import { dutiesOf, SLACK_SECONDS, secondsOn } from "../../../world/duties.ts";
import { type Accounts, demand, type UnitAccount } from "./violation.ts";

const MONEY_SLACK = 0.001;

/**
 * The books pay for the duties that were worked: each once, and for its length.
 * A unit that is down learns late that a job has ended, so the time may be out by as long as it was down.
 * One that counted duty by a wrong clock need only pay at the truck's rate for the time that it books.
 * A job that moved no piece is booked with the next report, so after the last one the unit still holds its time.
 */
export function checkWages({ stage, ledger, trucks }: Accounts): void {
  for (const { truck, body } of stage.trucks) {
    const { id, costPerHour = 0, costPerShift = 0 } = truck;
    const { wages, shiftCost, dutySeconds } = ledger.trucks.get(id) as TruckRecord;
    const { outages, misled, store } = trucks.get(id) as UnitAccount;
    const demandNear = (what: string, booked: number, due: number, slack: number): void =>
      demand(
        Math.abs(booked - due) <= slack,
        (): string => `the books have ${booked} for ${what} of ${id}, not ${due}`,
      );
    demandNear("the wages of the booked time", wages, (dutySeconds / 3600) * costPerHour, MONEY_SLACK);
    if (misled.length > 0 || costPerHour + costPerShift === 0) continue;
    const duties = dutiesOf(truck, body.record.busy);
    const last = duties.at(-1)?.at(-1);
    const owed = last && body.record.attempts.includes(last) ? store.load().dutyLog : undefined;
    const downSeconds = outages.reduce((sum, [from, until]): number => sum + until - from, SLACK_SECONDS);
    demandNear("the seconds on duty", dutySeconds + (owed?.unbookedSeconds ?? 0), secondsOn(duties), downSeconds);
    const dutiesBooked = duties.length - (owed?.unbookedDuties ?? 0);
    demandNear("the charges per shift", shiftCost, dutiesBooked * costPerShift, MONEY_SLACK);
  }
}
