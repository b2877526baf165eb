import { inFull, typosBetween } from "../text/spelling.ts";
import { FILLERS, GLUED_KIND, KINDS, PARTICLES, TOWN_MARKS } from "../text/vocabulary.ts";
import { isLikePostcode, numberKey, postcodeKey, textsOf, type Word } from "../text/words.ts";
import type { Span } from "./street-names.ts";

/** What the index knows of where a street is. */
export interface Surroundings {
  townWords: string;
  postcodeKey: string;
  otherWords: string;
}

export interface Fit {
  /** How much of the text speaks against the street; 0 if nothing does. */
  doubt: number;
  /** The text names its town, locality or postcode. */
  isConfirmed: boolean;
  /** The text names its town in full. */
  isTownNamed: boolean;
  /** A part of the text was passed over, as the name of a firm or a region. */
  hasRemark: boolean;
}

interface Clue extends Word {
  full: string;
  postcode?: string;
  isTown: boolean;
}

const MIN_LETTERS_FOR_TYPO = 5;
const DOUBT = { stray: 2, unfinished: 0.5, unchecked: 1 };

/** A long number is a postcode, unless it stands as in "1600 Main Street" or ends "Main Street 1600". */
function houseNumberAt(words: Word[], { from, to, words: [{ part }] }: Span): number | undefined {
  const distance = (at: number): number => (at < from ? from - at : at - to + 0.5) + (words[at].part === part ? 0 : 1);
  const numbers = [...words.keys()].filter((at): boolean => words[at].isNumber && (at < from || at >= to));
  numbers.sort((a, b): number => distance(a) - distance(b));
  const isBeside = (at: number): boolean =>
    words[at].part === part &&
    (at === from - 1 || (at === to && words[at].text.length === 4 && words[at + 1]?.part !== part));
  return numbers.find((at): boolean => !isLikePostcode(words[at])) ?? numbers.find(isBeside);
}

/** The words of a text other than a street's name: the house's number, and what tells the town. */
export class Rest {
  readonly number?: string;
  private readonly clues: Clue[];
  /** The parts that could be a remark. */
  private readonly asides: number[];
  private readonly fits = new Map<string, Fit>();

  constructor(words: Word[], span: Span, isTown: (texts: string[]) => boolean) {
    const isInSpan = (at: number): boolean => at >= span.from && at < span.to;
    const used = new Set([...words.keys()].filter(isInSpan));
    const at = houseNumberAt(words, span);
    if (at !== undefined) {
      const [{ text, part }, next, afterNext] = words.slice(at);
      const marksTown = TOWN_MARKS.has(next?.text) && afterNext?.part === part;
      const hasLetter = next?.part === part && /^\p{L}$/u.test(next.text) && !used.has(at + 1) && !marksTown;
      this.number = numberKey(hasLetter ? text + next.text : text);
      used.add(at).add(hasLetter ? at + 1 : at);
    }
    this.clues = words
      .filter((word, index): boolean => !used.has(index) && !FILLERS.has(word.text))
      .map((word): Clue => {
        const postcode = isLikePostcode(word) ? postcodeKey(word.text) : undefined;
        return { ...word, full: inFull(word.text), postcode, isTown: isTown([word.text]) };
      });
    const isPlain = ({ text }: Word): boolean =>
      PARTICLES.has(text) || !(/\d/.test(text) || KINDS.has(text) || GLUED_KIND.test(text) || TOWN_MARKS.has(text));
    this.asides = [...new Set(this.clues.map(({ part }): number => part))].filter((part): boolean => {
      const inPart = words.filter((word): boolean => word.part === part);
      return part !== span.words[0].part && inPart.every(isPlain) && !isTown(textsOf(inPart));
    });
  }

  fit(street: Surroundings): Fit {
    const key = this.clues.length === 0 ? "" : `${street.townWords}|${street.postcodeKey}|${street.otherWords}`;
    const fit = this.fits.get(key) ?? this.weigh(street);
    this.fits.set(key, fit);
    return fit;
  }

  private weigh({ townWords, postcodeKey, otherWords }: Surroundings): Fit {
    const [town, others] = [townWords.split(" "), otherWords.split(" ")];
    const says = ({ full, isTown }: Clue, word: string): boolean =>
      full === word ||
      (!isTown && word.length >= MIN_LETTERS_FOR_TYPO && !/\d/.test(word) && typosBetween(full, word, 1) === 1);
    const isSaid = (word: string): boolean => this.clues.some((clue): boolean => says(clue, word));
    // "Frankfurt" is Frankfurt am Main, but "York" is not New York.
    const known = isSaid(town[0]) ? [...town, ...others] : [town.join(""), ...others];
    const isKnown = (clue: Clue): boolean =>
      clue.postcode === postcodeKey || known.some((word): boolean => says(clue, word));
    const unknown = this.clues.filter((clue): boolean => !isKnown(clue));
    const isConfirmed = unknown.length < this.clues.length;
    const isRemark = ({ part }: Clue): boolean =>
      isConfirmed &&
      this.asides.includes(part) &&
      this.clues.every((clue): boolean => clue.part !== part || unknown.includes(clue));
    const doubtOf = (clue: Clue): number => {
      if (clue.postcode !== undefined && postcodeKey === "") return isConfirmed ? 0 : DOUBT.unchecked;
      if ([...town, postcodeKey].some((word): boolean => word.startsWith(clue.text))) return DOUBT.unfinished;
      return isRemark(clue) ? 0 : DOUBT.stray;
    };
    const doubt = unknown.reduce((sum, clue): number => sum + doubtOf(clue), 0);
    return { doubt, isConfirmed, isTownNamed: town.every(isSaid), hasRemark: unknown.some(isRemark) };
  }
}
