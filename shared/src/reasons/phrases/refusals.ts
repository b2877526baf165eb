import type { Phrases } from "./phrase.ts";

/** Why a truck does not bid, declines, gives work back or votes no. */
export const REFUSALS = {
  "truck.broken": { en: "it has broken down", ru: "поломка" },
  "truck.off-duty": { en: "its driver is off duty", ru: "водитель не на смене" },
  "truck.no-position": { en: "it has no fresh GPS position on the map", ru: "нет свежих координат GPS на карте" },
  "truck.cannot-store": { en: "it cannot write to its database", ru: "бортовой блок не может сохранять данные" },
  "truck.map-failed": {
    en: "the map on its unit failed",
    ru: "сбой карты на бортовом блоке",
    text: "its map failed: {cause}",
  },
  "truck.no-longer-fits": {
    en: "the award came when it no longer fitted",
    ru: "назначение пришло, когда заказ уже не помещался",
  },
  "truck.no-room": { en: "it has no room for it after all", ru: "в кузове всё же не хватило места" },
  "truck.cut-off": { en: "no open road leads to {place}", ru: "дороги перекрыты: {place}" },
  "truck.detour-too-long": {
    en: "a closed road leaves no time for it",
    ru: "из-за перекрытой дороги не хватает времени",
  },

  "refusal.reserved": { en: "reserved for {truck}", ru: "зарезервирован за {truck}" },
  "refusal.lacks-skill": { en: 'lacks the skill "{skill}"', ru: "нет оснащения «{skill}»" },
  "refusal.too-large": {
    en: "the smallest part is {size} {measure}; the truck holds {capacity}",
    ru: "наименьшая часть — {size} {measure}; машина вмещает {capacity}",
  },
  "refusal.too-large-with-unbooked": {
    en: "the smallest part is {size} {measure}; the truck holds {capacity}, of which the scale shows {unbooked} taken",
    ru: "наименьшая часть — {size} {measure}; машина вмещает {capacity}, и по весам {unbooked} уже занято",
  },
  "refusal.pickup-site": { en: "the pickup at {place} {why}", ru: "погрузка {place} {why}" },
  "refusal.delivery-site": { en: "the delivery at {place} {why}", ru: "выгрузка {place} {why}" },
  "refusal.no-road-on-route": { en: "no road leads along its own route", ru: "нет дороги по её собственному маршруту" },
  "refusal.no-road-to-pickup": { en: "no road leads to the pickup at {place}", ru: "нет дороги к погрузке: {place}" },
  "refusal.no-road-to-delivery": {
    en: "no road leads from the pickup to the delivery at {place}",
    ru: "нет дороги от погрузки к выгрузке: {place}",
  },
  "refusal.no-road-to-end": {
    en: "no road leads from the delivery to its end place {place}",
    ru: "нет дороги от выгрузки к стоянке: {place}",
  },
  "refusal.pickup-window": { en: "cannot reach the pickup before its window closes", ru: "не успеет к окну погрузки" },
  "refusal.delivery-window": {
    en: "cannot reach the delivery before its window closes",
    ru: "не успеет к окну выгрузки",
  },
  "refusal.shift": { en: "its shift closes too soon", ru: "не успеет до конца смены" },
  "refusal.other-work": {
    en: "its other work leaves no room or no time",
    ru: "из-за другой работы нет места или времени",
  },
  "refusal.no-longer-that-much": { en: "it can no longer take that much", ru: "больше не может взять столько" },
  "refusal.above-ceiling": {
    en: "its price has risen to {price}, above the ceiling",
    ru: "её цена выросла до {price} и превысила предел",
  },

  "vote.cannot-trade": { en: "it cannot trade now", ru: "сейчас не может обмениваться работой" },
  "vote.map-failed": { en: "its map failed", ru: "сбой карты" },
  "vote.next-stop-changes": {
    en: "the stop being driven to would change",
    ru: "изменилась бы остановка, к которой она уже едет",
  },
  "vote.already-collecting": {
    en: "it is already collecting a part that it would give",
    ru: "уже забирает груз, который пришлось бы отдать",
  },
  "vote.delivery-before-pickup": {
    en: "a delivery would come before its pickup",
    ru: "выгрузка оказалась бы раньше погрузки",
  },
  "vote.may-not-carry": { en: "it may not carry {order}", ru: "ей нельзя везти {order}" },
  "vote.misses-window": { en: "it would miss a window", ru: "не успела бы к окну" },
  "vote.overloaded": { en: "it would be overloaded", ru: "была бы перегружена" },
  "vote.no-road": { en: "no road leads to one of the stops", ru: "к одной из остановок нет дороги" },
  "refusal.windows-clash": {
    en: "its own windows leave no time for the {minutes} min between pickup and delivery",
    ru: "между окнами самого заказа не хватает времени на {minutes} мин пути",
  },
  "refusal.no-shift": {
    en: "it has no shift while the order's windows are open",
    ru: "когда открыты окна заказа, у неё нет смены",
  },
  "refusal.hours": {
    en: "its driver's breaks and rests leave no time for it",
    ru: "с обязательными перерывами и отдыхом водитель не успеет",
  },
  "refusal.no-room": {
    en: "its other cargo leaves no room in time",
    ru: "в нужное время в кузове нет места из-за другого груза",
  },
  "refusal.order-in-the-way": {
    en: "order {order} leaves no time for it",
    ru: "не хватает времени из-за заказа {order}",
  },

  "hours.overrun": {
    en: "It will be back {minutes} min after its shift closes.",
    ru: "Машина вернётся через {minutes} мин после конца смены.",
  },
  "hours.week": {
    en: "Its driver has driven {driven} of this week's {limit} hours.",
    ru: "За эту неделю водитель провёл за рулём {driven} ч из {limit}.",
  },
  "hours.exceeded": {
    en: "Its driver has driven on past a pause that was due.",
    ru: "Водитель продолжил движение, хотя пора было сделать перерыв.",
  },
} as const satisfies Phrases;
