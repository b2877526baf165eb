import type { Phrases } from "./phrase.ts";

/** What is wrong with a file's table, its columns or a whole row, and how they were read. */
export const SHEET_TABLES = {
  "sheet.all-hidden": { en: "Every sheet is hidden. Choose one.", ru: "Все листы скрыты. Выберите нужный." },
  "sheet.orders-on-several": {
    en: "Several sheets hold orders. Choose one.",
    ru: "Заказы есть на нескольких листах. Выберите один.",
  },
  "sheet.places-on-several": {
    en: "Several sheets hold places. Choose one.",
    ru: "Адреса есть на нескольких листах. Выберите один.",
  },
  "sheet.no-orders": { en: "There are no orders under the header.", ru: "Под заголовком нет ни одного заказа." },
  "sheet.no-places": { en: "There are no places under the header.", ru: "Под заголовком нет ни одного адреса." },
  "sheet.too-many-rows": {
    en: "The file is over the limit of {most} rows. Split it.",
    ru: "В файле больше {most} строк. Разделите его на части.",
  },

  "sheet.unknown-field": {
    en: "What was chosen for a column is not known. Choose again what it holds.",
    ru: "Для столбца выбрано неизвестное значение. Укажите заново, что в нём записано.",
    text: 'There is no field "{field}". Use one of {fields}, or ignore.',
  },
  "sheet.no-such-column": {
    en: 'The table has no column "{column}". Choose the file again.',
    ru: "В таблице нет столбца «{column}». Выберите файл заново.",
    text: 'There is no column "{column}". Give its header, or its letter in capitals.',
  },
  "sheet.rival-columns": {
    en: "This column and {column} ({header}) seem to hold the same thing. Have one of them ignored.",
    ru: "Похоже, в этом столбце и в столбце {column} ({header}) записано одно и то же. Для одного из них выберите «Не читать».",
    text: "This column and {column} ({header}) both seem to give {field}. Have one of them ignored.",
  },
  "sheet.orders-lack-columns": {
    en: 'No column gives {lacks}. Use headers such as "Order, From, To, Weight (kg)", or say what a column holds.',
    ru: "Не хватает столбцов: {lacks}. Назовите столбцы, например, «Заказ, Откуда, Куда, Вес (кг)» или укажите, что в каком записано.",
  },
  "sheet.places-lack-columns": {
    en: 'No column gives {lacks}. Use headers such as "Name, Latitude, Longitude", or say what a column holds.',
    ru: "Не хватает столбцов: {lacks}. Назовите столбцы, например, «Название, Широта, Долгота» или укажите, что в каком записано.",
  },
  "sheet.lack.both": { en: "{first}, nor {second}", ru: "{first}, а также {second}" },
  "sheet.lack.pickup": { en: "the pickup's place or both its coordinates", ru: "адрес или обе координаты погрузки" },
  "sheet.lack.delivery": {
    en: "the delivery's place or both its coordinates",
    ru: "адрес или обе координаты выгрузки",
  },
  "sheet.lack.load": { en: "the load", ru: "груз" },
  "sheet.lack.name": { en: "the name", ru: "название" },
  "sheet.lack.coordinates": { en: "both coordinates", ru: "обе координаты" },

  "sheet.row-shifted": {
    en: "The row has more cells than the header. Put quotes around any cell that holds the separator.",
    ru: "В строке больше ячеек, чем в заголовке. Возьмите в кавычки ячейки, в которых есть разделитель.",
  },
  "sheet.row-swallowed": {
    en: "A quoted cell takes in the next row. Close its quote.",
    ru: "Ячейка в кавычках захватила следующую строку. Закройте кавычку.",
  },
  "sheet.open-quote": {
    en: "A quote in this row is never closed. Close it, or remove it.",
    ru: "В этой строке не закрыта кавычка. Закройте или уберите её.",
  },
  "sheet.row-too-long": {
    en: "The row is over the limit of 1 MB, or a quote in this row is never closed. Close it, or remove it.",
    ru: "Строка больше 1 МБ, или в ней не закрыта кавычка. Закройте или уберите её.",
  },
  "sheet.row-cut-short": {
    en: "The file ends in the middle of this row. If the row is whole, end it with a line break.",
    ru: "Файл обрывается посреди этой строки. Если строка полная, добавьте после неё перевод строки.",
  },
  "sheet.repeated-id": {
    en: "Row {row} has this id too. Give each order its own.",
    ru: "Такое же название есть в строке {row}. У каждого заказа должно быть своё.",
  },
  "sheet.repeated-name": { en: "Row {row} has this name too.", ru: "Такое же название есть в строке {row}." },
  "sheet.place-refused": { en: "The place cannot be used: {why}.", ru: "Адрес не подходит: {why}." },
  "sheet.no-such-truck": {
    en: "The fleet has no such truck to reserve the order for. Add it, or have this column ignored.",
    ru: "В автопарке нет машины, за которой зарезервирован заказ. Добавьте её или выберите для этого столбца «Не читать».",
  },
  "sheet.order-differs": {
    en: "An order with this id exists, and differs in: {terms}. Give a new order an id of its own.",
    ru: "Заказ с таким названием уже есть, но отличается: {terms}. Дайте новому заказу своё название или задайте приставку к названиям.",
  },
  "sheet.edit-refused": { en: "This order cannot be updated: {why}", ru: "Этот заказ нельзя обновить: {why}" },
  "sheet.other-details": {
    en: "Some orders are there already without the customer, goods, contacts or notes that the file gives. They stay as they are, unless you update them.",
    ru: "Часть заказов уже есть, но без заказчика, описания груза, контактов или примечаний из файла. Они останутся как есть, если их не обновлять.",
  },
  "sheet.edited-since": {
    en: "Some orders have been edited since these rows were imported. They stay as they are, unless you update them.",
    ru: "Часть заказов изменили после импорта этих строк. Они останутся как есть, если их не обновлять.",
  },
  "sheet.term.load": { en: "load", ru: "груз" },
  "sheet.term.pieces": { en: "pieces", ru: "число мест" },
  "sheet.term.revenue": { en: "revenue", ru: "выручка" },
  "sheet.term.pickup-place": { en: "pickup place", ru: "адрес погрузки" },
  "sheet.term.pickup-times": { en: "pickup times", ru: "время погрузки" },
  "sheet.term.delivery-place": { en: "delivery place", ru: "адрес выгрузки" },
  "sheet.term.delivery-times": { en: "delivery times", ru: "время выгрузки" },
  "sheet.term.late-cost": { en: "late cost", ru: "штраф за опоздание" },
  "sheet.term.needs": { en: "needs", ru: "требования" },
  "sheet.term.priority": { en: "priority", ru: "приоритет" },
  "sheet.term.subcontract-cost": { en: "subcontract cost", ru: "стоимость субподряда" },
  "sheet.term.splitting": { en: "splitting", ru: "деление на части" },

  // Notes.
  "sheet.ignored-columns": { en: "These columns are not read: {list}.", ru: "Не прочитаны столбцы: {list}." },
  "sheet.skipped-rows": {
    en: "These rows are titles, totals or remarks, and are not read: {list}.",
    ru: "Пропущены строки с заголовками, итогами или примечаниями: {list}.",
  },
  "sheet.hidden-rows": {
    en: "These rows are hidden, but are read: {list}.",
    ru: "Эти строки скрыты, но прочитаны: {list}.",
  },
  "sheet.and-more": { en: "{list} and {count} more", ru: "{list} и ещё {count}" },
  "sheet.assumed-kg": {
    en: '"{header}" names no unit, and is read as kg.',
    ru: "В столбце «{header}» не указана единица, вес прочитан в килограммах.",
  },
  "sheet.made-ids": {
    en: "No column gives ids, so each is made from its row's values. A row that was changed is a new order.",
    ru: "Столбца с названиями заказов нет, поэтому они созданы по данным строк. Изменённая строка станет новым заказом.",
  },
  "sheet.local-times": {
    en: "Times that name no zone are read in {zone}.",
    ru: "Время без часового пояса прочитано в поясе {zone}.",
  },
  "sheet.places-left-as-stored": {
    en: "Some places are saved already without the opening hours or details that the file gives. Replace them to take these.",
    ru: "Часть мест уже сохранена без часов работы или других сведений из файла. Чтобы добавить их, замените эти места.",
  },
  "sheet.unlimited-measure": {
    en: "No truck states a capacity in {measures}, so any amount of that fits.",
    ru: "Ни у одной машины не задана вместимость в {measures}, поэтому поместится любое количество.",
  },
  "sheet.orders-left-as-stored": {
    en: "Some orders are there already, from an import that read their rows otherwise. They stay as they are, unless they have ids and you update them.",
    ru: "Часть заказов уже есть: при прошлом импорте их строки были прочитаны иначе. Они останутся как есть; заказы с названиями можно обновить.",
  },
  "sheet.next-day": {
    en: "Where a delivery's time of day is before its pickup's, the delivery is on the day after the pickup.",
    ru: "Если время выгрузки раньше времени погрузки, выгрузка отнесена на следующий день после погрузки.",
  },

  "sheet.no-depot": {
    en: "The row has one stop. Name the depot that is the order's other end, or say which column holds that place.",
    ru: "В строке только одна точка. Укажите склад, с которого везут или на который забирают груз, или столбец со вторым адресом.",
  },
  "sheet.not-a-stop-type": {
    en: "This is neither a delivery nor a collection. Write one of the two, or remove the row.",
    ru: "Это не доставка и не забор. Напишите одно из двух или удалите строку.",
  },
  "sheet.no-other-half": {
    en: "No row is the other half of this order. One row must be its pickup, and one its delivery.",
    ru: "Не найдена вторая строка этого заказа. Одна строка должна быть забором, а другая — доставкой.",
  },
  "sheet.halves-differ": {
    en: "Row {row} is the other half of this order, and has another amount. Make them equal, or leave one empty.",
    ru: "Во второй строке этого заказа ({row}) другое значение. Сделайте их одинаковыми или оставьте одно пустым.",
  },
  "sheet.unknown-column": {
    en: "This column is not understood, and may change what the orders mean. Say what it holds, or have it ignored.",
    ru: "Этот столбец не распознан, а от него может зависеть смысл заказов. Укажите, что в нём записано, или выберите «Не читать».",
  },
  "sheet.which-penalty": {
    en: "This penalty may be the cost of leaving the order to a subcontractor, or of each hour late. Say which, or have it ignored.",
    ru: "Этот штраф может быть ценой отказа от заказа (субподряда) или платой за час опоздания. Укажите, что это, или выберите «Не читать».",
  },
  "sheet.maybe-pounds": {
    en: "The weights name no unit, and beside miles or US states they may be pounds. Say which unit they are in.",
    ru: "Единица веса не указана, а рядом с милями или штатами США это могут быть фунты. Укажите единицу.",
  },
  "sheet.remembered-columns": {
    en: "These columns are read as was chosen for an earlier file with the same titles: {list}.",
    ru: "Эти столбцы прочитаны так, как было выбрано для прошлого файла с такими же заголовками: {list}.",
  },
  "sheet.no-such-mapping": {
    en: 'no mapping of columns is remembered as "{id}"',
    ru: "выбор столбцов «{id}» не сохранён",
  },
} as const satisfies Phrases;
