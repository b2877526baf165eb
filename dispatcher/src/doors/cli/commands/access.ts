import { addCommand } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { OPERATOR_ROLES } from "../../../core/command.ts";
import { addDataCommand, DEFAULT_DATA, loginOption } from "../options.ts";

const operators = (): Promise<typeof import("../actions/operators.ts")> => import("../actions/operators.ts");
const brokerFiles = (): Promise<typeof import("../actions/broker-files.ts")> => import("../actions/broker-files.ts");

const USERS_EXAMPLE = "haulbid broker users north south --passwords /etc/mosquitto/passwd --acl /etc/mosquitto/acl";

function roleOption(): Option {
  return new Option("--role <role>", "what the operator may do").choices(OPERATOR_ROLES);
}

function addOperatorCommands(program: Command): void {
  const operator = addCommand(program, "operator", "Let people and programs give commands", "haulbid operator add ann");
  addDataCommand(
    operator,
    "add <id>",
    "Add an operator, and write the file with its secret",
    "haulbid operator add ann --role dispatcher",
  )
    .addOption(roleOption().default("administrator"))
    .option("--out <file>", "the operator's file (default: <id>.json)")
    .action(async (id, flags): Promise<void> => (await operators()).addOperator(id, flags));
  addDataCommand(operator, "edit <id>", "Change an operator's role", "haulbid operator edit ann --role read-only")
    .addOption(roleOption().makeOptionMandatory())
    .action(async (id, flags): Promise<void> => (await operators()).editOperator(id, flags));
  addDataCommand(operator, "list", "List the operators", "haulbid operator list").action(
    async (flags): Promise<void> => (await operators()).listOperators(flags),
  );
  addDataCommand(operator, "renew <id>", "Give another operator a new secret", "haulbid operator renew ann")
    .option("--out <file>", "the operator's file (default: <id>.json)")
    .action(async (id, flags): Promise<void> => (await operators()).renewOperator(id, flags));
  addDataCommand(operator, "revoke <id>", "Shut another operator out at once", "haulbid operator revoke ann").action(
    async (id, flags): Promise<void> => (await operators()).revokeOperator(id, flags),
  );
}

function addBrokerCommands(program: Command): void {
  const broker = addCommand(program, "broker", "Write files for Mosquitto and its clients", USERS_EXAMPLE);
  addCommand(broker, "users", "Write fleets' users into Mosquitto's password file and access list", USERS_EXAMPLE)
    .argument("[data...]", "the data folder of each dispatcher", [DEFAULT_DATA])
    .requiredOption("--passwords <file>", "Mosquitto's password_file; other users in it are kept")
    .requiredOption("--acl <file>", "its acl_file; other users' rules are kept")
    .option("--json", "print JSON")
    .action(async (data, flags): Promise<void> => (await brokerFiles()).writeUsers(data, flags));
  addCommand(
    broker,
    "client <folder>",
    "Write an operator's login as the options files of mosquitto_pub, mosquitto_sub and mosquitto_rr",
    "haulbid broker client erp --login erp.json",
  )
    .addOption(loginOption())
    .action(async (folder, flags): Promise<void> => (await brokerFiles()).writeClientOptions(folder, flags));
}

function addUnlinkCommand(program: Command): void {
  const order = program.commands.find((command): boolean => command.name() === "order") as Command;
  addDataCommand(order, "unlink <id>", "Withdraw an order's tracking link", "haulbid order unlink A17").action(
    async (id, flags): Promise<void> => (await import("../actions/unlink.ts")).withdrawLink(id, flags),
  );
}

/** Call it once the order's commands are there. */
export function addAccessCommands(program: Command): void {
  addUnlinkCommand(program);
  addOperatorCommands(program);
  addDataCommand(program, "link", "Print a link that opens the desk signed in, once", "haulbid link").action(
    async (flags): Promise<void> => (await operators()).printLink(flags),
  );
  addBrokerCommands(program);
}
