import type { Hours } from "@haulbid/shared/model/hours";
import type { VNode } from "preact";
import type { TruckView } from "../../../../features/trucks/truck-views.ts";
import { nextPause, presentPause } from "../../../pauses.ts";
import { now, today } from "../state/fleet.ts";
import { clockTime, day, duration, midnight, moment, period, timeSpent } from "../text/format.ts";
import { t } from "../text/words.ts";
import { Facts } from "../ui/panel.tsx";
import { Notice } from "../ui/states.tsx";

const MAX_SHIFTS_SHOWN = 3;

export function PauseNotice({ truck }: { truck: TruckView }): VNode | null {
  const [pause, words] = [presentPause(truck, now.value), t().pauses];
  if (!pause) {
    const isHomeward = truck.state === "online" && truck.task?.kind === "drive" && truck.task.forTheNight;
    return isHomeward ? <Notice tone="quiet">{words.forTheNight}</Notice> : null;
  }
  const { kind, until = 0, overdue } = pause;
  if (overdue) return <Notice tone="warn">{words.overdue(words.kinds[kind])}</Notice>;
  const end = until > now.value ? ` ${t().times.closes(moment(until, today.value))}` : "";
  return <Notice tone="quiet">{words.kinds[kind] + end}</Notice>;
}

function Driving({ driven, hours }: { driven: NonNullable<TruckView["driving"]>; hours: Hours }): VNode {
  const words = t().hours;
  const line = (count: keyof typeof driven, limit: number | undefined): VNode => (
    <li>
      <div class={limit && Math.round(driven[count] / 60) > limit / 60 ? "bad" : undefined}>
        <span>{words.driven[count]}</span>
        <span>{limit ? words.outOf(timeSpent(driven[count]), duration(limit)) : timeSpent(driven[count])}</span>
      </div>
    </li>
  );
  return (
    <>
      <ul class="lines close">
        {line("sinceBreak", hours.driveBeforeBreak)}
        {line("today", hours.drivePerDay)}
        {line("thisWeek", hours.drivePerWeek)}
      </ul>
      <p class="hint">{words.drivenHint}</p>
    </>
  );
}

function shiftText([from, until]: [number, number]): string {
  const endDay = midnight(until) === midnight(from) ? "" : `${day(until)} `;
  return `${day(from)} ${clockTime(from)} – ${endDay}${clockTime(until)}`;
}

/** Nothing, for a truck with no hours, shifts or breaks. */
export function WorkingDay({ truck }: { truck: TruckView }): VNode | null {
  const { hours, driving, shift, shifts = shift && [shift], nightsAway } = truck;
  const [pause, words] = [nextPause(truck, now.value), t()];
  if (!hours && !shifts && !pause) return null;
  const ahead = shifts?.filter(([, until]): boolean => until > now.value).slice(0, MAX_SHIFTS_SHOWN);
  return (
    <section aria-label={words.workingDay}>
      <h3>{words.workingDay}</h3>
      {hours && driving && <Driving driven={driving} hours={hours} />}
      <Facts
        wide
        facts={[
          [
            words.pauses.next,
            pause && `${words.pauses.kinds[pause.kind]}, ${period(pause.from, pause.until, today.value)}`,
          ],
          [words.nextShifts, ahead && (ahead.map(shiftText).join("\n") || words.noShiftsLeft)],
        ]}
      />
      {nightsAway && <p class="hint">{words.calendar.nightsAway}</p>}
    </section>
  );
}
