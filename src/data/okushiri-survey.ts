// The run-up that three teams surveyed on Okushiri, from their three tables to one.

/** East and north [°]. The published places miss the relief by over 1 km: these are Geoscience Australia's corrections. */
const SHIFTS = {
  tohoku: [0.001819111, -0.01124044],
  ujnr: [0.0002246666, -0.011496],
  tsuji: [0.005152444, -0.01318489],
};
/** In the table of Tohoku University. */
const MISSING = "99999";

const numberIn = (cell: string): number => (cell === "" || cell === MISSING ? Number.NaN : Number(cell));

/** From degrees, minutes and any seconds. */
const degreesOf = (cells: string[]): number => cells.reduce((sum, cell, k) => sum + numberIn(cell) / 60 ** k, 0);

/** A row that lacks its place or its height gives no line. */
function lineOf(team: keyof typeof SHIFTS, id: string | number, north: string[], east: string[], height: number) {
  const [x, y] = [degreesOf(east), degreesOf(north)];
  if (Number.isNaN(x + y + height)) return [];
  const [shifted, published] = [SHIFTS[team], [0, 0]].map(
    ([dx, dy]) => `${(x + dx).toFixed(5)},${(y + dy).toFixed(5)}`,
  );
  return [`${team}${id},${shifted},${height.toFixed(2)},${published}\n`];
}

/** The tables are those of Tohoku University, the UJNR team and Tsuji. */
export async function joinOkushiriSurveys(tables: Buffer[]): Promise<Buffer> {
  const { default: Papa } = await import("papaparse");
  const [tohoku, ujnr, tsuji] = tables.map((bytes) =>
    Papa.parse<string[]>(bytes.toString("latin1"), { delimiter: ",", skipEmptyLines: true }).data.slice(1),
  );
  // Tohoku's heights are in centimetres and corrected for the tide; one that was not measured is left out.
  // Of Tsuji's ranges the top is taken.
  const tohokuHeight = (row: string[]): number => (row[1] === MISSING ? Number.NaN : numberIn(row[3]) / 100);
  const topOf = (range: string): number => Math.max(...range.split("-").map(numberIn));
  const lines = [
    ...tohoku.flatMap((row, k) => lineOf("tohoku", k + 1, row.slice(4, 7), row.slice(7, 10), tohokuHeight(row))),
    ...ujnr.flatMap((row) => lineOf("ujnr", row[0], row.slice(3, 5), row.slice(5, 7), numberIn(row[8]))),
    ...tsuji.flatMap((row, k) => lineOf("tsuji", k + 1, row.slice(3, 6), row.slice(6, 9), topOf(row[2]))),
  ];
  return Buffer.from(`name,x,y,runup,x_published,y_published\n${lines.join("")}`);
}
