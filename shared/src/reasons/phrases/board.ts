export const BOARD = {
  "board.not-a-day": { en: "must be a date such as 2027-01-13", ru: "нужна дата вида 2027-01-13" },
} as const;
