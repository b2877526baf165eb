/** Reads a limit's figure: Infinity where it says that there is none, and undefined where it cannot be read. */
export type ValueReader = (text: string) => number | undefined;

const NO_LIMIT = /^(none|no|default|unsigned|unlimited|no_sign|no_indications|)$/;
const TONNES_PER: [unit: RegExp, tonnes: number][] = [
  [/^(t|т|to|tons?|tonnes?|)$/, 1],
  [/^(kg|кг)$/, 0.001],
  [/^lbs?$/, 0.000_453_592],
  [/^st$/, 0.907_185],
  [/^lt$/, 1.016_047],
];
const METRES_PER: [unit: RegExp, metres: number][] = [
  [/^(m|м|meters?|metres?|)$/, 1],
  [/^(cm|см)$/, 0.01],
  [/^mm$/, 0.001],
  [/^("|in|inch|inches)$/, 0.0254],
];
const FEET_AND_INCHES = /^(\d+(?:\.\d+)?)(?:'|ft|feet|foot)-?(?:(\d+(?:\.\d+)?)(?:"|in|inch|inches)?)?$/;
/** A bare figure above these was meant in kilograms, or in centimetres. */
const MOST_TONNES = 500;
const MOST_METRES = 100;

function tidied(text: string): string {
  return text
    .toLowerCase()
    .replace(/\s|\.$/g, "")
    .replace(/[’′]/g, "'")
    .replace(/''|[”″]/g, '"')
    .replace(/,(?=\d{3}(kg|кг|lb))/, "")
    .replace(",", ".");
}

function scaled(text: string, units: [RegExp, number][]): number | undefined {
  const [, figure, unit] = /^(\d*\.?\d+)(\D*)$/.exec(text) ?? [];
  const factor = figure && units.find(([pattern]) => pattern.test(unit))?.[1];
  return factor ? Number(figure) * factor : undefined;
}

/** Of several figures the least holds; but of those for each lane, the greatest. */
function readerOf(readOne: ValueReader): ValueReader {
  const read = (text: string): number => (NO_LIMIT.test(text) ? Infinity : readOne(text) || Number.NaN);
  return (text) => {
    const lanes = text.split("|").map((lane) => Math.min(...lane.split(";").map(tidied).map(read)));
    return Math.round(100 * Math.max(...lanes)) / 100 || undefined;
  };
}

export const readTonnes: ValueReader = readerOf((text) => {
  return Number(text) > MOST_TONNES ? Number(text) / 1000 : scaled(text, TONNES_PER);
});

export const readMetres: ValueReader = readerOf((text) => {
  const [, feet, inches = "0"] = FEET_AND_INCHES.exec(text) ?? [];
  if (feet) return (12 * Number(feet) + Number(inches)) * 0.0254;
  return Number(text) > MOST_METRES ? Number(text) / 100 : scaled(text, METRES_PER);
});

export const readCount: ValueReader = readerOf((text) => (/^\d+$/.test(text) ? Number(text) : undefined));
