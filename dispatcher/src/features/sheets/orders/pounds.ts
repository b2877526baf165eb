import type { Table } from "../columns/table.ts";

const STATES =
  `AL Alabama,AK Alaska,AZ Arizona,AR Arkansas,CA California,CO Colorado,CT Connecticut,DC District of Columbia,
FL Florida,HI Hawaii,ID Idaho,IL Illinois,IN Indiana,IA Iowa,KS Kansas,KY Kentucky,LA Louisiana,ME Maine,MD Maryland,
MA Massachusetts,MI Michigan,MN Minnesota,MS Mississippi,MO Missouri,MT Montana,NE Nebraska,NV Nevada,NH New Hampshire,
NJ New Jersey,NM New Mexico,NY New York,NC North Carolina,ND North Dakota,OH Ohio,OK Oklahoma,OR Oregon,PA Pennsylvania,
RI Rhode Island,SC South Carolina,SD South Dakota,TN Tennessee,TX Texas,UT Utah,VT Vermont,VA Virginia,WA Washington,
WV West Virginia,WI Wisconsin,WY Wyoming,US USA,US United States`
    .split(/,\s?/)
    .flatMap((state): string[] => [state.slice(0, 2), state.slice(3).toUpperCase()]);
/** Delaware's letters far more often stand for Germany, and Georgia is a country too. */
const AMERICAN = new Set([...STATES, "DELAWARE", "GA"]);
const IMPERIAL_TITLE =
  /(?<![a-z]|(?:last|first)[ _-])(miles?|mileage(?!.*km)|mi|feet|ft3?|cuft|lbs?)(?![a-z])|(?<!\p{L})мил[иья](?!\p{L})/u;
const MILES = /^[\d.,]+ ?(mi|miles?)\.?$/i;
const LAST_PART = /(?:, ?([a-z ]{2,20}?)| ([A-Z]{2}))(?: \d{5}(?:-\d{4})?)?$/i;
const SAMPLE_ROWS = 200;

/** Whether the sheet has miles or US states, so that a weight with no unit may well be in pounds. */
export function mayWeighInPounds({ allColumns, rows }: Table): boolean {
  const regions = new Set<string>();
  for (const { header, index, field = "" } of allColumns) {
    if (IMPERIAL_TITLE.test(header.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase())) return true;
    const isRegion = /state|province|country|(?<![a-z])st$/i.test(header) || field.endsWith(".state");
    const isPlace = /\.(place|street|town|address)$|^depot$/.test(field);
    for (const { cells } of rows.slice(0, SAMPLE_ROWS)) {
      const text = String(cells[index] ?? "").slice(-100);
      if (MILES.test(text)) return true;
      const [, afterComma, afterSpace] = (isPlace && LAST_PART.exec(text)) || [];
      const region = isRegion ? text : (afterComma ?? afterSpace ?? "");
      const name = region.toUpperCase();
      const isCode = /^[A-Z]{2}$/.test(afterSpace === undefined ? name : region);
      if (name !== "DE" && (isCode || (afterSpace === undefined && AMERICAN.has(name)))) regions.add(name);
    }
  }
  // Among other countries' or provinces' letters, a few are bound to be a state's too.
  return [...regions].filter((region): boolean => AMERICAN.has(region)).length * 2 >= Math.max(1, regions.size);
}
