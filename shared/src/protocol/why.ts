import * as z from "zod";
import type { Reason } from "../reasons/reason.ts";
import { MAX_TEXT_LENGTH } from "../reasons/words.ts";

const MAX_VALUES = 16;

const code = z.string().max(100);
const plain = z.union([z.string().max(MAX_TEXT_LENGTH), z.number()]);

function reasonHolding(value: z.ZodType): z.ZodType<Reason> {
  const values = z.record(code, value).refine((all): boolean => Object.keys(all).length <= MAX_VALUES);
  return z.object({ code, values: values.optional() }) as z.ZodType<Reason>;
}

const inner = reasonHolding(plain);

/** A truck's reason, two deep at most. */
export const reasonSchema = reasonHolding(z.union([plain, inner, z.array(z.union([plain, inner])).max(MAX_VALUES)]));

/** One that cannot be read is dropped and its message kept, since the text beside it says the same. */
export const why = reasonSchema.optional().catch(undefined);
