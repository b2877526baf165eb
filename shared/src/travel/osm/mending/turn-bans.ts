import type { OsmRelation, OsmWay } from "../extract.ts";

type Member = OsmRelation["members"][number];

const endsOf = ({ refs }: OsmWay): number[] => [refs[0], refs[refs.length - 1]];
const memberFor = ({ id }: OsmWay, role: string): Member => ({ type: "way", ref: id, role });

/** A turn ban names whole ways. This names those of their pieces that the turn is made on. */
export function banOnPieces(ban: OsmRelation, piecesOf: (way: number) => OsmWay[]): OsmRelation {
  const ways = new Map(ban.members.map((member) => [member, member.type === "way" ? piecesOf(member.ref) : []]));
  if ([...ways.values()].every((pieces) => pieces.length < 2)) return ban;
  const endsIn = (role: string): number[] =>
    [...ways].flatMap(([member, pieces]) => {
      if (member.role !== role) return [];
      return member.type === "node" ? [member.ref] : pieces.flatMap(endsOf);
    });
  const joints = endsIn("via");
  let reached = endsIn("from");
  const members = [...ways].flatMap(([member, pieces]): Member | Member[] => {
    if (pieces.length === 0) return member;
    if (member.role !== "via") {
      const adjoining = pieces.find((piece) => endsOf(piece).some((end) => joints.includes(end)));
      return adjoining ? memberFor(adjoining, member.role) : member;
    }
    const inOrder = reached.includes(pieces[0].refs[0]) ? pieces : pieces.toReversed();
    reached = pieces.flatMap(endsOf);
    return inOrder.map((piece) => memberFor(piece, "via"));
  });
  return { ...ban, members };
}
