import type { Phrases } from "./phrase.ts";

/** What is wrong with a spreadsheet of trucks. */
export const FLEET_LISTS = {
  "sheet.trucks-on-several": {
    en: "Several sheets hold trucks. Choose one.",
    ru: "Машины есть на нескольких листах. Выберите один.",
  },
  "sheet.no-trucks": { en: "There are no trucks under the header.", ru: "Под заголовком нет ни одной машины." },
  "sheet.trucks-lack-columns": {
    en: 'No column gives {lacks}. Use headers such as "Truck, Pallets, Payload (kg), Base", or say what a column holds.',
    ru: "Не хватает столбцов: {lacks}. Назовите столбцы, например, «Машина, Паллеты, Грузоподъёмность (кг), База» или укажите, что в каком записано.",
  },
  "fleet-list.lack.id": { en: "the truck's name", ru: "название машины" },
  "fleet-list.lack.capacity": { en: "what it holds", ru: "её вместимость" },
  "fleet-list.unclear-capacity": {
    en: "This may be what the truck holds or what it weighs, or be in another measure. Say what the column holds.",
    ru: "Это может быть вместимость машины или её масса, или другая мера. Укажите, что записано в столбце.",
    text: "This may be what the truck holds (capacity.kg, capacity.pallets, capacity.m3) or what it weighs laden (vehicle.weightKg).",
  },
  "fleet-list.unclear-cost": {
    en: "This may be a cost per kilometre, per hour or per shift, or only a part of one. Say what the column holds.",
    ru: "Это могут быть затраты на километр, час или смену, или только их часть. Укажите, что записано в столбце.",
    text: "This may be costPerKm, costPerHour or costPerShift, or only a part of one.",
  },
  "fleet-list.unclear-count": {
    en: "This may count the trucks of one kind. Give each truck a row of its own, and have this column ignored.",
    ru: "Возможно, это число одинаковых машин. Запишите каждую машину в отдельной строке, а для столбца выберите «Не читать».",
  },
  "fleet-list.unclear-weight-unit": {
    en: "The header names no unit, and these may be kilograms, tonnes or pounds. Choose the unit of weight.",
    ru: "В заголовке нет единицы, и это могут быть килограммы, тонны или фунты. Выберите единицу веса.",
    text: "The header names no unit, and these may be kilograms, tonnes or pounds.",
  },
  "fleet-list.short-tons": {
    en: "Beside miles or feet, a ton may be 2,000 lb or 1,000 kg. Write the weight in lb, kg or tonnes.",
    ru: "Рядом с милями или футами «ton» может означать 2000 фунтов или 1000 кг. Запишите вес в lb, kg или tonnes.",
  },
  "fleet-list.no-length-unit": {
    en: 'This has no unit of length. Write 3.8 m, 380 cm or 12 ft, or put "(m)" in the header.',
    ru: "Не указана единица длины. Запишите 3,8 м или 380 см или добавьте «(м)» в заголовок.",
  },
  "fleet-list.missing-capacity": {
    en: "The row does not say what the truck holds. Give its payload, pallets or volume.",
    ru: "Не указана вместимость машины. Запишите грузоподъёмность, число паллет или объём.",
  },
  "fleet-list.payload-above-gross": {
    en: "The payload is more than the gross weight, which includes it. Check both, and their units.",
    ru: "Грузоподъёмность больше полной массы, в которую она входит. Проверьте оба значения и их единицы.",
  },
  "fleet-list.not-hours": {
    en: "These are not rules for driving hours. Write EU or US, or leave the cell empty.",
    ru: "Это не режим труда и отдыха. Запишите ЕСТР, EU или US или оставьте ячейку пустой.",
  },
  "fleet-list.not-a-shift": {
    en: "This is not a shift. Write it by the 24-hour clock, as Mon-Fri 06:00-16:00; Sat 7-12.",
    ru: "Это не график смен. Запишите его так: пн-пт 06:00-16:00; сб 7-12.",
  },
  "fleet-list.not-a-break": {
    en: "This is not a break. Write when it may begin and its length, as 11:00-13:00=30m.",
    ru: "Это не перерыв. Запишите, когда он может начаться и сколько длится: 11:00-13:00=30 мин.",
  },
  "fleet-list.not-yes-or-no": { en: "Write yes or no.", ru: "Запишите «да» или «нет»." },
  "fleet-list.too-many": {
    en: "The list has more than {most} trucks. Split it.",
    ru: "В списке больше {most} машин. Разделите его на части.",
  },
  "fleet-list.truck-differs": {
    en: "A truck with this name exists, and differs in: {fields}. Edit that truck, or take its row out.",
    ru: "Машина с таким названием уже есть, но отличается: {fields}. Измените её или уберите эту строку.",
  },
  "fleet-list.unit-differs": {
    en: "A truck with this name exists, and the row differs on whether it has a unit. Replace that truck, or take its row out.",
    ru: "Машина с таким названием уже есть, но в строке иначе указано, есть ли у неё блок. Замените её или уберите эту строку.",
  },
  "fleet-list.no-host": {
    en: "A truck with no unit needs a host, and the fleet has none. Add one first.",
    ru: "Машине без блока нужен хост, а в автопарке его нет. Сначала добавьте хост.",
  },
  "fleet-list.which-host": {
    en: "The fleet has several hosts. Choose the one for the trucks with no unit.",
    ru: "В автопарке несколько хостов. Выберите хост для машин без блока.",
  },
} as const satisfies Phrases;
