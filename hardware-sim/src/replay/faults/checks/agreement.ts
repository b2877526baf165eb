import { inState } from "@haulbid/dispatcher/core/ledger/part-table";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { cargoOf } from "@haulbid/vehicle-agent/planning/rules/load";
import type { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import type { DoneJob } from "../../../scenario/outcome.ts";
import { cargoAfter, jobsIn } from "./cargo.ts";
import { type Accounts, demand } from "./violation.ts";

const listed = (items: unknown[][]): string =>
  items
    .map((item): string => item.join(" "))
    .sort()
    .join(", ");

function demandSame(what: string, ledger: string, other: string, by: string): void {
  demand(ledger === other, (): string => `${what}: the ledger has [${ledger}], and ${by} [${other}]`);
}

/** Once things are calm, no letter waits, and the ledger, the trucks' stores and their real cargo agree. */
export function checkAgreement({ stage, ledger, trucks }: Accounts): void {
  for (const { truck, body } of stage.trucks) {
    const { id } = truck;
    const store = trucks.get(id)?.store as SqliteAgentStore;
    const letters = ledger.mailbox.unacknowledged(id) + store.mail.unacknowledged(DISPATCHER, 1).length;
    demand(letters === 0, (): string => `letters to or from ${id} were never acknowledged`);

    const { stops, condition } = store.load();
    const [parts, cargo] = [ledger.parts.ofTruck(id), cargoOf(stops)];
    const booked = parts.map((part): unknown[] => [part.id, part.pieces, part.state]);
    const routed = stops
      .filter(({ action }): boolean => action === "delivery")
      .map((stop): unknown[] => [stop.part, stop.pieces, cargo.includes(stop) ? "aboard" : "awarded"]);
    demandSame(`the parts of ${id}`, listed(booked), listed(routed), "its route");
    demandSame(`the condition of ${id}`, String(ledger.trucks.get(id)?.condition), condition, "its store");

    const loadings = inState(parts, "aboard").map(
      ({ order, pieces }): DoneJob => ({ order: ledger.rootOf(order), action: "pickup", pieces, start: 0 }),
    );
    demandSame(
      `the cargo of ${id}`,
      listed([...cargoAfter(loadings)]),
      listed([...cargoAfter(jobsIn(body.visits))]),
      "on board are",
    );
  }
}
