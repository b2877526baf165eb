/** The days of an order by which an export may pick it. */
export const DATED_BY = ["delivered", "due", "received"] as const;
export type DatedBy = (typeof DATED_BY)[number];
