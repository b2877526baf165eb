import type { Phrases } from "./phrase.ts";

/** Why the dispatcher does not count a truck's bid, holds an order, or takes work away. */
export const MARKET = {
  "market.offline": { en: "it is offline", ru: "нет связи" },
  "market.no-bid-in-time": { en: "it did not answer in time", ru: "не ответила вовремя" },
  "market.no-answer-in-time": {
    en: "it did not answer the offer in time",
    ru: "не ответила на предложение вовремя",
  },
  "market.left-out": { en: "it left this order out", ru: "не ответила по этому заказу" },
  "market.no-reason": { en: "no reason given", ru: "причина не указана" },
  "market.declined-own-bid": { en: "it declined its own bid", ru: "отказалась от своей ставки" },
  "market.benched": {
    en: "it has too often not taken what it won",
    ru: "слишком часто отказывалась от выигранного",
  },
  "market.unconfirmed": { en: "it has not confirmed its earlier work", ru: "не подтвердила прежнюю работу" },
  "market.unsound-trips": { en: "its trips do not match the offer", ru: "её рейсы не совпадают с предложением" },
  "market.needs-upgrade": {
    en: "its unit runs version {version}, and needs an upgrade to {abilities}",
    ru: "на её бортовом блоке версия {version}; нужно обновление, чтобы {abilities}",
  },
  "held.no-trucks": { en: "no truck is online", ru: "ни одной машины нет на связи" },
  "held.too-few-pieces": {
    en: "the bids do not add up to its {pieces} pieces",
    ru: "ставок не хватает на все места (их {pieces})",
  },
  "held.too-few-within-limits": {
    en: "the bids do not add up to its {pieces} pieces within its smallest part and its most trucks",
    ru: "ставок не хватает на все места (их {pieces}) при заданной наименьшей части и числе машин",
    text: "the bids do not add up to its {pieces} pieces within minPieces and maxTrucks",
  },
  "held.refused": { en: "{groups}", ru: "{groups}", between: " | " },
  "held.refused-by": { en: "{trucks}: {why}", ru: "{trucks}: {why}" },
  "held.refused-by-many": { en: "{count} trucks: {why}", ru: "{count} {count:машина|машины|машин}: {why}" },
  "held.best-given-away": {
    en: "it is best given away: a subcontractor costs {cost}, and the fleet's own trucks {price}",
    ru: "выгоднее отдать на сторону: у подрядчика это стоит {cost}, своими машинами — {price}",
  },
  "withdrawn.displaced": { en: "its place was needed for {orders}", ru: "место понадобилось для {orders}" },
  "withdrawn.cheaper-to-give-away": {
    en: "it is cheaper to give it to a subcontractor for {cost}",
    ru: "дешевле отдать подрядчику за {cost}",
  },
  "withdrawn.silent": { en: "it has been out of reach for too long", ru: "слишком долго не было связи" },
  "withdrawn.by-operator": { en: "the operator took it away", ru: "снято оператором" },
  "withdrawn.revoked": { en: "it was revoked", ru: "её доступ отозван" },
  "ability.details": {
    en: "show its driver addresses, contacts and notes",
    ru: "показывать водителю адреса, контакты и примечания",
  },
  "unit.upgrade": {
    en: "An upgrade would let its unit {abilities}.",
    ru: "После обновления бортовой блок сможет {abilities}.",
  },
  "ability.windows": { en: "keep several windows for one job", ru: "соблюдать несколько окон у одной остановки" },
  "ability.working-day": {
    en: "plan by drivers' hours, wages and a calendar",
    ru: "учитывать режим труда, зарплату и график смен",
  },
  "market.standing": { en: "it has not set off for its other work", ru: "не выехала по прежним заказам" },
  "market.released": { en: "its work was just offered to others", ru: "её работа только что предложена другим" },
  "market.own-cargo": { en: "it has this cargo on board itself", ru: "этот груз у неё самой" },
} as const satisfies Phrases;
