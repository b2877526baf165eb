import type { Period } from "@haulbid/shared/model/hours";
import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY } from "@haulbid/shared/runtime/database";
import { Agent } from "@haulbid/vehicle-agent/agent";
import type { AgentContext } from "@haulbid/vehicle-agent/context";
import { UnitClock } from "@haulbid/vehicle-agent/link/unit-clock";
import { InlineSearcher } from "@haulbid/vehicle-agent/market/searcher";
import type { AgentStore } from "@haulbid/vehicle-agent/store/agent-store";
import { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { SLACK_SECONDS } from "../../world/duties.ts";
import { STRICT_LOG } from "../replay.ts";
import type { Rig, Stage } from "../stage.ts";
import type { UnitAccount } from "./checks/violation.ts";
import type { FaultPlan } from "./fault-plan.ts";
import type { FaultyNetwork } from "./faulty-network.ts";
import type { Program, Run } from "./party.ts";
import type { WaywardDriver } from "./wayward-driver.ts";

const POSITION_EVERY_MS = 240_000;
/** Long enough for the dispatcher to ask every quiet truck once more. */
const POSITIONS_AFTER_CALM_SECONDS = 900;

function shifted(clock: Clock, seconds: number): Clock {
  return {
    now: (): number => clock.now() + seconds,
    at: (time, turn, task): Cancel => clock.at(time - seconds, turn, task),
    afterMs: (ms, task): Cancel => clock.afterMs(ms, task),
  };
}

/** A truck's unit in a replay with faults. Only its SQLite store outlives a crash. */
export class FaultyUnit implements Program, UnitAccount {
  readonly searcher = new InlineSearcher();
  readonly store: SqliteAgentStore;
  readonly outages: Period[] = [];
  readonly misled: Period[] = [];

  constructor(
    private readonly rig: Rig,
    private readonly world: { stage: Stage; network: FaultyNetwork; plan: FaultPlan; trades: boolean },
    readonly driver?: WaywardDriver,
  ) {
    this.store = new SqliteAgentStore(IN_MEMORY, rig.truck.id);
  }

  boot(run: Run): void {
    const { stage, plan, trades } = this.world;
    const outage = this.outages.at(-1);
    if (outage) outage[1] = stage.clock.now();
    const store: AgentStore = Object.create(this.store, { mail: { value: run.mail(this.store.mail) } });
    const clock = this.bootClock(run);
    const searcher = trades ? this.searcher : undefined;
    const parts = { map: stage.map, kgPer: {}, settleMs: 0, clock, bus: run.bus, log: STRICT_LOG, store, searcher };
    const agent = new Agent({ ...parts, truck: this.rig.terms, cab: this.driver && "attended" });
    this.watchForWrongTimes(agent.context);
    this.rig.seat.connect(agent, run.step);
    agent.start();
    const sendPosition = (): void => {
      run.bus.send("position", { time: clock.now(), problems: [] });
      if (stage.clock.now() < plan.calmAt + POSITIONS_AFTER_CALM_SECONDS)
        clock.afterMs(POSITION_EVERY_MS, sendPosition);
    };
    if (plan.calmAt > 0) clock.afterMs(POSITION_EVERY_MS, sendPosition);
  }

  crashed(): void {
    this.outages.push([this.world.stage.clock.now(), Infinity]);
  }

  lastWill(): void {
    this.world.network.publish(this.rig.truck.id, "presence", { online: false, unit: this.store.mail.stream });
  }

  private watchForWrongTimes({ logbook, clock }: AgentContext): void {
    let before = logbook.state;
    logbook.changed.on((): void => {
      const [{ task, dutyLog, dockedAt }, now] = [logbook.state, this.world.stage.clock.now()];
      // A setup is counted from the arrival.
      const hasArrived = dockedAt !== undefined && dockedAt !== before.dockedAt;
      const isTimed = dutyLog !== before.dutyLog || hasArrived || (task !== before.task && task.kind !== "wait");
      if (isTimed && Math.abs(clock.now() - now) > SLACK_SECONDS) this.misled.push([now, Math.max(now, clock.now())]);
      before = logbook.state;
    });
  }

  /** With no clock battery it may start hours out, until the dispatcher answers or GPS has a fix. */
  private bootClock(run: Run): Clock {
    const { stage, plan } = this.world;
    if (!plan.strikes("wrongClock")) return new UnitClock(run.timers(stage.clock));
    const error = plan.seconds(1, 36_000) * plan.random.pick([-1, -1, 1]);
    const clock = new UnitClock(run.timers(shifted(stage.clock, Math.max(error, -stage.clock.now()))));
    clock.afterMs(1000 * plan.seconds(1, 300), (): void => clock.hearGps(stage.clock.now()));
    return clock;
  }
}
