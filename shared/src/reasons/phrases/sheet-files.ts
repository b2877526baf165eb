import type { Phrases } from "./phrase.ts";

/** Why a file cannot be taken or opened. */
export const SHEET_FILES = {
  "sheet.upload-too-large": {
    en: "The file is over the limit of {megabytes} MB. Split it.",
    ru: "Файл больше {megabytes} МБ. Разделите его на части.",
    text: "The file is over the limit of {megabytes} MB in {chunks} chunks. Split it.",
  },
  "sheet.upload-out-of-step": {
    en: "A part of the file was lost on the way. Choose the file again.",
    ru: "Часть файла потерялась при отправке. Выберите файл заново.",
    text: "the upload holds {bytes} bytes; go on from there",
  },
  "sheet.upload-unknown": {
    en: "The file is no longer kept. Choose it again.",
    ru: "Загруженный файл больше не хранится. Выберите его заново.",
    text: "it is unknown, or was left unused too long; send the file again",
  },
  "sheet.file-or-upload": { en: "Choose one file.", ru: "Выберите один файл.", text: "give either file or upload" },
  "sheet.not-base64": { en: "must be base64", ru: "должно быть в кодировке base64" },
  "sheet.unknown-time-zone": {
    en: "is not a known time zone; write it as Europe/Berlin, UTC or +03:00",
    ru: "такого часового пояса нет; напишите Europe/Moscow, UTC или +03:00",
  },
  "sheet.busy": {
    en: "{count} files are waiting to be read. Try again shortly.",
    ru: "В очереди на чтение уже {count} {count:файл|файла|файлов}. Повторите чуть позже.",
  },
  "sheet.reading-too-slow": {
    en: "Reading the file takes over {seconds} s. Save only the table, as CSV, or split it.",
    ru: "Файл читается дольше {seconds} с. Сохраните одну таблицу в CSV или разделите файл на части.",
  },
  "sheet.reading-too-large": {
    en: "Reading the file takes over {megabytes} MB of memory. Save only the table, as CSV, or split it.",
    ru: "Для чтения файла нужно больше {megabytes} МБ памяти. Сохраните одну таблицу в CSV или разделите файл на части.",
  },

  "sheet.empty": { en: "The file is empty.", ru: "Файл пуст." },
  "sheet.too-large": {
    en: "The file is over the limit of {megabytes} MB. Split it.",
    ru: "Файл больше {megabytes} МБ. Разделите его на части.",
  },
  "sheet.unpacks-too-large": {
    en: "The workbook unpacks to over the limit of {megabytes} MB. Save the one sheet, or split it.",
    ru: "В распакованном виде книга больше {megabytes} МБ. Сохраните нужный лист отдельно или разделите его на части.",
  },
  "sheet.too-many-sheets": {
    en: "The workbook is over the limit of {most} sheets. Save the one sheet by itself.",
    ru: "В книге больше {most} листов. Сохраните нужный лист отдельно.",
  },
  "sheet.too-many-lines": {
    en: "The file has more lines than any sheet. Split it.",
    ru: "В файле больше строк, чем помещается на листе. Разделите его на части.",
  },
  "sheet.too-many-columns": {
    en: "The sheet is over the limit of {most} columns. Delete those not needed.",
    ru: "На листе больше {most} столбцов. Удалите лишние.",
  },
  "sheet.no-such-sheet": {
    en: 'The workbook has no sheet "{sheet}". Choose another.',
    ru: "В книге нет листа «{sheet}». Выберите другой.",
    text: 'The workbook has no sheet "{sheet}".',
  },
  "sheet.unclear-encoding": {
    en: 'The file is not UTF-8, and its encoding is unclear: it reads "{words}" in {encoding}, or "{otherWords}" in {otherEncoding}. Choose the encoding.',
    ru: "Файл не в UTF-8, и его кодировка неясна: в {encoding} получается «{words}», а в {otherEncoding} — «{otherWords}». Выберите кодировку.",
    text: 'The file is not UTF-8, and its encoding is unclear: it reads "{words}" in {encoding}, or "{otherWords}" in {otherEncoding}.',
  },
  "sheet.unknown-encoding": {
    en: '"{encoding}" is not a known encoding. Choose another.',
    ru: "Кодировка «{encoding}» неизвестна. Выберите другую.",
    text: '"{encoding}" is not a known encoding.',
  },

  "sheet.binary": {
    en: "This is neither text nor a workbook. Save the table as .xlsx or .csv.",
    ru: "Это не текст и не книга Excel. Сохраните таблицу как .xlsx или .csv.",
  },
  "sheet.json": {
    en: "This is JSON, not a table. Choose an .xlsx or .csv file.",
    ru: "Это JSON, а не таблица. Выберите файл .xlsx или .csv.",
    text: "This is JSON, not a table. `haulbid order add --file` reads orders in JSON.",
  },
  "sheet.wrong-kind": {
    en: "This is {kind}, which cannot be read. Save the table as .xlsx or .csv.",
    ru: "Это {kind}. Такие файлы не читаются: сохраните таблицу как .xlsx или .csv.",
  },
  "sheet.kind.xls": {
    en: "an old .xls workbook, or one with a password",
    ru: "книга в старом формате .xls или книга с паролем",
  },
  "sheet.kind.xlsb": { en: "a binary workbook (.xlsb)", ru: "двоичная книга (.xlsb)" },
  "sheet.kind.ods": { en: "an OpenDocument file, such as .ods", ru: "файл OpenDocument, например .ods" },
  "sheet.kind.mxl": { en: "a 1C spreadsheet (.mxl)", ru: "табличный документ 1С (.mxl)" },
  "sheet.kind.numbers": { en: "a Numbers document", ru: "документ Numbers" },
  "sheet.kind.word": { en: "a Word document", ru: "документ Word" },
  "sheet.kind.pdf": { en: "a PDF document", ru: "документ PDF" },
  "sheet.kind.rtf": { en: "an RTF document", ru: "документ RTF" },
  "sheet.kind.markup": {
    en: "a web page or XML, whatever its name",
    ru: "веб-страница или XML, как бы файл ни назывался",
  },
  "sheet.kind.picture": { en: "a picture", ru: "изображение" },
  "sheet.kind.zip": { en: "a ZIP archive", ru: "архив ZIP" },
  "sheet.kind.gzip": { en: "a gzip archive", ru: "архив gzip" },
  "sheet.kind.rar": { en: "a RAR archive", ru: "архив RAR" },
  "sheet.kind.7z": { en: "a 7z archive", ru: "архив 7z" },

  "sheet.damaged": {
    en: "The workbook is damaged: {why}. Open it in a spreadsheet program and save it again.",
    ru: "Книга повреждена: {why}. Откройте её в табличном редакторе и сохраните заново.",
  },
  "sheet.damage.cut-short": { en: "it is cut short", ru: "файл обрезан" },
  "sheet.damage.part-missing": { en: "a part of it is missing", ru: "не хватает одной из её частей" },
  "sheet.damage.checksum": {
    en: "a part of it fails its checksum",
    ru: "у одной из её частей не сходится контрольная сумма",
  },
  "sheet.damage.wrong-size": {
    en: "a part of it does not unpack to the size that it states",
    ru: "размер одной из её частей не совпадает с заявленным",
  },
  "sheet.damage.bad-xml": { en: "its XML is malformed", ru: "нарушена разметка XML" },
  "sheet.damage.long-text": {
    en: "it holds a text longer than any cell",
    ru: "в ней есть текст, который не поместится ни в одну ячейку",
  },
  "sheet.damage.text-missing": { en: "the text of a cell is missing", ru: "потерян текст одной из ячеек" },
  "sheet.damage.no-sheets": { en: "it has no sheets", ru: "в ней нет листов" },
  "sheet.damage.twin-sheets": { en: "two of its sheets are one", ru: "два её листа ссылаются на одни и те же данные" },
} as const satisfies Phrases;
