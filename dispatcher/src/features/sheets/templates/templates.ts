import { daysSinceMonday } from "@haulbid/shared/model/week";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { type CsvArguments, type CsvColumn, csvPage } from "../exports/csv.ts";
import type { FilePage } from "../report.ts";
import type { Language, TemplateKind } from "./kinds.ts";

/** Words are given in English and in Russian. */
type Text = string | Record<Language, string>;
type Value = Text | number | undefined;
type Table = [title: Text, ...values: Value[]][];

const say = (en: string, ru: string): Text => ({ en, ru });
const [DEPOT, BAKERY, MARKET] = [say("Depot", "Склад"), say("Bakery", "Пекарня"), say("Market", "Рынок")];
const [LORRY, VAN] = [say("Lorry 1", "Грузовик 1"), say("Van 1", "Фургон 1")];
const [LAT, LON] = [
  [52.5353, 52.5007, 52.5219],
  [13.3321, 13.4312, 13.4105],
];
const weekdays = (times: string): Text => say(`Mon-Fri ${times}`, `пн-пт ${times}`);

// Each gives coordinates beside its names, so that it can be imported without the others.

const FLEET: Table = [
  [say("Truck", "Машина"), LORRY, VAN],
  [say("Driver", "Водитель"), say("Ann Lee", "Анна Ли"), undefined],
  [say("Pallets", "Паллеты"), 18, 4],
  [say("Payload (kg)", "Грузоподъёмность (кг)"), 9000, 1200],
  [say("Gross weight (kg)", "Полная масса (кг)"), 18_000, 3500],
  [say("Height (m)", "Высота (м)"), 3.8, 2.6],
  [say("Cost per km", "Затраты на км"), 1.1, 0.45],
  [say("Cost per hour", "Затраты на час"), 27, 22],
  [say("Cost per shift", "Затраты на смену"), 110, 35],
  [say("Driving hours", "Режим труда и отдыха"), say("EU", "ЕСТР"), undefined],
  [say("Shift", "Смена"), weekdays("06:30-16:30"), weekdays("07:00-17:00")],
  [say("Skills", "Оборудование"), say("tail lift", "гидроборт"), undefined],
  [say("Base", "База"), DEPOT, DEPOT],
  [say("Base lat", "Широта базы"), LAT[0], LAT[0]],
  [say("Base lon", "Долгота базы"), LON[0], LON[0]],
];

const PLACES: Table = [
  [say("Name", "Название"), DEPOT, BAKERY, MARKET],
  [say("Street", "Улица")],
  [say("Postcode", "Индекс")],
  [say("Town", "Город")],
  [say("Latitude", "Широта"), ...LAT],
  [say("Longitude", "Долгота"), ...LON],
  [say("Opening hours", "Часы работы"), weekdays("06:00-19:00"), weekdays("07:00-12:00,13:00-16:00"), undefined],
  [say("Contact", "Контакт"), undefined, say("Goods-in desk", "Приёмка"), undefined],
  [say("Phone", "Телефон")],
  [say("Notes", "Примечание"), undefined, undefined, say("Gate 2", "Ворота 2")],
];

function ordersOn(date: string): Table {
  return [
    [say("Order", "Заказ"), "A-1", "A-2"],
    [say("Delivery date", "Дата выгрузки"), date, date],
    [say("From", "Откуда"), DEPOT, DEPOT],
    [say("Pickup lat", "Широта погрузки"), LAT[0], LAT[0]],
    [say("Pickup lon", "Долгота погрузки"), LON[0], LON[0]],
    [say("To", "Куда"), BAKERY, MARKET],
    [say("Delivery lat", "Широта выгрузки"), LAT[1], LAT[2]],
    [say("Delivery lon", "Долгота выгрузки"), LON[1], LON[2]],
    [say("Pallets", "Паллеты"), 2, 1],
    [say("Weight (kg)", "Вес (кг)"), 560, 240],
    [say("Delivery window", "Окно выгрузки"), "08:00-12:00", "08:00-15:00"],
    [say("Unloading time (min)", "Длительность выгрузки (мин)"), 10, 7],
    [say("Revenue", "Выручка"), 61, 43],
    [say("Driven by", "Кто вёз"), VAN, VAN],
    [say("Stop", "Остановка"), 1, 2],
  ];
}

/** The next working day that is still to come in every time zone. */
function sampleDate(now: number): string {
  let day = Math.floor(now / DAY_SECONDS) + 2;
  while (daysSinceMonday(day) > 4) day++;
  return new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10);
}

export function templateOf(
  kind: TemplateKind,
  { language, separator }: { language: Language } & Pick<CsvArguments, "separator">,
  now: number,
): FilePage {
  const table = { fleet: FLEET, places: PLACES, orders: ordersOn(sampleDate(now)) }[kind];
  const written = (value: Value): string | number | undefined => (typeof value === "object" ? value[language] : value);
  const columns = table.map(([title, ...values]): CsvColumn<{ seq: number }> => {
    return { title: String(written(title)), cell: ({ seq }): ReturnType<typeof written> => written(values[seq]) };
  });
  const rows = table[0].slice(1).map((_, seq): { seq: number } => ({ seq }));
  return csvPage(`${kind}.csv`, columns, rows, { from: 0, until: 0, timeZone: "UTC", separator });
}
