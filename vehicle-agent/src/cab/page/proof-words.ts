import { useWords } from "./wording.ts";

const en = {
  proof: "Proof of delivery",
  addSignature: "Signature",
  takePhoto: "Camera",
  choosePhotos: "Gallery",
  signHere: "The receiver signs here, with a finger",
  signAgain: "Clear",
  removeSignature: "No signature",
  photo: (number: number): string => `Photo ${number}`,
  shrinking: "Shrinking…",
  remove: "Remove",
  tooMany: (most: number): string => `At most ${most} photos at a time. The others were left out.`,
  waiting: (count: number): string => `${count} ${count === 1 ? "picture waits" : "pictures wait"} to be sent`,
  needUpgrade: "The office must upgrade haulbid to get them",
};

const ru: typeof en = {
  proof: "Подтверждение доставки",
  addSignature: "Подпись",
  takePhoto: "Камера",
  choosePhotos: "Галерея",
  signHere: "Получатель расписывается здесь пальцем",
  signAgain: "Стереть",
  removeSignature: "Без подписи",
  photo: (number) => `Фото ${number}`,
  shrinking: "Сжатие…",
  remove: "Убрать",
  tooMany: (most) => `Не больше ${most} фото за раз. Остальные не добавлены.`,
  waiting: (count) => `Изображений ждёт отправки: ${count}`,
  needUpgrade: "Чтобы получить их, офису нужно обновить haulbid",
};

export function useProofWords(): typeof en {
  return { en, ru }[useWords().language];
}
