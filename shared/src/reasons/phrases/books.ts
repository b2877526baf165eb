import type { Phrases } from "./phrase.ts";

/** What the ledger finds amiss in a truck's reports. */
export const BOOKS = {
  "report.no-such-order": { en: "the ledger has no such order", ru: "в учёте нет такого заказа" },
  "report.loaded-before": { en: "that part was loaded before", ru: "эта часть уже была погружена" },
  "report.never-given": { en: "the truck was never given those pieces", ru: "эти места машине не назначались" },
  "report.not-aboard": { en: "that part is not on board this truck", ru: "этой части нет в кузове" },
  "report.not-delivered": { en: "that part was not delivered by this truck", ru: "эту часть доставила не эта машина" },
  "report.not-held": { en: "the truck does not hold those pieces", ru: "этих мест за машиной не числится" },
  "report.too-many-closures": { en: "too many roads are closed", ru: "перекрыто слишком много дорог" },

  "short.not-given": {
    en: "The sender would not give {pieces} {pieces:piece|pieces}.",
    ru: "Отправитель не отдал {pieces} {pieces:место|места|мест}.",
  },
  "short.not-given-with-note": {
    en: "The sender would not give {pieces} {pieces:piece|pieces}: {note}",
    ru: "Отправитель не отдал {pieces} {pieces:место|места|мест}: {note}",
  },
  "short.not-at-pickup": {
    en: "{pieces} {pieces:piece|pieces} could not be found at the pickup.",
    ru: "На погрузке не нашли {pieces} {pieces:место|места|мест}.",
  },
  "short.not-at-pickup-with-note": {
    en: "{pieces} {pieces:piece|pieces} could not be found at the pickup: {note}",
    ru: "На погрузке не нашли {pieces} {pieces:место|места|мест}: {note}",
  },
  "short.not-taken": {
    en: "The receiver would not take {pieces} {pieces:piece|pieces}.",
    ru: "Получатель не принял {pieces} {pieces:место|места|мест}.",
  },
  "short.not-taken-with-note": {
    en: "The receiver would not take {pieces} {pieces:piece|pieces}: {note}",
    ru: "Получатель не принял {pieces} {pieces:место|места|мест}: {note}",
  },
  "short.not-aboard": {
    en: "{pieces} {pieces:piece|pieces} could not be found on board.",
    ru: "В кузове не нашли {pieces} {pieces:место|места|мест}.",
  },
  "short.not-aboard-with-note": {
    en: "{pieces} {pieces:piece|pieces} could not be found on board: {note}",
    ru: "В кузове не нашли {pieces} {pieces:место|места|мест}: {note}",
  },

  "restored.unknown": {
    en: "It has work that the restored ledger cannot place, and will do it. Do not add these orders again: {orders}.",
    ru: "У машины есть работа, которой нет в восстановленном учёте; она её выполнит. Не добавляйте эти заказы заново: {orders}.",
  },
  "restored.unloaded": {
    en: "It has unloaded these since the backup. They are now recorded as delivered or taken back: {orders}.",
    ru: "После резервной копии машина выгрузила эти заказы. Теперь они числятся доставленными или возвращёнными: {orders}.",
  },
  "restored.gone": {
    en: "It no longer has these. Cancel those that are done, then offer its work to others: {orders}.",
    ru: "Этих заказов у машины больше нет. Отмените выполненные, а затем предложите её работу другим: {orders}.",
    text: "It no longer has these. Cancel those that are done; `truck release` then auctions the rest again: {orders}.",
  },
  "restored.and-more": { en: "{first} and {more} more", ru: "{first} и ещё {more}" },
  "report.gone-on": {
    en: "its pieces have gone on since, so the job cannot be undone",
    ru: "груз с тех пор ушёл дальше, поэтому задание нельзя отменить",
  },
} as const satisfies Phrases;
