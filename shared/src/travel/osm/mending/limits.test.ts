import { expect, test } from "vitest";
import type { Tags } from "../extract.ts";
import { readMetres, readTonnes } from "./limit-values.ts";
import { limitsOfNode, limitsOfWay } from "./limits.ts";
import { tagsWith } from "./road-tags.ts";

function mended(tags: Tags) {
  const { limits, rest } = limitsOfWay({ highway: "residential", ...tags });
  const { highway, ...others } = tagsWith(rest, limits);
  return others;
}

test.each([
  ["7.5", 7.5],
  ["7,5 t", 7.5],
  ["12т", 12],
  ["3500 kg", 3.5],
  ["7500", 7.5],
  ["10,000 lbs", 4.54],
  ["10 st", 9.07],
  ["10 lt", 10.16],
  ["12;7.5", 7.5],
  ["none", Infinity],
  ["0", undefined],
  ["4 m", undefined],
  ["heavy", undefined],
])("the weight %s is %s t", (text, tonnes) => expect(readTonnes(text)).toBe(tonnes));

test.each([
  ["3,8m", 3.8],
  ["210 cm", 2.1],
  ["350", 3.5],
  [`12'6"`, 3.81],
  ["12′ 6″", 3.81],
  ["12' 6''", 3.81],
  ["12 ft 6 in", 3.81],
  ["10 ft", 3.05],
  ["3.2|3.9", 3.9],
  ["3.2|", Infinity],
  ["default", Infinity],
  ["low", undefined],
])("the size %s is %s m", (text, metres) => expect(readMetres(text)).toBe(metres));

test.each<[Tags, Tags]>([
  [{ maxweight: "12", "maxweightrating:hgv": "7.5" }, { maxweight: "7.5" }],
  [{ maxgcweight: "20" }, { maxweight: "20" }],
  [{ "maxweight:hgv": "2" }, { maxweight: "3.5" }],
  [{ maxheight: "4.2", "maxheight:physical": "3.7" }, { maxheight: "3.7" }],
  [{ maxheight: "below_default" }, { maxheight: "3" }],
  [{ "maxlength:hgv:backward": "8" }, { "maxlength:backward": "8" }],
  [
    { maxwidth: "3", "maxwidth:forward": "2" },
    { "maxwidth:forward": "2", "maxwidth:backward": "3" },
  ],
  [{ "maxaxleload:forward": "6" }, { maxaxleload: "6" }],
  [{ "maxweight:bus": "5", "maxheight:signed": "no" }, {}],
  [{ "hgv:conditional": "no @ (length > 12)" }, { maxlength: "12" }],
  [{ "motor_vehicle:conditional": "destination @ weight>7.5" }, { hgv: "destination" }],
  [{ maxweight: "7.5", "maxweight:conditional": "none @ (delivery; agricultural)" }, { hgv: "destination" }],
  [
    { maxweight: "7.5", "maxweight:destination": "18" },
    { hgv: "destination", maxweight: "18" },
  ],
  [
    { maxwidth: "2", "maxwidth:conditional": "none @ destination" },
    { hgv: "destination", access: "destination" },
  ],
  [{ access: "no", maxweight: "2", "maxweight:conditional": "none @ destination" }, { access: "no" }],
  [{ maxweight: "7.5", "maxweight:conditional": "none @ (06:00-10:00)" }, { maxweight: "7.5" }],
])("a road tagged %o is built as %o", (tags, built) => expect(mended(tags)).toEqual(built));

test.each([
  ["maxweight:conditional", "7.5 @ (Mo-Fr 22:00-06:00; Su)"],
  ["hgv:conditional", "no @ (weight>7.5 AND 22:00-06:00)"],
  ["maxweight:hgv_articulated", "20"],
  ["maxbogieweight", "16"],
  ["maxheight", "ask"],
])("%s=%s limits nothing, and is told", (key, value) => {
  expect(limitsOfWay({ [key]: value })).toMatchObject({ limits: [], unread: [`${key}=${value}`] });
});

test("a height bar without a figure is taken to stop lorries, and a sign holds for those that it faces", () => {
  const bar = { barrier: "height_restrictor" };
  expect(limitsOfNode(bar)).toMatchObject({ limits: [{ value: 3 }], unread: ["barrier=height_restrictor"] });
  expect(limitsOfNode({ ...bar, height: "2.2" })).toMatchObject({ limits: [{ value: 2.2 }], unread: [] });
  const sign = { traffic_sign: "maxweight", maxweight: "5", direction: "backward" };
  expect(limitsOfNode(sign).limits).toEqual([{ measure: "maxweight", value: 5, direction: "backward" }]);
});
