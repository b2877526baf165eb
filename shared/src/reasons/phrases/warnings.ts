import type { Phrases } from "./phrase.ts";

/** What looks like a mistake in an order that can be taken all the same, and what else is said while taking orders. */
export const WARNINGS = {
  "warning.unknown-measure": {
    en: "no truck states a capacity in {measures}, so any amount fits; the fleet's measures are {known}",
    ru: "ни у одной машины нет вместимости в {measures}, поэтому поместится сколько угодно; у машин указаны: {known}",
  },
  "warning.measure-twice": {
    en: "one measure is given twice, with different amounts; the larger counts, {size} {measure}",
    ru: "одна величина указана дважды и по-разному; учтено большее значение: {size} {measure}",
  },
  "warning.piece-per-pallet": {
    en: "as one piece it fits no truck, and will be held; make it {pallets} pieces, one to a pallet",
    ru: "одним местом груз не войдёт ни в одну машину, и заказ будет ждать; укажите по месту на паллету: {pallets}",
  },
  "warning.too-large": {
    en: "its smallest part, {size} {measure}, fits no truck that may take it; check the amount, or give more pieces",
    ru: "наименьшая часть, {size} {measure}, не войдёт ни в одну подходящую машину; проверьте количество или укажите больше мест",
  },
  "warning.unknown-truck": {
    en: "the fleet has no truck {truck}, so the order will be held",
    ru: "в парке нет машины {truck}, поэтому заказ будет ждать",
  },
  "warning.unknown-skills": {
    en: "no truck that may take it has {skills}, so the order will be held",
    ru: "ни у одной подходящей машины нет оснащения: {skills}; заказ будет ждать",
  },
  "warning.due-passed": {
    en: "this time has passed, so the order is late already",
    ru: "это время уже прошло, и заказ опаздывает с самого начала",
  },
  "warning.due-long-past": {
    en: "this was {days} {days:day|days} ago; check the date. Its lateness is not charged unless you give a cost per hour late",
    ru: "это было {days} {days:день|дня|дней} назад; проверьте дату. Опоздание не попадёт в затраты, пока не указана его цена за час",
  },
  "warning.due-long-past-charged": {
    en: "this was {days} {days:day|days} ago; check the date. Its lateness already costs {cost}, which comes off the profit",
    ru: "это было {days} {days:день|дня|дней} назад; проверьте дату. Опоздание уже стоит {cost}, и это уменьшит прибыль",
  },
  "warning.window-closed": {
    en: "the window has closed, so no truck can keep it and the order will be held",
    ru: "окно уже закрылось: ни одна машина не успеет, и заказ будет ждать",
  },
  "warning.far-ahead": {
    en: "this is more than a year ahead; check the date",
    ru: "до этого времени больше года; проверьте дату",
  },
  "warning.long-service": {
    en: "the job would take {hours} hours; check its unit",
    ru: "работа займёт {hours} ч; проверьте единицу времени",
  },

  "held.one-piece": {
    en: "its {pallets} pallets are one piece, which cannot be shared out: edit it to {pallets} pieces",
    ru: "все паллеты записаны одним местом, а место делить нельзя: измените число мест на {pallets}",
  },
  "withdrawn.respelt": {
    en: "a truck spells a measure of its load another way, so its size is checked anew",
    ru: "у одной из машин единица груза записана иначе, поэтому вместимость проверяется заново",
  },
  "place.other-details": {
    en: "{name} is saved with another address, customer, contact, phone, note or handling time; replace it to change them",
    ru: "место {name} сохранено с другим адресом, заказчиком, контактом, телефоном, примечанием или временем работы; чтобы изменить, замените его",
  },
} as const satisfies Phrases;
