import { type Span, WEEKDAYS, type Week } from "../model/week.ts";
import { because } from "../reasons/reason.ts";
import { UserError } from "./errors.ts";
import { tidy } from "./tidy.ts";

const DAY_NAMES = [
  "mo|mon|mondays?|пн|пон|понедельника?",
  "tu|tues?|tuesdays?|вт|вторника?",
  "we|weds?|wednesdays?|ср|сред[ауы]",
  "th|thu|thurs?|thursdays?|чт|четверга?",
  "fr|fri|fridays?|пт|пятниц[ауы]",
  "sa|sat|saturdays?|сб|суббот[ауы]",
  "su|sun|sundays?|вс|вск|воскресень[ея]",
];
const whole = (words: string): RegExp => new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})\\.?`, "gu");

/** Brings the ways to say a thing to one. Days become the capitals A to G. */
const SPELLINGS: [RegExp, string][] = [
  [/[‐-―−]|\.\./g, "-"],
  [/24 ?\/ ?7/g, "A-G 0-24"],
  [whole("24 ?h(?:ours|rs)?|24 часа|all day|круглосуточно"), "0-24"],
  [whole("daily|every ?day|ежедневно|каждый день"), "A-G"],
  [whole("weekdays|будни|по будням|в будни"), "A-E"],
  [whole("без выходных|без перерыва|без обеда"), ""],
  [/(?:выходные|по выходным)(?=:? (?:с )?\d)|weekends?/g, "F-G"],
  [whole("closed|off|выходн(?:ой|ые)|закрыто"), "X"],
  ...DAY_NAMES.map((names, index): [RegExp, string] => [whole(names), "ABCDEFG"[index]]),
  [whole("to|till|until|through|до|по"), "-"],
  [whole("from|and|с|и"), " "],
  [/ *- */g, "-"],
];
const TIME = String.raw`(\d\d?)(?:[:.](\d\d)(?::00)?)?(?: ?([ap])\.?m\.?)?`;
const TERM = new RegExp(String.raw`([A-G])(?:-([A-G]))?|${TIME}-${TIME}(?!\d)|X|[-\s,;:/&.]`, "gy");

function timeOf([hours, minutes = "00", half]: string[]): string {
  const hour = half && Number(hours) <= 12 ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  return `${String(hour).padStart(2, "0")}:${minutes}`;
}

/** Days with the spans that follow them. Spans that follow no days have none. */
interface Rule {
  days: number[];
  spans?: Span[];
}

function spanIn(term: string[]): Span | undefined {
  const [from, until] = [timeOf(term.slice(3, 6)), timeOf(term.slice(6, 9))];
  // "9-5" is more likely an office's day than twenty hours, and "1-5pm" may begin at night or at noon.
  const isBare = [4, 5, 7, 8].every((group): boolean => term[group] === undefined) && !term[6].startsWith("0");
  const isUnclear = (isBare && until < from && from <= "12:00") || (!term[5] && term[8] === "p" && from < "06:00");
  const exists = from < "24:00" && until <= "24:00" && from[3] < "6" && until[3] < "6";
  return exists && !isUnclear ? [from, until] : undefined;
}

function rulesIn(text: string): Rule[] | undefined {
  const plain = SPELLINGS.reduce(
    (changed, [words, mark]): string => changed.replace(words, mark),
    tidy(text).toLowerCase(),
  );
  if (plain.replace(TERM, "") !== "") return undefined;
  const rules: Rule[] = [];
  for (const term of plain.matchAll(TERM)) {
    const [written, firstDay, lastDay = firstDay, hours] = term;
    if (!firstDay && !hours && written !== "X") continue;
    if (rules.length === 0 || (firstDay && rules[rules.length - 1].spans)) rules.push({ days: [] });
    const rule = rules[rules.length - 1];
    if (firstDay) {
      const [first, last] = [firstDay, lastDay].map((letter): number => "ABCDEFG".indexOf(letter));
      for (let step = 0; step <= (last - first + 7) % 7; step++) rule.days.push((first + step) % 7);
    } else if (hours) {
      const span = spanIn(term);
      if (!span || rule.spans?.length === 0) return undefined;
      rule.spans = [...(rule.spans ?? []), span];
    } else if (rule.spans) return undefined;
    else rule.spans = [];
  }
  return rules.length > 0 && rules.every(({ spans }): boolean => spans !== undefined) ? rules : undefined;
}

/**
 * A week as people write it, in English or Russian: "Mon-Fri 08:00-12:00,13:00-17:00; Sat 8-12". Times with no days
 * hold for every day. Where a day is named twice, the later times stand, unless both name the same days.
 */
export function parseWeek(text: string): Week {
  const rules = rulesIn(text);
  if (!rules) throw new UserError(because("calendar.not-a-week"));
  const byDays = new Map<string, Required<Rule>>();
  for (const { days, spans = [] } of rules) {
    byDays.set(`${days}`, { days, spans: spans.length > 0 ? [...(byDays.get(`${days}`)?.spans ?? []), ...spans] : [] });
  }
  const latestFirst = [...byDays.values()].reverse();
  const entries = WEEKDAYS.map((day, index): [string, Span[]] => {
    return [day, latestFirst.find(({ days }): boolean => days.length === 0 || days.includes(index))?.spans ?? []];
  });
  return Object.fromEntries(entries.filter(([, spans]): boolean => spans.length > 0));
}

/** The times of one day, such as "08:00-12:00,13:00-17:00", or "off". Undefined for anything else. */
export function parseSpans(text: string): Span[] | undefined {
  const [rule, ...others] = rulesIn(text) ?? [];
  return rule?.days.length === 0 && others.length === 0 ? rule.spans : undefined;
}

export function spansText(spans: Span[]): string {
  return spans.map((span): string => span.join("-")).join(",");
}

const SHORT_NAMES = { en: "Mon Tue Wed Thu Fri Sat Sun".split(" "), ru: "Пн Вт Ср Чт Пт Сб Вс".split(" ") };

/** In the form that `parseWeek` reads. */
export function weekText(week: Week, language: keyof typeof SHORT_NAMES = "en"): string {
  const [names, times] = [SHORT_NAMES[language], WEEKDAYS.map((day): string => spansText(week[day] ?? []))];
  const runs = times.flatMap((text, first): string | [] => {
    if (text === "" || text === times[first - 1]) return [];
    let last = first;
    while (times[last + 1] === text) last++;
    return `${names[first]}${last > first ? `-${names[last]}` : ""} ${text}`;
  });
  return runs.join("; ");
}
