import type { Phrases } from "./phrase.ts";

/** The office's edits, records and overruling of the plan. */
export const CHANGES = {
  "ability.edits": {
    en: "follow edits and corrections of cargo on board",
    ru: "принимать правки и исправления по грузу в кузове",
  },
  "ability.overruling": {
    en: "take moves, locks and an order of stops from the office",
    ru: "принимать от диспетчера переносы, закрепления и порядок остановок",
  },
  "truck.locked": { en: "its route is locked", ru: "маршрут закреплён" },
  "truck.unfit-after-change": {
    en: "it no longer fits after a change by the office",
    ru: "после изменения диспетчером заказ больше не помещается в маршрут",
  },
  "vote.locked": { en: "the trade would change a locked stop", ru: "обмен затронул бы закреплённую остановку" },
  "withdrawn.edited": { en: "the order was edited, and is priced again", ru: "заказ изменён и разыгрывается заново" },
  "withdrawn.moved": { en: "moved to {truck}", ru: "перенесён на {truck}" },
  "withdrawn.subcontracted": { en: "given to {carrier}", ru: "передан перевозчику {carrier}" },
  "withdrawn.collected-by": { en: "{truck} has collected it", ru: "груз забрал {truck}" },
  "breaks.window": {
    en: "order {order} would miss its window at {place} by {minutes} min",
    ru: "заказ {order} опоздает в окно в {place} на {minutes} мин",
  },
  "breaks.shift": { en: "the shift would be overrun by {minutes} min", ru: "смена будет превышена на {minutes} мин" },
  "trial.overloaded": {
    en: "it would be overloaded in {measure}: its capacity is {capacity}",
    ru: "будет перегруз по «{measure}»: вместимость {capacity}",
  },
  "trial.no-road": { en: "no open road leads to {place}", ru: "до {place} нет открытой дороги" },
  "trial.too-many-trips": {
    en: "the order would take more trips or stops than a route may hold",
    ru: "для заказа нужно больше рейсов или остановок, чем вмещает маршрут",
  },
  "trial.other-stops": {
    en: "those are not the stops that it has now; look at its route again",
    ru: "сейчас у машины другие остановки; откройте её маршрут заново",
  },
  "trial.delivery-first": {
    en: "order {order} would be delivered before it is collected",
    ru: "заказ {order} пришлось бы выгрузить до погрузки",
  },
  "trial.begun": {
    en: "its first job has begun, and must stay first",
    ru: "первая работа уже начата и должна остаться первой",
  },
  "trial.not-waiting": {
    en: "it is not waiting: it is driving, or at work",
    ru: "машина не ждёт: она в пути или на работе",
  },
  "trial.nowhere-to-go": { en: "it has no stop to drive to", ru: "ехать некуда: впереди нет остановок" },
  "trial.already-there": { en: "it is at its next stop already", ru: "машина уже стоит у следующей остановки" },
  "trial.resting": {
    en: "its driver must rest, or is not on shift",
    ru: "водитель обязан отдыхать или его смена не началась",
  },
  "plan.impossible": { en: "{truck} cannot do that: {why}.", ru: "{truck} не может этого сделать: {why}." },
  "plan.out-of-reach": {
    en: "{truck} is out of reach, and cannot price the change. Try again when it is back.",
    ru: "{truck} не на связи и не может оценить изменение. Повторите, когда связь появится.",
  },
  "plan.needs-upgrade": {
    en: "The unit of {truck} is too old for this. Upgrade it.",
    ru: "Бортовой блок {truck} слишком старый для этого. Обновите его.",
  },
  "plan.breaks": {
    en: "This breaks the plan's rules: {breaks}. Confirm it to go ahead.",
    ru: "Это нарушает правила плана: {breaks}. Подтвердите, чтобы продолжить.",
    text: "This breaks the plan's rules: {breaks}. Repeat it with force to go ahead.",
  },
  "plan.overtaken": {
    en: "Order {id} changed while the trucks were pricing. Look at it again.",
    ru: "Заказ {id} изменился, пока машины считали цену. Откройте его заново.",
  },
  "plan.there-already": { en: "{truck} has order {id} already.", ru: "Заказ {id} уже у {truck}." },
  "plan.no-such-stop": {
    en: "{truck} has no such stop now. Look at its route again.",
    ru: "Сейчас у {truck} нет такой остановки. Откройте маршрут заново.",
  },
  "plan.empty-route": { en: "{truck} has no stops to lock.", ru: "У {truck} нет остановок, которые можно закрепить." },
  "order.too-large-for": {
    en: "{truck} cannot carry order {id}: {why}. Choose a larger truck, or divide the order into more pieces.",
    ru: "{truck} не увезёт заказ {id}: {why}. Выберите машину побольше или разделите заказ на больше мест.",
  },
  "edit.overtaken": {
    en: "Order {id} was changed by {by} after you opened it. Look at it again, and repeat your change.",
    ru: "После того как вы открыли заказ {id}, его изменил {by}. Посмотрите его заново и повторите правку.",
    text: "Order {id} was changed by {by} after you read it ({fields}). Read it again, and repeat your change with its new revision.",
  },
  "edit.another-program": { en: "another program", ru: "другая программа" },
  "edit.below-collected": {
    en: "{pieces} {pieces:piece has|pieces have} left the pickup already. Cancel the order to take cargo back, or put the record right.",
    ru: "Уже забрано мест: {pieces}. Чтобы вернуть груз, отмените заказ; если запись неверна, исправьте её.",
  },
  "edit.recut": {
    en: "Some pieces are collected, so a piece must stay about the same size. Add the rest as another order.",
    ru: "Часть мест уже забрана, поэтому размер одного места должен остаться прежним. Добавьте остальное отдельным заказом.",
  },
  "edit.collected-there": {
    en: "All of it has been collected from {place} already.",
    ru: "Весь груз уже забран из {place}.",
  },
  "edit.delivered-there": {
    en: "All of it has been delivered to {place} already.",
    ru: "Весь груз уже доставлен в {place}.",
  },
  "edit.unit-too-old": {
    en: "The cargo is on {truck}, whose unit is too old to take new terms. Upgrade it, or phone the driver and record the delivery here.",
    ru: "Груз на {truck}, а его бортовой блок слишком старый для новых условий. Обновите блок или позвоните водителю и отметьте доставку здесь.",
  },
  "edit.load-aboard": {
    en: "All of it is collected, so this only corrects the record. For a truck to fetch more, raise the number of pieces.",
    ru: "Весь груз уже забран, поэтому правка лишь исправит запись. Чтобы машина забрала ещё, увеличьте число мест.",
  },
  "edit.learns-later": {
    en: "{truck} is out of reach, and works by the earlier terms until it is back. Phone the driver.",
    ru: "{truck} не на связи и до её появления работает по прежним условиям. Позвоните водителю.",
  },
  "edit.driver-not-told": {
    en: "The unit of {truck} is too old to show addresses, contacts and notes. Phone the driver.",
    ru: "Бортовой блок {truck} слишком старый и не показывает адреса, контакты и примечания. Позвоните водителю.",
  },
  "cancel.being-loaded": {
    en: "{truck} may be loading it now. What is loaded will be put down at {place}.",
    ru: "{truck}, возможно, сейчас грузит этот заказ. Погруженное будет выгружено в {place}.",
  },
  "cancel.being-unloaded": {
    en: "{truck} may be unloading it at its receiver now, and what is unloaded will count as delivered. Phone the driver.",
    ru: "{truck}, возможно, сейчас выгружает этот заказ у получателя. Выгруженное будет считаться доставленным. Позвоните водителю.",
  },
  "cancel.learns-later": {
    en: "{truck} is out of reach, and may collect or deliver it before it hears. Phone the driver.",
    ru: "{truck} не на связи и может забрать или доставить груз, не узнав об отмене. Позвоните водителю.",
  },
  "cancel.tell-carrier": {
    en: "Tell {carrier}, who had this order.",
    ru: "Сообщите перевозчику {carrier}, которому был передан заказ.",
  },
  "reopen.not-cancelled": { en: "Order {id} is not cancelled.", ru: "Заказ {id} не отменён." },
  "reopen.on-its-way-back": {
    en: "The cargo of order {id} is still on its way back. Reopen it once that has arrived.",
    ru: "Груз заказа {id} ещё едет обратно. Возобновите заказ, когда он прибудет.",
  },
  "reopen.cargo-apart": {
    en: "The pieces of order {id} now lie at different places: {places}. Add an order from each.",
    ru: "Места заказа {id} сейчас лежат в разных пунктах: {places}. Добавьте заказ из каждого.",
  },
  "record.nothing-to-give": {
    en: "Order {id} has no pieces left at its pickup.",
    ru: "У заказа {id} не осталось мест в пункте погрузки.",
  },
  "record.nothing-to-collect": {
    en: "Order {id} has nothing of that kind left to collect.",
    ru: "По заказу {id} такого груза к погрузке не осталось.",
  },
  "record.nothing-to-deliver": {
    en: "Order {id} has nothing of that kind left to deliver.",
    ru: "По заказу {id} такого груза к доставке не осталось.",
  },
  "record.not-aboard": {
    en: "No such pieces of order {id} are on a truck or with a subcontractor. If they are recorded as delivered, put that right first.",
    ru: "Таких мест заказа {id} нет ни на машине, ни у перевозчика. Если они отмечены доставленными, сначала исправьте это.",
  },
  "record.not-delivered": {
    en: "No such pieces of order {id} are recorded as delivered.",
    ru: "Такие места заказа {id} не отмечены доставленными.",
  },
  "record.which-truck": {
    en: "No truck has order {id}. Name the truck that took it.",
    ru: "Заказ {id} не назначен ни одной машине. Укажите, какая его взяла.",
  },
  "record.no-cost": { en: "Say what the subcontractor is paid.", ru: "Укажите, сколько получит перевозчик." },
  "record.no-carrier": { en: "Name the subcontractor.", ru: "Укажите перевозчика." },
  "record.in-the-future": { en: "That time has not come yet.", ru: "Это время ещё не наступило." },
  "record.before-loading": { en: "That is before the cargo was collected.", ru: "Это раньше, чем груз был забран." },
  "alert.done-elsewhere": {
    en: "It did the job at {place} before it heard that the order now says {wanted}",
    ru: "Работа выполнена в {place} до того, как машина узнала, что теперь в заказе указано {wanted}",
  },
  "alert.loaded-on-old-terms": {
    en: "It loaded {pieces} {pieces:piece|pieces} before it heard of an edit. Check the order against what is on board",
    ru: "Машина погрузила мест: {pieces}, не зная о правке. Сверьте заказ с тем, что в кузове",
  },
  "alert.lies-elsewhere": {
    en: "It took {pieces} {pieces:piece|pieces} back to {place}, and the rest are at the pickup. Take them off the order, and add an order from there",
    ru: "Машина вернула мест: {pieces} в {place}, а остальные лежат в пункте погрузки. Уберите их из заказа и добавьте заказ оттуда",
  },
  "alert.taken-from-carrier": {
    en: "It collected an order that was given to {carrier}. Call them off",
    ru: "Машина забрала заказ, переданный перевозчику {carrier}. Предупредите его",
  },
  "breaks.due": { en: "order {order} would be {minutes} min late", ru: "заказ {order} опоздает на {minutes} мин" },
} as const satisfies Phrases;
