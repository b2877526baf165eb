import { isSameSetting } from "@haulbid/shared/model/truck-edits";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { because } from "@haulbid/shared/reasons/reason";
import { fieldsInWords, settingsRecordOf, wantedSettings } from "../../../core/ledger/settings-entries.ts";
import type { AccessContext } from "../../access/access.ts";
import type { AddressContext } from "../../addresses/addresses.ts";
import { askOutsideForAll } from "../../addresses/asking-outside.ts";
import { allHosts, hostOf } from "../../hosts/host-table.ts";
import { requireHost } from "../../hosts/hosted-trucks.ts";
import { isNamedPlace } from "../../places/saved-places.ts";
import { truckAdd } from "../../trucks/membership.ts";
import { endForAgent } from "../../trucks/settings-file.ts";
import { columnFor, Fault } from "../fault.ts";
import { importRows } from "../importing.ts";
import type { Findings, ImportReport, Reading } from "../report.ts";
import type { SheetTruck } from "./read-fleet.ts";
import { truckPlace, wantedBase } from "./truck-places.ts";

type Context = AccessContext & AddressContext;
type Shown = { truck: TruckSettings };
type Unit = { map?: string; host?: string };
type Added = Omit<ReturnType<typeof truckAdd.run>, "added"> & Pick<Unit, "host">;

export interface FleetReport extends ImportReport<Shown> {
  /** The new trucks. Once they are imported, each has what `truck.add` gives for it. */
  trucks: Added[];
}

/** Throws if it is known otherwise. What the row leaves empty may be anything. */
function isKnown(context: Context, { truck, given, hasUnit }: SheetTruck, findings: Findings): boolean {
  const { ledger } = context;
  if (ledger.trucks.get(truck.id)?.retiredAt !== null) return false;
  if (hasUnit === (hostOf(ledger, truck.id) !== undefined))
    throw new Fault("conflict", because("fleet-list.unit-differs"), {
      ...columnFor(findings, "hasUnit"),
      value: truck.id,
    });
  const kept = wantedSettings(settingsRecordOf(ledger, truck.id));
  const isSame = (field: keyof TruckSettings): boolean =>
    isSameSetting(field === "vehicle" ? { ...kept.vehicle, ...truck.vehicle } : truck[field], kept[field]);
  const others = given.filter((field): boolean => !isSame(field));
  if (others.length === 0) return true;
  const why = because("fleet-list.truck-differs", { fields: fieldsInWords(others) });
  throw new Fault("conflict", why, { ...columnFor(findings, "id"), value: truck.id });
}

/** With a host and no column that tells, no truck has a unit. A fleet's only host need not be named. */
function unitOf({ ledger }: Context, { hasUnit }: SheetTruck, findings: Findings, { map, host }: Unit): Unit {
  const where = columnFor(findings, "hasUnit");
  if (where.column === undefined ? host === undefined : hasUnit !== false) return { map };
  const hosts = host === undefined ? allHosts(ledger).map(({ id }): string => id) : [host];
  if (hosts.length === 1) return { host: hosts[0] };
  throw new Fault("value", because(hosts.length > 0 ? "fleet-list.which-host" : "fleet-list.no-host"), where);
}

export async function importFleet(
  context: Context,
  reading: Reading<SheetTruck>,
  { check, map, host }: Unit & { check: boolean },
): Promise<FleetReport> {
  if (host !== undefined) requireHost(context.ledger, host, "host");
  const bases = reading.rows.map(({ item }): unknown => wantedBase(context, item));
  await askOutsideForAll(
    context,
    bases.filter((base): base is string => typeof base === "string" && !isNamedPlace(context, base)),
  );
  let trucks: Added[] = [];
  const prepare = (item: SheetTruck): object | undefined => {
    const base = wantedBase(context, item);
    const place = base === undefined ? undefined : truckPlace(context, base, "base", reading);
    const end = place && typeof base === "string" ? endForAgent(context.map, place) : base;
    if (isKnown(context, { ...item, truck: { ...item.truck, end } }, reading)) return undefined;
    const unit = unitOf(context, item, reading, { map, host });
    trucks.push({ id: item.truck.id, host: unit.host });
    return { ...item.truck, end: base, ...unit };
  };
  const store = (entries: object[]): number => {
    context.ledger.transact((): void => {
      trucks = entries.flatMap((entry): Added | [] => {
        const { added, ...result } = truckAdd.run(context, truckAdd.args.parse(entry));
        return added ? { ...result, host: hostOf(context.ledger, result.id) } : [];
      });
    });
    return trucks.length;
  };
  const show = (item: SheetTruck): Shown => ({ truck: { ...item.truck, end: wantedBase(context, item) } });
  const report = await importRows(reading, { prepare, show, store }, check);
  return { ...report, trucks };
}
