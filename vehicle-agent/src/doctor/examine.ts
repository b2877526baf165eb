import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { NotRunningError } from "../cab/cab-socket.ts";
import { askStatus, describePage, type UnitStatus } from "../cab/unit-status.ts";
import { readSettings, type Settings } from "../settings.ts";
import { checkBroker } from "./broker-check.ts";
import { checkClock } from "./clock-check.ts";
import { checkDatabase } from "./database-check.ts";
import { type Finding, failure, ok, warning } from "./finding.ts";
import { checkMap } from "./map-check.ts";
import { deviceOf, PortNames } from "./port-names.ts";
import type { ProbeOptions } from "./probe.ts";
import { judgeGps, judgeScale, tryGps, tryScale } from "./sensor-checks.ts";
import { type Sensors, survey } from "./survey.ts";

export interface Examination extends ProbeOptions {
  config?: string;
  /** Where the system shows its devices. */
  devices: string;
  /** The ports to identify, in place of all USB adapters. */
  ports?: string[];
}

export interface Diagnosis {
  findings: Finding[];
  /** Settings for the sensors that were found and are not in use. */
  suggested: Sensors;
}

const NO_PORTS = "No USB serial adapter is plugged in. Plug in the GPS, or name a built-in port with --port.";
const NO_GPS = 'None was found. Plug it in; or if gpsd has it, set "gps": { "gpsd": {} } in the settings.';

/** A running agent holds the ports, so it is asked what they say. */
async function checkSensors(
  { gps, scale, timeZone }: Sensors & Pick<Settings, "timeZone">,
  listenSeconds: number,
  status?: UnitStatus,
): Promise<{ findings: Finding[]; fix?: UnitStatus["gps"]["reading"] }> {
  let fixCameAt = 0;
  const readGps = async (): Promise<UnitStatus["gps"]> => {
    const state = gps ? (status?.gps ?? (await tryGps(gps, listenSeconds))) : { problem: NO_GPS };
    fixCameAt = Date.now() / 1000;
    return state;
  };
  const [position, weight] = await Promise.all([readGps(), scale && (status?.scale ?? tryScale(scale, listenSeconds))]);
  const weighing = weight ? judgeScale(weight) : ok("scale", "None is known, so the driver confirms each job.");
  return {
    findings: [judgeGps(position), weighing, checkClock(position.reading, fixCameAt, timeZone)],
    fix: position.reading,
  };
}

async function examineBareUnit(options: Examination, names: PortNames, settings: Finding): Promise<Diagnosis> {
  const paths = options.ports ?? names.usbPorts();
  const { findings, found } = await survey(paths, names, options);
  if (paths.length === 0) findings.push(failure("ports", NO_PORTS));
  const sensors = await checkSensors(found, options.listenSeconds);
  return { findings: [settings, ...findings, ...sensors.findings], suggested: found };
}

async function findAgent({ database }: Settings): Promise<{ finding: Finding; status?: UnitStatus }> {
  try {
    return { status: await askStatus(database), finding: ok("agent", "It is running, so doctor asks it.") };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (!(error instanceof NotRunningError)) return { finding: failure("agent", error.message) };
    const start = "Start it with `sudo systemctl start haulbid-agent`, or `haulbid-agent run`.";
    return { finding: warning("agent", `It is not running. ${start}`) };
  }
}

function checkPortName(sensor: keyof Sensors, port: string | undefined, names: PortNames): Finding[] {
  if (!port || names.lasting(port) === port) return [];
  return [warning("ports", `${port} may change at a reboot. Set ${sensor}.port to ${names.lasting(port)}`)];
}

function checkPage({ page }: UnitStatus, { cab }: Settings): Finding {
  if ("problem" in page) return failure("page", page.problem);
  if (cab.port === 0 || cab.port === page.port) return ok("page", describePage(page));
  return warning("page", `Port ${cab.port} was taken; set cab.port to a free one. ${describePage(page)}`);
}

async function examineTruck(options: Examination, names: PortNames, settings: Settings): Promise<Diagnosis> {
  const { finding, status } = await findAgent(settings);
  const findings = [ok("settings", `${options.config} is for the truck ${settings.id}.`), finding];
  // An agent that cannot be asked may still hold the ports.
  if (finding.status === "failure") return { findings, suggested: {} };
  const [sensors, broker] = await Promise.all([
    checkSensors(settings, options.listenSeconds, status),
    checkBroker(settings, status?.uplink),
  ]);

  const hasFailed = (sensor: keyof Sensors): boolean =>
    sensors.findings.some((one): boolean => one.check === sensor && one.status === "failure");
  const kinds = ["gps", "scale"] as const;
  const taken = kinds.flatMap((sensor): string | [] => {
    const port = settings[sensor]?.port;
    return port && (status || !hasFailed(sensor)) ? deviceOf(port) : [];
  });
  // Strange devices are disturbed only when a sensor is missing, or on request.
  const others = options.ports ?? (kinds.some(hasFailed) ? names.usbPorts() : []);
  const free = others.filter((path): boolean => !taken.includes(deviceOf(path)));
  const ports = await survey(free, names, options);

  // A sensor that fails may be on another port altogether.
  for (const sensor of kinds) {
    if (!hasFailed(sensor)) findings.push(...checkPortName(sensor, settings[sensor]?.port, names));
  }
  findings.push(...ports.findings, ...sensors.findings);
  findings.push(await checkMap(settings, sensors.fix), checkDatabase(settings.database, settings.id), broker);
  if (status) findings.push(checkPage(status, settings));
  return { findings, suggested: ports.found };
}

export function examine(options: Examination): Promise<Diagnosis> {
  const names = new PortNames(options.devices);
  if (options.config === undefined) {
    const advice = "None were given. Add --config FILE to check the map, the database and the broker too.";
    return examineBareUnit(options, names, warning("settings", advice));
  }
  try {
    return examineTruck(options, names, readSettings(options.config));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return examineBareUnit(options, names, failure("settings", messageOf(error)));
  }
}
