import type { Phrases } from "./phrase.ts";

export const PEOPLE = {
  "role.needs-dispatcher": {
    en: "Your role lets you look, but change nothing. Ask an administrator for the role of dispatcher.",
    ru: "Ваша роль позволяет только смотреть. Попросите у администратора роль диспетчера.",
    text: '{command} needs the role dispatcher, and "{id}" is read-only. An administrator can change that with `haulbid operator edit`.',
  },
  "role.needs-administrator": {
    en: "Only an administrator may do this. Ask one to do it, or to change your role.",
    ru: "Это может сделать только администратор. Попросите его сделать это или изменить вашу роль.",
    text: '{command} needs the role administrator, which "{id}" does not have. An administrator can change that with `haulbid operator edit`.',
  },
  "role.last-administrator": {
    en: '"{id}" is the only administrator. Make another operator an administrator first.',
    ru: "«{id}» — единственный администратор. Сначала назначьте администратором другого оператора.",
  },
} as const satisfies Phrases;
