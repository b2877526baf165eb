import { expect, test } from "vitest";
import { at, fileWith, ordersIn, read } from "../testing/reading.ts";

const dues = (file: string, options = {}) => ordersIn(file, options).map(({ delivery }) => delivery.due);

test.for([
  "2027-01-13 16:30",
  "2027/1/13 16:30:00.000",
  "20270113T16:30",
  "13.01.2027 16:30:00",
  "13.01.27 16.30",
  "13.01.2027, 16-30",
  "13.01.2027 - 16:30",
  "13/01/27 16:30",
  "1/13/2027 4:30 PM",
  "16:30 13-01-2027",
  "13-Jan-27 4:30pm",
  "Wednesday, January 13th, 2027 at 4:30 p.m.",
  "ср, 13 января 2027 г. в 16:30",
  "до 13.01.2027 16:30",
  "2027-01-13T13:30:00Z",
  "2027-01-13T08:30-05:00",
  "2027-01-13 14:30:00 +0100",
  "13.01.2027 18:30 МСК+2",
  "46400,6875",
  "1799847000",
])("%s is half past four in Moscow", (cell) => {
  expect(dues(fileWith("Due", cell), { timeZone: "Europe/Moscow" })).toEqual([at("2027-01-13T13:30Z")]);
});

test.for(["30.02.2027", "2027-01-13 25:00", "13.01", "13 Jan", "soon", "12", "2027-01-13 13:00 PM", "1.1.1900"])(
  "%s is no time",
  (cell) => expect(read(fileWith("Due", cell)).problems).toMatchObject([{ code: "value", row: 2, value: cell }]),
);

test("whether the day or the month comes first is shown by any date of the file, by the header, or by the user", () => {
  const [january, february] = [at("2027-01-02T10:00Z"), at("2027-02-01T10:00Z")];
  const open = fileWith("Due", "02/01/2027 10:00", "03/01/2027 10:00");
  expect(read(open).problems).toMatchObject([{ code: "date-order", row: 2, option: { choices: ["dmy", "mdy"] } }]);
  expect(dues(open, { dateOrder: "mdy" })[0]).toBe(february);
  expect(dues(fileWith("Due (dd/mm/yyyy)", "02/01/2027 10:00"))).toEqual([january]);
  expect(dues(fileWith("Due;Pickup date", "02/01/2027 10:00;01/31/2027"))).toEqual([february]);
  expect(dues(fileWith("Due", "02.01.2027 10:00"))).toEqual([january]);
  expect(read(fileWith("Due", "27-01-13")).problems[0].option?.choices).toContain("ymd");
  expect(read(fileWith("Due", "13/01/2027", "01/13/2027")).problems[0].message).toMatch(/disagree/);
});

test("a zone in the file outweighs the stated one, and a time with neither is refused", () => {
  const due = [at("2027-07-01T10:00Z")];
  expect(dues(fileWith("Due (Europe/Berlin)", "2027-07-01 12:00"))).toEqual(due);
  expect(dues(fileWith("Срок, МСК", "2027-07-01 13:00"))).toEqual(due);
  expect(dues(fileWith("Due;Time zone", "2027-07-01 06:00;America/New_York"))).toEqual(due);
  expect(read(fileWith("Due", "2027-07-01 12:00"), { timeZone: undefined }).problems).toMatchObject([
    { code: "time-zone" },
  ]);
});

test.for([
  ["2027-03-28 02:30", /skip/, "2027-03-28T00:30Z", "2027-03-28T01:30Z"],
  ["2027-10-31 02:30", /twice/, "2027-10-31T00:30Z", "2027-10-31T01:30Z"],
] as const)("%s, as the clocks change in Berlin, is asked about", ([cell, cause, earlier, later]) => {
  const [file, timeZone] = [fileWith("Due", cell), "Europe/Berlin"];
  expect(read(file, { timeZone }).problems).toMatchObject([
    { code: "clock-change", message: expect.stringMatching(cause) },
  ]);
  expect(dues(file, { timeZone, clockChange: "earlier" })).toEqual([at(earlier)]);
  expect(dues(file, { timeZone, clockChange: "later" })).toEqual([at(later)]);
  expect(dues(fileWith("Due", cell.replace("02:30", "04:00")), { timeZone })[0] % 3600).toBe(0);
});

test.for([
  ["Due date;Due time", "2027-01-13;16:30"],
  ["Время доставки;Дата доставки", "16:30;13.01.2027"],
  ["Date;Deliver by", "2027-01-13;4:30 pm"],
  ["Дата;Доставить до", "13.01.2027;16:30"],
  ["Due;Time", "2027-01-13;0.6875"],
])("the columns %s make one time", ([headers, cells]) => {
  expect(dues(fileWith(headers, cells))).toEqual([at("2027-01-13T16:30Z")]);
});

test("a bare time needs its day, and a bare date lasts all day", () => {
  expect(read(fileWith("Due", "16:30")).problems).toMatchObject([{ option: { name: "day" } }]);
  expect(dues(fileWith("Due", "16:30"), { day: "2027-01-13" })).toEqual([at("2027-01-13T16:30Z")]);
  expect(ordersIn(fileWith("Pickup date;Delivery date", "2027-01-13;2027-01-14"))).toMatchObject([
    { pickup: { window: [at("2027-01-13T00:00Z"), null] }, delivery: { due: at("2027-01-14T23:59:59Z") } },
  ]);
});

test.for([
  ["Delivery window", "2027-01-13 22:00..2027-01-14 02:00"],
  ["Due", "2027-01-13 22:00-02:00"],
  ["Дата выгрузки;Время выгрузки", "13.01.2027;с 22:00 до 02:00"],
  ["Delivery date;Delivery from;Delivery until", "2027-01-13;10 pm;2 am"],
  ["Date;Window start;Window end", "2027-01-13;22:00;02:00"],
])("%s: %s is a window over midnight", ([headers, cells]) => {
  const [{ delivery }] = ordersIn(fileWith(headers, cells));
  expect(delivery).toEqual({ place: "b", window: [at("2027-01-13T22:00Z"), at("2027-01-14T02:00Z")] });
});

test("a window that closes before it opens is blamed on its column", () => {
  const { problems } = read(fileWith("Pickup opens;Pickup closes", "2027-01-13 10:00;2027-01-12 10:00"));
  expect(problems).toMatchObject([{ header: "Pickup closes", message: "The pickup window closes before it opens." }]);
});

const on = (day: number, clock = "00:00") => at(`2027-01-${day}T${clock}Z`);

test.for([
  ["Delivery date", "2027-01-15", on(15), on(15, "23:59:59")],
  ["Date", "15.01.2027", on(15), on(15, "23:59:59")],
  ["Дата доставки;Доставить до", "15.01.2027;16:30", on(15), on(15, "16:30")],
  ["Liefertermin", "15.01.2027 16:30", on(15), on(15, "16:30")],
  ["Delivery date;Delivery from", "2027-01-15;10:00", on(15, "10:00"), on(15, "23:59:59")],
  ["Due date", "2027-01-15", undefined, on(15, "23:59:59")],
  ["Delivery date", "by 2027-01-15", undefined, on(15, "23:59:59")],
  ["Date;Due", "2027-01-13;2027-01-15 10:00", undefined, on(15, "10:00")],
  ["Date;Pickup date", "2027-01-13;2027-01-15", undefined, undefined],
] as const)("%s: %s is a day, a deadline or neither", ([headers, cells, opens, due]) => {
  const [{ delivery }] = ordersIn(fileWith(headers, cells));
  expect([delivery.window?.[0], delivery.due]).toEqual([opens, due]);
});

test.for([
  ["Date;Pickup from;Delivery window", "2027-01-13;21:00;01:00-02:00"],
  ["Pickup date;Pickup from;Delivery window", "2027-01-13;21:00;01:00-02:00"],
  ["Delivery date;Pickup from;Delivery window", "2027-01-14;21:00;01:00-02:00"],
  ["Date;Pickup from;Delivery window", "2027-01-13;21:00;01:00+1 - 02:00+1"],
  ["Date;Pickup from;Delivery window", "2027-01-13;21:00;25:00-26:00"],
  ["Date;Pickup from;Delivery window", "2027-01-13;21:00;01:00-02:00 (+1)"],
  ["Date;Pickup from;Delivery from;Delivery to", "2027-01-13;9pm;1:00am (+1);2:00am +1"],
  ["Date;Pickup from;Delivery from;Delivery to", "2027-01-13;21:00;01:00 next day;02:00"],
  ["Дата;Погрузка с;Выгрузка с;Выгрузка до", "13.01.2027;21:00;01:00 (+1 день);02:00 след. дня"],
])("%s: %s is delivered after midnight", ([headers, cells]) => {
  const [{ pickup, delivery }] = ordersIn(fileWith(headers, cells), { timeZone: "Europe/London" });
  expect([pickup.window?.[0], delivery.window]).toEqual([on(13, "21:00"), [on(14, "01:00"), on(14, "02:00")]]);
});

test("a later window is past midnight only where it follows soon", () => {
  const second = (cell: string) => ordersIn(fileWith("Date;Window", `2027-01-13;${cell}`))[0].delivery.windows?.[1][0];
  expect(second("21:00-23:00, 01:00-03:00")).toBe(on(14, "01:00"));
  expect(second("22:00-01:00, 03:00-05:00")).toBe(on(14, "03:00"));
  expect(second("14:00-17:00, 08:00-12:00")).toBe(on(13, "08:00"));
});
