import { expect, test } from "vitest";
import { DEGREES, describeCrs, heightOfCrs, reprojection, spellingsOf } from "../../src/io/crs.ts";
import { cfOf } from "../../src/io/projections.ts";
import { readSurface } from "../../src/io/surface.ts";
import { refusal } from "../helpers/cases.ts";
import { classic, plane, table } from "./raster-files.ts";

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

test("two old datums are joined through WGS 84, and a refusal leaves PROJ working", async () => {
  for (const crs of ["EPSG:99", "UTM", 'PROJCS["a",', "+proj=nothing"]) {
    expect(await refusal(describeCrs(crs))).toMatch(/which is not known here/);
  }
  expect(await refusal(describeCrs("EPSG:5703"))).toMatch(/NAVD88 height.*does not give positions/);
  expect(await refusal(reprojection("EPSG:4608", DEGREES))).toMatch(/shift from the datum.*1976.*not known/); // needs a grid
  const [british, european] = [await reprojection(DEGREES, "EPSG:27700"), await reprojection(DEGREES, "EPSG:23031")];
  const across = await reprojection("EPSG:27700", "EPSG:23031");
  expect(apart(across(...british(1.3, 51.1)), european(1.3, 51.1))).toBeLessThan(0.01);
  // The Greenwich meridian of OSGB36 lies about 110 m west of that of WGS 84.
  const [longitude] = (await reprojection("EPSG:4277", DEGREES))(0, 51.4778);
  expect(longitude * 69_460).toBeCloseTo(-112, -1);
});

test.for([
  ["EPSG:26910+6360", 1200 / 3937, "up"],
  ["EPSG:7405", 1, "up"],
  [
    'GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
      'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],VERTCS["Soundings",VDATUM["Harbour_Zero"],' +
      'PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",-1.0],UNIT["Foot",0.3048]]',
    0.3048,
    "down",
  ],
])("heights are read from a compound system (%#)", async ([crs, size, positive]) => {
  expect(await heightOfCrs(crs)).toMatchObject({ unit: { size: expect.closeTo(size, 12) }, positive });
  expect((await reprojection(DEGREES, crs))(crs === "EPSG:7405" ? -2 : -123, 50).every(Number.isFinite)).toBe(true);
});

test.for([
  [32719, -70, -23, "transverse_mercator"],
  [6677, 140, 35, "transverse_mercator"],
  [2154, 7, 44, "lambert_conformal_conic"],
  [3448, -77, 18, "lambert_conformal_conic"],
  [3338, -152, 58, "albers_conical_equal_area"],
  [3035, 20, 38, "lambert_azimuthal_equal_area"],
  [3994, 175, -41, "mercator"],
  [3857, 175, -41, "mercator"],
  [3413, -52, 71, "polar_stereographic"],
])("EPSG:%i is found again from CF's parameters alone, with positions in km", async ([code, lon, lat, name]) => {
  const mapping = cfOf(await spellingsOf(`EPSG:${code}`));
  expect(mapping.grid_mapping_name).toBe(name);
  const [x, y] = (await reprojection(DEGREES, `EPSG:${code}`))(lon, lat).map((middle) => [
    middle / 1e3 - 1,
    middle / 1e3 + 1,
  ]);
  const falseOrigin = { false_easting: mapping.false_easting / 1e3, false_northing: mapping.false_northing / 1e3 };
  const path = classic(
    { x: 2, y: 2 },
    {
      x: [["x"], x, { units: "km" }],
      y: [["y"], y, { units: "km" }],
      crs: [[], [0], { ...mapping, ...falseOrigin }],
      z: [["y", "x"], table([-1e3, 1e3], [-1e3, 1e3], (y, x) => plane(x, y)), { grid_mapping: "crs" }],
    },
  );
  // Those parameters name no datum, and the modern ones differ by up to 2 m.
  expect(Math.abs((await readSurface(path, { frame: DEGREES })).sample(lon, lat) - plane(0, 0))).toBeLessThan(1.5);
});
