import { END_OF_TIME, type Window } from "@haulbid/shared/model/windows";
import { today } from "../state/fleet.ts";
import { moment, period } from "../text/format.ts";
import { t } from "../text/words.ts";

export function windowText([opens, closes]: Window): string {
  const words = t().times;
  if (closes >= END_OF_TIME) return opens > 0 ? words.opens(moment(opens, today.value)) : "";
  return opens > 0 ? period(opens, closes, today.value) : words.closes(moment(closes, today.value));
}
