import { describe, expect, test } from "vitest";
import { factsOf, playContent, readContent } from "../testing/files.ts";

describe("Solomon", () => {
  const FILE = `200

VEHICLE
NUMBER     CAPACITY
   1          30

CUSTOMER
CUST NO.   XCOORD.   YCOORD.   DEMAND   READY TIME   DUE DATE   SERVICE TIME
   0   10   10    0    0   500    0
   1   11   11   10   90   100    5
   2   10   15   15    0    40    5
   3   50   10   15    0   400    5
`;

  test("the fleet is loaded once, keeps the windows, and is priced by its unrounded distance", async () => {
    const { routes, unserved, summary } = await playContent(FILE);
    expect([routes, unserved]).toEqual([["p0 p2 p1 p0"], ["o3"]]);
    expect(summary.cost).toBeCloseTo(5 + Math.sqrt(17) + Math.sqrt(2));
    expect(summary.objective).toContain("Solomon's total distance");
  });

  test.each([
    ["each number after its name", FILE.replace(/VEHICLE\n.*\n.*\n/, "VEHICLE NUMBER 1\nCAPACITY 30\n")],
    ["no headings", FILE.replace(/^(200|[A-Z].*)$/gm, "")],
    ["tabs and Windows line ends", FILE.replace(/ +/g, "\t").replaceAll("\n", "\r\n")],
  ])("a copy with %s reads the same", async (_, content) => {
    expect(await factsOf(content)).toEqual(await factsOf(FILE));
  });

  test.each([
    [FILE.replace("1          30", ""), "line 9: the NUMBER of vehicles"],
    [FILE.replace("400    5", "400"), "line 12: it has 6 columns, and a Solomon customer has 7"],
    [FILE.replace("90   100", "90   80"), "line 10: latest is before earliest"],
    [FILE.replace("10    0    0", "10    4    0"), "line 9: the first customer is the depot"],
  ])("a wrong file is refused with its line and cause (%#)", async (content, message) => {
    await expect(readContent(content)).rejects.toThrow(message);
  });
});

describe("VRPLIB", () => {
  const FILE = `NAME : three
COMMENT : (made up: three nodes)
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 2 3
3 0 7
DEMAND_SECTION
1 0
2 4
3 5
DEPOT_SECTION
1
-1
EOF
`;
  const plus = (lines: string, file = FILE) => file.replace("DEMAND_SECTION", `${lines}\nDEMAND_SECTION`);
  const kmOf = async (content: string) => {
    const { travel } = (await readContent(content)).scenario;
    return travel.kind === "matrix" ? travel.km : [];
  };
  const WINDOWS = "TIME_WINDOW_SECTION\n1 0 99\n2 30 40\n3 0 20";

  test.each([
    ["a round trip", FILE, 4 + 4 + 7, 1],
    ["a truck for each full load", FILE.replace("CAPACITY : 10", "CAPACITY : 8"), 8 + 14, 2],
    ["a limit on distance that counts service", plus("DISTANCE : 18\nSERVICE_TIME : 2"), 8 + 14, 2],
    ["no way home", FILE.replace("CVRP", "OVRP"), 4 + 4, 1],
    ["windows", plus(`VEHICLES : 1\n${WINDOWS}`, FILE.replace("CVRP", "OVRP")), 7 + 4, 1],
    ["a tour", FILE.replace("CVRP", "TSP").replace(/DEMAND.*/s, ""), 4 + 4 + 7, 1],
    ["the depot last", FILE.replace("1 0\n2 4\n3 5", "1 9\n2 9\n3 0").replace("1\n-1", "3\n-1"), 14 + 8, 2],
  ])("with %s the cost is the distance", async (_, content, cost, trucksUsed) => {
    expect((await playContent(content)).summary).toMatchObject({ cost, trucksUsed, unserved: 0 });
  });

  test("VEHICLES limits the fleet", async () => {
    const { summary } = await playContent(plus("VEHICLES : 1", FILE.replace("CAPACITY : 10", "CAPACITY : 8")));
    expect(summary).toMatchObject({ delivered: 1, unserved: 1 });
  });

  test("with no VEHICLES the fleet grows until all are served", async () => {
    const nodes = (values: string) => Array.from({ length: 9 }, (_, index) => `${index + 2} ${values}`).join("\n");
    const heading = "DIMENSION: 10\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 99\nDISTANCE: 15\nSERVICE_TIME: 5";
    const content = `${heading}\nNODE_COORD_SECTION\n1 0 0\n${nodes("3 4")}\nDEMAND_SECTION\n1 0\n${nodes("1")}`;
    expect((await playContent(content)).summary).toMatchObject({ trucksUsed: 9, cost: 90 });
  });

  test.each([
    ["EUC_2D", 4, 4],
    ["CEIL_2D", 4, 5],
    ["FLOOR_2D", 3, 4],
    ["FLOOR_2D\nSCALE : 10", 3.6, 4.4],
    ["EXACT_2D", Math.sqrt(13), Math.sqrt(20)],
    ["MAN_2D", 5, 6],
    ["MAX_2D", 3, 4],
    ["ATT", 2, 2],
    ["GEO", 402, 498],
  ])("%s measures and rounds in its own way", async (type, first, second) => {
    expect((await kmOf(FILE.replace("EUC_2D", type)))[1]).toEqual([first, 0, second]);
  });

  test.each([
    ["FULL_MATRIX", "9999 1 2 3\n1 9999 4 5\n2 4 9999 6\n3 5 6 9999"],
    ["UPPER_ROW", "1 2 3 4\n5 6"],
    ["LOWER_COL", "1 2 3 4 5 6"],
    ["LOWER_ROW", "1\n2 4\n3 5 6"],
    ["UPPER_COL", "1 2 4 3 5 6"],
    ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
    ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ])("a matrix may be listed as %s", async (format, numbers) => {
    const heading = `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}`;
    const km = await kmOf(`${heading}\nEDGE_WEIGHT_SECTION\n${numbers}\n`);
    expect(km.map((row) => row.join(""))).toEqual(["0123", "1045", "2406", "3560"]);
  });

  test.each([
    ["tabs and no EOF", FILE.replaceAll(" ", "\t").replace("EOF", "")],
    ["comments, and colons after sections", `# ours\n${FILE.replaceAll("_SECTION", "_SECTION:")}`],
    ["rows in another order", FILE.replace("2 4\n3 5", "3 5\n2 4")],
    ["no DEPOT_SECTION", FILE.replace(/DEPOT.*/s, "")],
  ])("a copy with %s reads the same", async (_, content) => {
    expect(await factsOf(content)).toEqual(await factsOf(FILE));
  });

  test.each([
    [FILE.replace("CVRP", "VRPB"), 'line 3: haulbid has no equal of TYPE "VRPB"'],
    [FILE.replace("EUC_2D", "XRAY1"), 'line 5: haulbid has no equal of EDGE_WEIGHT_TYPE "XRAY1"'],
    [plus("PRIZE_SECTION\n1 0"), "line 11: haulbid has no equal of PRIZE_SECTION"],
    [plus(`DISTANCE : 9\n${WINDOWS}`), "line 11: haulbid has no equal of DISTANCE beside time windows"],
    [FILE.replace("1\n-1", "1\n2\n-1"), "line 15: haulbid has no equal of several depots"],
    [FILE.replace("1\n-1", "4\n-1"), "line 15: DEPOT_SECTION must name a node from 1 to 3"],
    [FILE.replace("CVRP", "VRPTW"), "no TIME_WINDOW_SECTION"],
    [FILE.replace("3 0 7\n", ""), "line 7: NODE_COORD_SECTION has 2 rows, and must have 3"],
    [FILE.replace("3 5", "4 5"), "line 11: DEMAND_SECTION has no row for node 3"],
    [FILE.replace("CAPACITY : 10", "CAPACITY : 1,000"), 'line 6: CAPACITY is "1,000"'],
    [plus("CAPACITY : 3"), "line 11: CAPACITY is on line 6 too"],
    [FILE.replace("DIMENSION : 3", "DIMENSION : 900000"), "line 4: DIMENSION must be a whole number from 1 to 5001"],
  ])("a wrong file is refused with its line and cause (%#)", async (content, message) => {
    await expect(readContent(content)).rejects.toThrow(message);
  });
});

describe("Sartori & Buriol", () => {
  const FILE = `NAME: two
TYPE: PDPTW
SIZE: 5
DEPOT: central
ROUTE-TIME: 100
CAPACITY: 30
NODES
0 52.50 13.40 0 0 100 0 0 0
1 52.51 13.41 20 0 90 10 0 3
2 52.52 13.42 20 0 90 10 0 4
3 52.53 13.43 -20 0 90 10 1 0
4 52.54 13.44 -20 0 90 10 2 0
EDGES
0 2 6 9 9
9 0 9 3 9
9 9 0 9 5
7 9 4 0 9
1 9 9 9 0
EOF
`;

  test("the cost is the minutes driven", async () => {
    const { routes, summary, scenario } = await playContent(FILE);
    expect([routes.filter(Boolean), summary.cost]).toEqual([["p1 p3 p2 p4 p0"], 2 + 3 + 4 + 5 + 1]);
    expect(scenario.places[1]).toEqual({ id: "p1", lat: 52.51, lon: 13.41 });
  });

  test("no route is longer than ROUTE-TIME", async () => {
    const { summary } = await playContent(FILE.replace("ROUTE-TIME: 100", "ROUTE-TIME: 54"));
    expect(summary).toMatchObject({ trucksUsed: 2, cost: 2 + 3 + 7 + (6 + 5 + 1) });
  });

  test.each([
    [FILE.replace("1 9 9 9 0\n", ""), "line 13: EDGES has 20 numbers, and 5 places need 25"],
    [FILE.replace("SIZE: 5", "SIZE: 7"), "line 7: NODES has 5 rows, and must have 7"],
    [FILE.replace("-20 0 90 10 1", "-25 0 90 10 1"), "line 9: its delivery on line 11 must have a demand of -20"],
  ])("a wrong file is refused with its line and cause (%#)", async (content, message) => {
    await expect(readContent(content)).rejects.toThrow(message);
  });
});
