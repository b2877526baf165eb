import type { Phrases } from "./phrase.ts";

/** What wants an operator's eye. */
export const ALERTS = {
  "alert.broken": { en: "It has broken down.", ru: "Сообщено о поломке." },
  "alert.broken-with-note": { en: "It has broken down: {note}", ru: "Поломка: {note}" },
  "alert.silent-with-work": {
    en: "It is out of reach, with work that it has not collected.",
    ru: "Связи нет, а часть работы ещё не погружена.",
  },
  "alert.silent-with-cargo": {
    en: "It is out of reach, with cargo on board. If it cannot go on, report a breakdown.",
    ru: "Связи нет, в кузове груз. Если машина не может ехать, сообщите о поломке.",
  },
  "alert.sensors": { en: "{problems}", ru: "{problems}", between: "; " },
  "alert.other-map": {
    en: "Its map is not the fleet's. Give its unit the fleet's map.",
    ru: "Её карта не та, что у автопарка. Скопируйте карту автопарка на бортовой блок.",
  },
  "alert.cancelled-aboard": {
    en: "It was cancelled, and the truck had already loaded it. Say where the cargo goes, or it is delivered.",
    ru: "Заказ отменили, когда он уже был погружен. Укажите, куда везти груз, иначе его доставят.",
  },
  "alert.late": { en: "It will be {minutes} min late.", ru: "Ожидаемое опоздание: {minutes} мин." },
  "alert.unreliable": {
    en: "It has too often not taken what it won, so its bids are set aside for a while.",
    ru: "Она слишком часто отказывалась от выигранного, поэтому её ставки пока не учитываются.",
  },
  "alert.held": { en: "No truck can take it: {why}", ru: "Заказ некому взять: {why}" },
  "alert.best-given-away": {
    en: "It is best given to a subcontractor, for {cost}: the fleet's own trucks would cost {price}. Record that here once it is given away.",
    ru: "Заказ выгоднее отдать подрядчику за {cost}: своими машинами выйдет {price}. Когда отдадите, отметьте это здесь.",
  },
  "alert.stranded": {
    en: "No truck can fetch its cargo from {place}: {why}",
    ru: "Некому забрать груз по адресу {place}: {why}",
  },
  "alert.no-road": {
    en: "No open road leads its truck to {place}. Open a road, or cancel the order.",
    ru: "Машине не проехать по адресу {place}: открытой дороги нет. Откройте дорогу или отмените заказ.",
  },
  "alert.unrecorded": {
    en: "One of its reports was not recorded: {why}. Check its cargo.",
    ru: "Один из её отчётов не учтён: {why}. Проверьте груз.",
    text: 'Its report "{report}" was not recorded: {why}. Check its cargo.',
  },
  "alert.loaded-too-many": {
    en: "The trucks have loaded {excess} more of its pieces than there are. Check their cargo.",
    ru: "Погружено больше мест, чем есть в заказе; лишних: {excess}. Проверьте груз.",
  },
  "alert.restored": {
    en: "Its unit has a new database, and got its route from the ledger. What it had not yet reported is unknown: check its cargo.",
    ru: "У бортового блока новая база данных; маршрут он получил из учёта. О чём он не успел сообщить, неизвестно: проверьте груз.",
  },
  "alert.second-unit": {
    en: "A second unit uses this truck's id, and was turned away. Add it as a truck of its own.",
    ru: "Под именем этой машины вышел на связь второй бортовой блок; ему отказано. Добавьте его как отдельную машину.",
    text: "A second unit uses this truck's id, and was turned away. Give it an id of its own with `haulbid truck add`.",
  },
  "alert.copied-unit": {
    en: "Two copies of its unit seem to be running, and keep cutting each other off. Give one an id of its own, and an empty database.",
    ru: "Похоже, работают две копии её бортового блока и обрывают друг другу связь. Дайте одной из них своё имя и пустую базу данных.",
  },
  "alert.standing": {
    en: "It should be driving, but has stood for over {minutes} min. It wins no work until it moves. Call its driver.",
    ru: "Она должна ехать, но стоит дольше {minutes} мин. Пока не тронется, заказов не получит. Позвоните водителю.",
  },
  "alert.released": {
    en: "Its work was offered to others, so it wins none for a while. Clear this to let it bid now.",
    ru: "Её работа предложена другим, поэтому пока она не получает заказов. Закройте это сообщение, чтобы учитывать её ставки.",
  },
  "alert.broken-unseen": {
    en: "It broke down with no GPS, so its cargo is offered from where it was last known: {place}. Ask the driver, and report the breakdown with the true place.",
    ru: "Она сломалась без GPS, поэтому груз предложен с последнего известного места: {place}. Узнайте у водителя, где она, и сообщите о поломке, указав это место.",
  },
  "alert.other-position": {
    en: "The driver finds {place} at {position}, which is {metres} m from its pin. If that is right, correct the place.",
    ru: "По словам водителя, {place} находится в точке {position}, в {metres} м от метки. Если это так, исправьте место.",
  },
  "alert.skipped": {
    en: "The driver has put off {place} ({orders}), and means to be there {minutes} min after this.",
    ru: "Водитель отложил остановку {place} ({orders}) и планирует быть там через {minutes} мин после этого сообщения.",
  },
  "alert.skipped-with-note": {
    en: "The driver has put off {place} ({orders}), and means to be there {minutes} min after this: {note}",
    ru: "Водитель отложил остановку {place} ({orders}) и планирует быть там через {minutes} мин после этого сообщения: {note}",
  },
  "alert.left-locked-order": {
    en: "The driver goes to {place} next, ahead of stops that were locked.",
    ru: "Водитель едет сначала в {place}, раньше закреплённых остановок.",
  },
  "alert.tap-lost": {
    en: "A job that its driver marked with no signal was not recorded. Check its cargo. The driver was told: {why}",
    ru: "Отметка водителя, сделанная без связи, не учтена. Проверьте груз. Водителю сообщено: {why}",
  },
  "alert.tap-lost-at": {
    en: "A job at {place} that its driver marked with no signal was not recorded. Check its cargo. The driver was told: {why}",
    ru: "Отметка водителя в {place}, сделанная без связи, не учтена. Проверьте груз. Водителю сообщено: {why}",
  },
} as const satisfies Phrases;
