import type { Phrases } from "./phrase.ts";

/** Why a signature or a photo is not taken, or not found. */
export const PROOFS = {
  "proof.not-a-picture": {
    en: "That file is not a picture that can be read. Take a photo, or choose a JPEG or PNG.",
    ru: "Этот файл не читается как изображение. Сделайте снимок или выберите JPEG или PNG.",
  },
  "proof.too-large": {
    en: "A picture may have at most {kb} kB. Send a smaller one.",
    ru: "Изображение не может быть больше {kb} кБ. Отправьте изображение поменьше.",
  },
  "proof.too-many-pixels": {
    en: "A picture may have at most {most} pixels a side. Send a smaller one.",
    ru: "Сторона изображения не может быть больше {most} пикс. Отправьте изображение поменьше.",
  },
  "proof.no-such-job": {
    en: "That job is no longer on this truck, so no picture can be added to it. Look at the route again.",
    ru: "Этого задания у машины больше нет, и добавить к нему изображение нельзя. Посмотрите маршрут ещё раз.",
  },
  "proof.unit-full": {
    en: "The unit has no room: {mb} MB of pictures wait to be sent. Remove the signature and photos to go on, and keep proof on paper or in the phone.",
    ru: "В бортовом блоке нет места: отправки ждут {mb} МБ изображений. Чтобы продолжить, уберите подпись и фото, а подтверждение сохраните на бумаге или в телефоне.",
  },
  "proof.damaged": { en: "It arrived damaged.", ru: "Оно пришло повреждённым." },
  "proof.not-carried": {
    en: "By the books, this truck has not carried that order.",
    ru: "По учёту эта машина такой заказ не везла.",
  },
  "proof.order-full": {
    en: "An order keeps at most {most} pictures.",
    ru: "У заказа хранится не больше {most} изображений.",
  },
  "proof.not-kept": {
    en: 'A signature or photo for order "{order}" was not kept. {why} Ask the driver for other proof.',
    ru: "Изображение к заказу «{order}» не сохранено. {why} Попросите у водителя другое подтверждение.",
  },
  "proof.no-such-picture": {
    en: 'Order "{order}" has no such picture. It may have been removed.',
    ru: "У заказа «{order}» нет такого изображения. Возможно, его удалили.",
    text: 'Order "{order}" has no such picture. `haulbid proof list` gives those that it has.',
  },
} as const satisfies Phrases;
