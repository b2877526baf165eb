import type { Details } from "@haulbid/shared/model/details";
import { customerOrder } from "@haulbid/shared/model/follow-on";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import type { RouteStop } from "../route-stop.ts";
import type { AgentStore } from "../store/agent-store.ts";

function refersTo(stops: RouteStop[], order: string): boolean {
  return stops.some((stop): boolean => customerOrder(stop.order) === order);
}

/** The details of the customers' orders on the route. They are kept apart from the stops, which other trucks get to see. */
export class OrderDetails {
  private readonly stored: Map<string, Details>;

  constructor(
    private readonly store: Pick<AgentStore, "loadDetails" | "saveDetails">,
    private readonly mailbox: Pick<Mailbox<Report>, "transact" | "afterCommit">,
  ) {
    this.stored = store.loadDetails();
  }

  of(stop: RouteStop): Details | undefined {
    return this.stored.get(customerOrder(stop.order));
  }

  /** The work may be done or given back by the time that its details come. Returns whether they replace others. */
  set(order: string, details: Details, stops: RouteStop[]): boolean {
    const known = this.stored.get(order);
    if (JSON.stringify(details) === JSON.stringify(known) || !refersTo(stops, order)) return false;
    this.write(order, details);
    return known !== undefined;
  }

  keepOnlyFor(stops: RouteStop[]): void {
    for (const order of this.stored.keys()) if (!refersTo(stops, order)) this.write(order, undefined);
  }

  private write(order: string, details: Details | undefined): void {
    this.mailbox.transact((): void => {
      this.store.saveDetails(order, details);
      this.mailbox.afterCommit(
        (): void => void (details ? this.stored.set(order, details) : this.stored.delete(order)),
      );
    });
  }
}
