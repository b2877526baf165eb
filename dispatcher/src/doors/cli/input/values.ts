import { UsageError, UserError } from "@haulbid/shared/input/errors";
import type { Measures } from "@haulbid/shared/model/units";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)$/;

/** From a repeated flag such as `--load kg=900 --load pallets=4`, or one with commas between the measures. */
export function parseMeasures(texts: string[], flag: string): Measures {
  const amounts = new Map<string, number>();
  for (const text of texts) {
    for (const term of text.split(",")) {
      const [measure, amount = "", ...rest] = term.split("=").map((side): string => side.trim());
      if (!NUMBER.test(amount) || rest.length > 0) {
        throw new UsageError(`${flag}: "${text}" is not a measure and an amount. Write it as kg=900 or m3=2.5.`);
      }
      if (amounts.has(measure)) throw new UsageError(`${flag}: ${measure} is given twice. Give its total once.`);
      amounts.set(measure, Number(amount));
    }
  }
  return Object.fromEntries(amounts);
}

export function parseNames(texts: string[]): string[] {
  return texts.flatMap((text): string[] => text.split(",")).map((name): string => name.trim().normalize());
}

/** Words an error that names fields in terms of the flags that set them. Any other error is returned as it is. */
export function blameFlags(error: unknown, flagOfField: Record<string, string>): unknown {
  if (!(error instanceof UserError)) return error;
  const message = error.message.replace(/(?<=^|; )(?:orders\[0\]\.)?(\w[^\s:]*):/g, (whole, field: string): string => {
    const known = Object.keys(flagOfField).find((start): boolean => field.startsWith(start));
    return known ? `${flagOfField[known]} (${field}):` : whole;
  });
  return message === error.message ? error : new UsageError(message);
}
