import type { SettingEdit } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Travel, WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey } from "../journey/journey.ts";
import { placesOf } from "../journey/lookups.ts";
import type { Terms } from "../link/terms.ts";
import { evaluate } from "../planning/evaluate.ts";
import { shed } from "../planning/refit.ts";
import type { OpenRoute } from "../planning/route.ts";
import { cargoOf } from "../planning/rules/load.ts";
import { type Salvage, salvage } from "../planning/salvage.ts";
import type { OfficeEdits } from "../store/agent-store.ts";

type PlannedFor = NonNullable<OfficeEdits["plannedFor"]>;

const RETRY_MS = 30_000;

function missedBy(route: OpenRoute, travel: Travel): number {
  const { missedSeconds } = evaluate(route, travel);
  return Number.isFinite(missedSeconds) ? missedSeconds : 0;
}

/** `shed` judges both trucks on one travel, so what other roads or another start of the day cost is given back after it. */
function refitted(route: OpenRoute, { truck, missedSeconds }: PlannedFor, travel: Travel): Salvage {
  const first = shed({ ...route, truck }, route, travel);
  const excused = Math.max(missedSeconds, missedBy({ ...route, stops: cargoOf(route.stops) }, travel));
  const { stops, lost } = salvage({ ...route, stops: first.stops }, travel, excused);
  const why = because("truck.unfit-after-change");
  return { stops, lost: [...first.lost, ...lost.map(({ pickup }) => ({ pickup, why }))] };
}

/** Takes over the office's edits of the truck, and gives back the work that no longer fits once the new legs are known. */
export class Refitting implements Behaviour {
  private readonly retry: Alarm;
  private readonly tidying: Alarm;

  constructor(
    private readonly context: Uses<"truck" | "travel" | "clock" | "log" | "mailbox" | "logbook">,
    private readonly terms: Pick<Terms, "after" | "standing">,
    private readonly journey: Pick<Journey, "forAward">,
    private readonly tray: Pick<InTray, "add">,
    private readonly greet: () => void,
  ) {
    this.retry = new Alarm(context.clock);
    this.tidying = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { edits } = this.context.logbook.state;
    if (edits) this.tidying.setAfterMs(0, (): void => this.forgetOvertaken());
    if (edits?.plannedFor) this.retry.setAfterMs(0, (): void => this.refit());
    return [(): void => this.retry.clear(), (): void => this.tidying.clear()];
  }

  take(letter: SettingEdit[]): void {
    const { logbook, mailbox, truck, travel, log } = this.context;
    const edits = this.terms.after(letter);
    if (!edits) return;
    const route = this.journey.forAward()?.open;
    const planned = { truck: truck(), missedSeconds: route ? missedBy(route, travel()) : 0 };
    const plannedFor = logbook.state.stops.length > 0 ? (logbook.state.edits?.plannedFor ?? planned) : undefined;
    logbook.setEdits({ ...edits, plannedFor });
    mailbox.afterCommit((): void => {
      log.info({ fields: edits.fields.map(({ field }) => field) }, "took over the office's edit of its settings");
      this.greet();
      this.refit();
    });
  }

  /** Or an edit would come back if the file were changed back. */
  private forgetOvertaken(): void {
    const { logbook } = this.context;
    const edits = logbook.state.edits as OfficeEdits;
    const fields = this.terms.standing(edits.fields);
    if (fields.length < edits.fields.length) logbook.setEdits({ ...edits, fields });
  }

  private refit(): void {
    const { logbook, travel } = this.context;
    if (!logbook.state.edits?.plannedFor) return;
    // It may have no position yet, or its map or its card may fail.
    this.retry.setAfterMs(RETRY_MS, (): void => this.refit());
    const wanted = (): WantedLegs[] => {
      const route = this.journey.forAward()?.open;
      return route ? [{ from: placesOf(route), to: placesOf(route).slice(1) }] : [];
    };
    this.tray.add(wanted, (failure): void => {
      const [route, { edits }] = [this.journey.forAward()?.open, logbook.state];
      if (!route || !edits?.plannedFor || failure !== undefined) return;
      logbook.setEdits({ ...edits, plannedFor: undefined }, refitted(route, edits.plannedFor, travel()));
      this.retry.clear();
    });
  }
}
