import { counted } from "../text/format.ts";
import { language } from "../text/language.ts";

const en = {
  title: "Delivery tracking",
  loading: "Loading…",
  unknown: "This link leads to no order. Check that it was copied whole, or ask the carrier for a new one.",
  unreachable: "The carrier cannot be reached just now. This page will keep trying.",
  order: (id: string): string => `Order ${id}`,
  headlines: {
    open: "Finding a truck",
    awarded: "A truck is booked",
    underway: "On its way",
    delivered: "Delivered",
    subcontracted: "With a partner carrier",
    returning: "Being taken back",
    cancelled: "Cancelled",
    partly: "Partly delivered",
    undelivered: "Not delivered",
  },
  steps: ["Received", "Booked", "Collected", "Delivered"],
  expected: "Expected to arrive",
  arrived: "Arrived",
  noTime: "The time of arrival will appear here once it is known.",
  corrected: (time: string): string => `An earlier status was wrong, and was corrected (${time}).`,
  from: "From",
  to: "To",
  pieces: (count: number): string => counted(count, { one: "piece", other: "pieces" }),
  parts: {
    waiting: "Waiting for a truck",
    planned: "To be collected",
    subcontracted: "With a partner carrier",
    underway: "On its way",
    delivered: "Delivered",
    undelivered: "Not delivered",
  },
  zone: (zone: string): string => `Times are in your time zone (${zone}). This page updates by itself.`,
};

const ru: typeof en = {
  title: "Отслеживание доставки",
  loading: "Загрузка…",
  unknown: "По этой ссылке заказа нет. Проверьте, что она скопирована целиком, или попросите у перевозчика новую.",
  unreachable: "Сейчас нет связи с перевозчиком. Страница повторит попытку сама.",
  order: (id: string): string => `Заказ ${id}`,
  headlines: {
    open: "Ищем машину",
    awarded: "Машина назначена",
    underway: "В пути",
    delivered: "Доставлен",
    subcontracted: "Передан партнёру-перевозчику",
    returning: "Груз возвращается",
    cancelled: "Отменён",
    partly: "Доставлен частично",
    undelivered: "Не доставлен",
  },
  steps: ["Принят", "Назначен", "Забран", "Доставлен"],
  expected: "Ожидаемое прибытие",
  arrived: "Прибыл",
  noTime: "Время прибытия появится здесь, как только станет известно.",
  corrected: (time: string): string => `Прежний статус был ошибочным и исправлен (${time}).`,
  from: "Откуда",
  to: "Куда",
  pieces: (count: number): string => counted(count, { one: "место", many: "мест", other: "места" }),
  parts: {
    waiting: "Ждёт машину",
    planned: "Ждёт погрузки",
    subcontracted: "У партнёра-перевозчика",
    underway: "В пути",
    delivered: "Доставлено",
    undelivered: "Не доставлено",
  },
  zone: (zone: string): string => `Время указано в вашем часовом поясе (${zone}). Страница обновляется сама.`,
};

/** Apart from the desk's words, which a customer's phone need not load. */
export function trackWords(): typeof en {
  return { en, ru }[language.value];
}
