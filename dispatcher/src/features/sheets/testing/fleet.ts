import type { Operator } from "../../../doors/cli/operator.ts";
import type { ArgsOf } from "../../table.ts";

export function importText(operator: Operator, text: string, args: ArgsOf<"order.import"> = {}) {
  return operator.run("order.import", { file: Buffer.from(text).toString("base64"), timeZone: "UTC", ...args });
}

export async function exportedOrders(operator: Operator, args: ArgsOf<"order.export"> = {}): Promise<string> {
  const { text, nextCursor } = await operator.run("order.export", args);
  return nextCursor ? text + (await exportedOrders(operator, { ...args, cursor: nextCursor })) : text;
}

export async function orderIds(operator: Operator): Promise<string[]> {
  return (await operator.run("order.list", {})).orders.map(({ id }) => id).reverse();
}
