import type { DataFlags } from "../options.ts";
import { tell } from "./requests.ts";

export function withdrawLink(id: string, flags: DataFlags): Promise<void> {
  const done = `The tracking link of order ${id} no longer works. \`haulbid order link\` gives a new one.`;
  return tell(flags, done, (operator): Promise<unknown> => operator.run("order.unlink", { id }));
}
