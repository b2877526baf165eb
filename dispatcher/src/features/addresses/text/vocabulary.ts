import { folded } from "./words.ts";

/** From each word of a group to the group's first. */
function groups(lines: string): Map<string, string> {
  const all = folded(lines).split(/\s*[,\n]\s*/);
  return new Map(all.flatMap((group) => group.split(" ").map((word, _, [first]): [string, string] => [word, first])));
}

const setOf = (words: string): Set<string> => new Set(folded(words).split(/\s+/));

/** The kinds of street, with their short forms. */
export const KINDS = groups(`straße str, weg, gasse, platz pl place plaza plaça piazza plac, allee, ring, damm, ufer
  straat, laan, gatan, vägen, vej, gade
  street, road rd, avenue ave av avenida avinguda avda avgda, lane ln, drive, court ct, close, crescent cres, way
  square sq, terrace ter, highway hwy, parkway pkwy, boulevard blvd bd bvd, circle cir
  rue, chemin, route rte, impasse imp, calle carrer, carretera ctra, paseo passeig, via, viale, corso, ulica ul
  улица ул вулиця вул, проспект просп прт пркт пр, переулок пер провулок пров, проезд прд, шоссе ш, бульвар бул бр
  площадь пл, набережная наб, тупик туп, аллея ал, микрорайон мкр мкрн мн, тракт`);

/** These are written in one word with the name, so they are never left out. */
export const GLUED_KIND =
  /(?<=\p{L}{2})(?:strasse|str|weg|gasse|platz|pl|alle|ring|damm|ufer|straat|laan|gatan|vagen|vej|gade)$/u;

/** In "Ring Road" the other word is the name. */
export const PLAIN_KINDS = setOf("straße street road улица");

export const SHORT_FORMS = groups(`sankt saint st, sainte ste, doktor doctor dr, professor prof, bürgermeister bgm
  mount mt, north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw
  больш большая большой большое бол б, мал малая малый малое м, академика акад ак, генерала ген, маршала марш`);

export const DIRECTIONS = setOf("north south east west northeast northwest southeast southwest");

/** People leave them out of a name, or put them in. */
export const PARTICLES = setOf("de del dels della la le les el du des d l di da the of имени им");

/** They stand before the name of a town. */
export const TOWN_MARKS = setOf("г гор город с село п пос посёлок пгт рп д дер деревня х хутор ot ortsteil");

/** They say nothing of where on one map an address is. */
export const FILLERS = new Set([
  ...PARTICLES,
  ...TOWN_MARKS,
  ...setOf(`дом вл владение зд здание буд nr no number haus house in
    россия рф deutschland germany österreich austria schweiz france españa spain italia uk usa`),
]);
