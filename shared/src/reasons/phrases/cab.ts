import type { Phrases } from "./phrase.ts";

const UNREADABLE = {
  en: "The unit could not read what the page sent. Reload the page.",
  ru: "Бортовой блок не понял запрос. Обновите страницу.",
} as const;

/** Why a truck's unit refuses what its driver asks. */
export const CAB = {
  "cab.not-present-job": { en: "That job is not the present one.", ru: "Сейчас у вас другое задание." },
  "cab.look-at-route": {
    en: "That job is not the present one. Look at the route again.",
    ru: "Сейчас у вас другое задание. Посмотрите маршрут ещё раз.",
  },
  "cab.too-many-pieces": {
    en: "This job has only {pieces} {pieces:piece|pieces}. Report any others as an incident.",
    ru: "В этом задании только {pieces} {pieces:место|места|мест}. О лишних сообщите как о происшествии.",
    text: "This job has only {pieces} pieces. Report any others as an incident.",
  },
  "cab.cannot-send-on": {
    en: "This cargo cannot be sent on from the cab. Report an incident, and the dispatcher will say where it goes.",
    ru: "Этот груз нельзя перенаправить из кабины. Сообщите о происшествии, и диспетчер скажет, куда его везти.",
  },
  "cab.already-signed": {
    en: "That delivery has its receiver's name already.",
    ru: "Получатель этой доставки уже записан.",
  },
  "cab.not-driving": { en: "The truck is not on its way anywhere.", ru: "Машина сейчас никуда не едет." },
  "cab.not-sent-there": { en: "The truck is not sent there now.", ru: "Машина сейчас направлена не туда." },
  "cab.repair-first": {
    en: "The truck is broken down. Report it repaired first.",
    ru: "Машина числится сломанной. Сначала сообщите, что она отремонтирована.",
  },
  "cab.no-position": {
    en: "The truck has no position yet. Tell the dispatcher which road is closed.",
    ru: "Положение машины ещё не известно. Сообщите диспетчеру, какая дорога перекрыта.",
    text: "The truck has no position yet. Give a point on the road as lat,lon.",
  },
  "cab.say-what-happened": { en: "must say what happened", ru: "опишите, что случилось" },

  "cab.unpaired": { en: "Enter the pairing code first.", ru: "Сначала введите код подключения." },
  "cab.wrong-code": { en: "That is not the pairing code.", ru: "Неверный код подключения." },
  "cab.too-many-tries": {
    en: "Too many wrong codes. Try again in {seconds} s.",
    ru: "Слишком много неверных кодов. Повторите через {seconds} с.",
  },
  "cab.foreign-site": {
    en: "Open this page by the unit's address, or its .local name.",
    ru: "Откройте эту страницу по адресу бортового блока или по его имени в зоне .local.",
  },
  "cab.no-such-page": { en: "There is no such page.", ru: "Такой страницы нет." },
  "cab.not-json-type": { ...UNREADABLE, text: "Send the body as application/json." },
  "cab.not-json": { ...UNREADABLE, text: "The body is not valid JSON." },
  "cab.body-too-long": {
    en: "That is too long to send. Shorten it.",
    ru: "Слишком длинное сообщение. Сократите его.",
    text: "Send a Content-Length of at most {most}.",
  },
  "cab.agent-failed": {
    en: "The unit failed. Try again, or call the dispatcher.",
    ru: "Сбой бортового блока. Повторите или позвоните диспетчеру.",
    text: "The agent failed. Its log says why.",
  },
  "cab.not-on-route": { en: "That stop is no longer on the route.", ru: "Этой остановки уже нет в маршруте." },
  "cab.job-has-begun": { en: "Finish the job that has begun first.", ru: "Сначала закончите начатое задание." },
  "cab.awaited": {
    en: "Another truck is coming for this cargo. Call the dispatcher.",
    ru: "За этим грузом едет другая машина. Позвоните диспетчеру.",
  },
  "cab.no-room-yet": {
    en: "The truck has no room for that load yet. Unload something first.",
    ru: "Для этого груза пока нет места. Сначала что-нибудь выгрузите.",
  },
  "cab.not-loaded-yet": {
    en: "The cargo for that stop is not on board yet.",
    ru: "Груз для этой остановки ещё не погружен.",
  },
  "cab.not-possible": { en: "That cannot be done: {why}.", ru: "Так нельзя: {why}." },
  "cab.cannot-change": {
    en: "That job can no longer be changed from the cab. Call the dispatcher.",
    ru: "Это задание уже нельзя исправить из кабины. Позвоните диспетчеру.",
  },
  "cab.dispatcher-too-old": {
    en: "The dispatcher's software is too old to take corrections. Call the dispatcher.",
    ru: "Программа диспетчера устарела и не принимает исправлений. Позвоните диспетчеру.",
  },
  "cab.bad-time": { en: "Choose a time within the next week.", ru: "Выберите время в ближайшие семь дней." },
} as const satisfies Phrases;
