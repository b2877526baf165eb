import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { parseJson, readJson } from "@haulbid/shared/input/text-file";
import { validate } from "@haulbid/shared/input/validate";
import { type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { orderAdd } from "../../../features/orders/commands.ts";
import { newOrderId } from "./order-flags.ts";

const MAX_MEGABYTES = 16;
const STANDARD_INPUT = "standard input";

/** Read as a stream: where standard input is a socket, as under many process runners, it has no path to open. */
async function readStandardInput(): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of process.stdin) {
    bytes += chunk.length;
    if (bytes > MAX_MEGABYTES * 2 ** 20) {
      throw new UserError(`${STANDARD_INPUT} is over the limit of ${MAX_MEGABYTES} MB. Send it in smaller batches.`);
    }
    chunks.push(chunk);
  }
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new UserError(`${STANDARD_INPUT} is not UTF-8 text. Send it as UTF-8.`);
  }
  return parseJson(text.normalize(), STANDARD_INPUT);
}

/** One order, which may leave its id to the caller, or a list, whose ids make it safe to send twice. */
export async function readOrders(path: string, id: string | undefined): Promise<OrderRequest[]> {
  const source = path === "-" ? STANDARD_INPUT : path;
  const content = path === "-" ? await readStandardInput() : readJson(path, MAX_MEGABYTES);
  if (typeof content !== "object" || content === null) {
    throw new UserError(`${source} should hold one order as a JSON object, or a list of them.`);
  }
  if (id !== undefined && (Array.isArray(content) || "id" in content)) {
    throw new UsageError(`${source} gives its own ids. Leave out "${id}".`);
  }
  if (Array.isArray(content)) return validate(orderAdd.args, { orders: content }, source).orders;
  return [validate(orderRequestSchema, { id: id ?? newOrderId(), ...content }, source)];
}
