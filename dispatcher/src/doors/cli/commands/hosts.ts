import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { addDataCommand, portOption } from "../options.ts";

const hosts = (): Promise<typeof import("../actions/hosts.ts")> => import("../actions/hosts.ts");
const links = (): Promise<typeof import("../actions/driver-links.ts")> => import("../actions/driver-links.ts");

function addLinkCommands(truck: Command): void {
  addDataCommand(
    truck,
    "link <id>",
    "Show a hosted truck's link for its driver, with a QR code, and the address for its tracker",
    "haulbid truck link sub1",
  ).action(async (id, flags): Promise<void> => (await links()).showLink(id, flags));
  addDataCommand(
    truck,
    "unlink <id>",
    "Withdraw a hosted truck's link and its tracker's address; `truck link` then gives new ones",
    "haulbid truck unlink sub1",
  )
    .addOption(new Option("--only <which>", "withdraw only this one").choices(["page", "tracker"]))
    .action(async (id, flags): Promise<void> => (await links()).withdrawLink(id, flags));
}

/** Call it once the truck's commands are there. */
export function addHostCommands(program: Command): void {
  addLinkCommands(program.commands.find((command): boolean => command.name() === "truck") as Command);
  const host = addCommand(program, "host", "Set up the hosts that run trucks with no unit", "haulbid host list");
  addDataCommand(
    host,
    "add <id>",
    "Add a host, and write the one file that `haulbid-agent host` needs",
    "haulbid host add office --url https://trucks.example.com --tls-cert fullchain.pem --tls-key key.pem --map map",
    "haulbid host add office --url https://trucks.example.com    # behind a proxy",
  )
    .option("--url <address>", "where phones reach it (default: only this machine does)")
    .option("--tls-cert <file>", "its certificate chain, in PEM; with none, a proxy must give HTTPS")
    .option("--tls-key <file>", "that certificate's key")
    .option("--listen <address>", "to listen on (default: 0.0.0.0 with a certificate, or else 127.0.0.1)")
    .option("--port <n>", "to listen on (default: that of --url with a certificate, or else 8095)", portOption)
    .option("--map <path>", "the fleet's map file or folder, if it has one")
    .option("--out <file>", "the settings file (default: <id>.json)")
    .action(async (id, flags): Promise<void> => (await hosts()).addHost(id, flags));
  addDataCommand(host, "list", "List the hosts, and whether they are up", "haulbid host list").action(
    async (flags): Promise<void> => (await hosts()).listHosts(flags),
  );
  addDataCommand(host, "renew <id>", "Put a new secret into a host's settings", "haulbid host renew office")
    .option("--out <file>", "the settings file (default: <id>.json)")
    .action(async (id, flags): Promise<void> => (await hosts()).renewHost(id, flags));
  addDataCommand(host, "revoke <id>", "Shut a host and its trucks out at once", "haulbid host revoke office").action(
    async (id, flags): Promise<void> => (await hosts()).revokeHost(id, flags),
  );
}
