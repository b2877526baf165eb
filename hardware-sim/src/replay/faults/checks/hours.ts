import type { Scenario } from "../../../scenario/scenario.ts";
import { type Breach, breachesOf } from "../../../world/breaches.ts";
import { SLACK_SECONDS, type Spell } from "../../../world/duties.ts";
import { PATIENCE_SECONDS } from "../../../world/simulated-truck.ts";
import type { Rig } from "../../stage.ts";
import { jobsIn } from "./cargo.ts";
import { type Accounts, demand, type UnitAccount } from "./violation.ts";

/** Something has happened by then that no plan could have allowed for, and that may have cost the truck time. */
function wasHeldUp({ incidents = [] }: Scenario, { truck, body }: Rig, unit: UnitAccount, time: number): boolean {
  return (
    unit.outages.some(([from]): boolean => from <= time) ||
    incidents.some((each): boolean => each.at <= time && (each.kind === "closure" || each.truck === truck.id)) ||
    jobsIn(body.visits).some(({ action }): boolean => action !== "pickup" && action !== "delivery")
  );
}

/** A job that the unit had released, and that the driver could not begin at once. */
function beganLate(spell: Spell, { body }: Rig, { outages }: UnitAccount): boolean {
  const isRestart = (time: number): boolean => outages.some(([, until]): boolean => until === time);
  if (spell.driving) return false;
  if (
    body.record.attempts.includes(spell) &&
    (spell.until - spell.from >= PATIENCE_SECONDS - SLACK_SECONDS || isRestart(spell.until))
  )
    return true;
  return jobsIn(body.visits).some(({ action, start }): boolean => {
    return spell.from <= start && start <= spell.until && (action === "collect" || isRestart(start));
  });
}

/**
 * A lost message, a dead zone or a crash excuses no breach of the hours or of a set break: a driver who loses the unit
 * still stands for the pause last shown, and begins no job. Only these are excused:
 * - any breach, if the unit counted duty or released a task by a wrong clock while that count ran;
 * - the taking over of cargo, which begins when the other truck has put it down, if ever, and not when the unit said;
 * - a job that the unit released as it went down, and that the driver first sees when it is up again;
 * - any breach by a driver who has left the plan by then;
 * - work past the close of a shift, by a truck that was held up or had cargo to hand over or take back.
 */
function isExcused({ rule, spell, since }: Breach, scenario: Scenario, rig: Rig, unit: UnitAccount): boolean {
  if (unit.misled.some(([from, until]): boolean => from <= spell.until && since <= until)) return true;
  if (spell.until >= (unit.driver?.strayedAt ?? Infinity)) return true;
  if (beganLate(spell, rig, unit)) return true;
  return rule === "shift" && spell.from >= since - SLACK_SECONDS && wasHeldUp(scenario, rig, unit, spell.until);
}

/** By what the drivers did: all kept their hours, set breaks and shifts. */
export function checkHours({ stage, trucks }: Accounts): void {
  for (const rig of stage.trucks) {
    const { truck, body } = rig;
    for (const breach of breachesOf(truck, body.record.busy)) {
      const { from, until, driving } = breach.spell;
      demand(
        isExcused(breach, stage.scenario, rig, trucks.get(truck.id) as UnitAccount),
        (): string =>
          `${truck.id} broke its ${breach.rule} by ${driving ? "driving" : "working"} from ${from} to ${until} s`,
      );
    }
  }
}
