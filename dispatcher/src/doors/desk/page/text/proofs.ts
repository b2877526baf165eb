import { language } from "./language.ts";

const en = {
  title: "Proof of delivery",
  note: "Delivery note",
  kinds: { signature: "Signature", photo: "Photo" },
  none: "No signature or photo has arrived. A truck sends them after its reports.",
  standings: { current: "", corrected: "From before a correction", unconfirmed: "No delivery stands for it" },
  previous: "Previous",
  next: "Next",
  save: "Save",
  remove: "Remove",
  removeHint: "The picture is taken off this order and its delivery note. This cannot be undone.",
  removed: "The picture is removed",
};

const ru: typeof en = {
  title: "Подтверждение доставки",
  note: "Накладная",
  kinds: { signature: "Подпись", photo: "Фото" },
  none: "Подписи и фото не поступали. Машина отправляет их после отчётов.",
  standings: { current: "", corrected: "До исправления записи", unconfirmed: "Доставка не записана" },
  previous: "Предыдущее",
  next: "Следующее",
  save: "Сохранить",
  remove: "Удалить",
  removeHint: "Изображение будет удалено из этого заказа и его накладной. Отменить это нельзя.",
  removed: "Изображение удалено",
};

export function proofWords(): typeof en {
  return { en, ru }[language.value];
}
