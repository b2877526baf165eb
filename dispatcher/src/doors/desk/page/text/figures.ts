import { language } from "./language.ts";

const en = {
  title: "Figures",
  open: "By customer, truck, driver",
  groupBy: "A row for each",
  groups: { customer: "Customer", truck: "Truck", driver: "Driver" },
  periods: { thisMonth: "This month", lastMonth: "Last month", days: "Choose the days" },
  firstDay: "First day",
  lastDay: "Last day",
  badDays: "Give a first day, and a last day that is not before it.",
  deliveries: "Deliveries",
  late: "Late",
  km: "Driven, km",
  hours: "Hours on duty",
  margin: "Margin",
  costTitles: { distance: "Distance cost", shifts: "Shift cost", lateness: "Lateness cost" },
  subcontracts: "Subcontractors",
  total: "Total",
  unnamed: { customer: "No customer named", truck: "No truck", driver: "No driver named" },
  shared: "Running the trucks",
  subcontractor: "subcontractor",
  notCounted: "not counted",
  over: (hours: string): string => `over ${hours}`,
  nothing: "Nothing was driven or delivered in this period",
  sharedHint: "Trucks carry for several customers at once, so their distance, hours and wages have a row of their own.",
  hoursHint: (km: string): string =>
    `The hours of ${km} are not counted. A truck counts them once it has wages, a calendar or driving hours.`,
  underWay: (km: string): string => `Includes ${km} of drives under way, which are costed on arrival`,
  firstRows: (shown: string, all: string): string =>
    `The first ${shown} of ${all} rows. The total and the file have all.`,
  download: "Download CSV",
  exportKinds: {
    customer: "Figures by customer (CSV)",
    truck: "Figures by truck (CSV)",
    driver: "Figures by driver (CSV)",
  },
  datedBy: "The day that counts",
  days: { delivered: "Delivered, as in the figures", due: "Due", received: "Received" },
  dayHints: {
    delivered: "Orders with a delivery in the period. What they earned in it adds up to the revenue in the figures.",
    due: "Orders due in the period, delivered or not. They need not add up to the figures.",
    received: "Orders received in the period, delivered or not. They need not add up to the figures.",
  },
};

const ru: typeof en = {
  title: "Итоги",
  open: "По заказчикам, машинам, водителям",
  groupBy: "В строках",
  groups: { customer: "Заказчик", truck: "Машина", driver: "Водитель" },
  periods: { thisMonth: "Этот месяц", lastMonth: "Прошлый месяц", days: "Выбрать дни" },
  firstDay: "Первый день",
  lastDay: "Последний день",
  badDays: "Укажите первый и последний день. Последний не может быть раньше первого.",
  deliveries: "Доставки",
  late: "Не в срок",
  km: "Пробег, км",
  hours: "Часы на смене",
  margin: "Маржа",
  costTitles: { distance: "Затраты на пробег", shifts: "Плата за смены", lateness: "Цена опозданий" },
  subcontracts: "Субподряд",
  total: "Итого",
  unnamed: { customer: "Заказчик не указан", truck: "Без машины", driver: "Водитель не указан" },
  shared: "Работа машин",
  subcontractor: "субподрядчик",
  notCounted: "не учтены",
  over: (hours): string => `более ${hours}`,
  nothing: "За этот период не было ни поездок, ни доставок",
  sharedHint: "Машина везёт грузы нескольких заказчиков сразу, поэтому пробег, часы и зарплата идут отдельной строкой.",
  hoursHint: (km): string =>
    `Часы за ${km} пробега не учтены. Машина считает их, если ей задана зарплата, график или режим труда и отдыха.`,
  underWay: (km): string => `В пробеге учтено ${km} текущих поездок, затраты на них войдут по прибытии`,
  firstRows: (shown, all): string => `Показаны первые ${shown} строк из ${all}. В итоге и в файле учтены все.`,
  download: "Скачать CSV",
  exportKinds: {
    customer: "Итоги по заказчикам (CSV)",
    truck: "Итоги по машинам (CSV)",
    driver: "Итоги по водителям (CSV)",
  },
  datedBy: "По какой дате",
  days: { delivered: "Доставки, как в итогах", due: "Срока", received: "Приёма заказа" },
  dayHints: {
    delivered: "Заказы с доставкой в этом периоде. Заработанное за период в сумме даёт выручку из итогов.",
    due: "Заказы со сроком в этом периоде, включая недоставленные. Сумма может не совпасть с итогами.",
    received: "Заказы, принятые в этом периоде, включая недоставленные. Сумма может не совпасть с итогами.",
  },
};

export function figureWords(): typeof en {
  return { en, ru }[language.value];
}
