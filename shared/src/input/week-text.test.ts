import { expect, test } from "vitest";
import { parseSpans, parseWeek, weekText } from "./week-text.ts";

const SHOP = "Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00";

test.each([
  ["Mon-Fri 08:00-12:00,13:00-17:00; Sat 8-12", SHOP],
  ["Mo–Fr: 8.00 – 12.00 and 13.00 – 17.00, Sa 8–12, Su closed", SHOP],
  ["Monday to Friday 8am-12pm, 1pm-5pm\nSaturday 8am-12pm", SHOP],
  ["Mon-Fri 8-12; Mon-Fri 13-17; Sat 8-12", SHOP],
  ["пн-пт 8:00-12:00, 13:00-17:00; сб с 8 до 12; вс - выходной", SHOP],
  ["С понедельника по пятницу с 8 до 12 и с 13 до 17, суббота 8-12", SHOP],
  ["будни 9-18, выходные 10-16", "Mon-Fri 09:00-18:00; Sat-Sun 10:00-16:00"],
  ["Пн-Пт 9-18, Сб, Вс выходные", "Mon-Fri 09:00-18:00"],
  ["Mon, Wed 22:00-06:00", "Mon 22:00-06:00; Wed 22:00-06:00"],
  ["Sat-Mon 22-6", "Mon 22:00-06:00; Sat-Sun 22:00-06:00"],
  ["Mon-Fri 8-17; Wed 8-12", "Mon-Tue 08:00-17:00; Wed 08:00-12:00; Thu-Fri 08:00-17:00"],
  ["8-20; Sun off", "Mon-Sat 08:00-20:00"],
  ["ежедневно 9-21 без выходных", "Mon-Sun 09:00-21:00"],
  ["24/7", "Mon-Sun 00:00-24:00"],
  ["Круглосуточно", "Mon-Sun 00:00-24:00"],
])("%j is read as people mean it, and its text reads back in both languages", (text, meant) => {
  const week = parseWeek(text);
  expect(weekText(week)).toBe(meant);
  expect([parseWeek(meant), parseWeek(weekText(week, "ru"))]).toEqual([week, week]);
});

test.each([
  "",
  "Mon-Fri",
  "Mon 9-5",
  "Mon 1-5pm",
  "Mon 8-25",
  "Mon 8:70-12",
  "Mon 8",
  "8-12 Mon",
  "9-18, обед 13-14",
  "by appointment",
])("%j is refused, and not guessed at", (text) => expect(() => parseWeek(text)).toThrow("write days and their times"));

test("one day's times name no weekday", () => {
  expect(["off", "8-12", "Mon 8-12"].map(parseSpans)).toEqual([[], [["08:00", "12:00"]], undefined]);
});
