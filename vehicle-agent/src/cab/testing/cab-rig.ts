import type { Order } from "@haulbid/shared/model/order";
import { DISPATCHER_ABILITIES } from "@haulbid/shared/protocol/abilities";
import { pallets, SensedTruck, YARD } from "../../journey/testing/sensed-truck.ts";
import { jobKey } from "../../route-stop.ts";
import { cabView } from "../cab-view.ts";
import { type DriverReport, takeReport } from "../driver-reports.ts";
import type { CabView } from "../view.ts";

/** A sensed truck as its driver's page sees it. */
export class CabRig extends SensedTruck {
  /** At the yard, with these orders on its route and the sign about them read. */
  static sentOut(orders: Order[] = [pallets("a", 3)], options?: ConstructorParameters<typeof SensedTruck>[0]): CabRig {
    const truck = new CabRig(options);
    const { logbook } = truck.agent.context;
    logbook.noteDispatcher([...DISPATCHER_ABILITIES]);
    truck.stand(YARD, 1);
    truck.assign(...orders);
    logbook.acknowledge(logbook.state.news?.change ?? 0);
    return truck;
  }

  get view(): CabView {
    return cabView(this.agent, { gps: {}, scale: {}, uplink: { waitingReports: 0 } }, this.feed.doubt);
  }

  get route(): string[] {
    return this.state.stops.map(jobKey);
  }

  /** What it has reported of its cargo, such as "loaded 3 a". */
  get cargoReports(): string[] {
    return this.reports.flatMap((report) =>
      "pieces" in report ? `${report.kind} ${report.pieces} ${report.part}` : [],
    );
  }

  async say(report: DriverReport): Promise<object> {
    const result = await takeReport(this.agent, report);
    this.wait(0.01);
    return result;
  }
}
