// The sheets of the analyses that run our own schemes.
import { meshForWave, type WaveOptions } from "../analysis/mesh-for-wave.ts";
import { lateness, metres, percent } from "../analysis/resolution.ts";
import { analyseTriangles, type TriangleOptions, type TriangleRow } from "../analysis/triangles.ts";
import { rounded } from "../case/case.ts";
import { INK } from "../plot/axes.ts";
import type { LinePlot } from "../plot/line-plot.ts";
import { curvesOf, type Sheet, tableOf } from "./analysis.ts";

export async function trianglesSheet(options: TriangleOptions): Promise<Sheet> {
  const rows = await analyseTriangles(options);
  const speed = ({ frequency }: TriangleRow) => 100 * (frequency.re - 1);
  const loss = ({ frequency }: TriangleRow) => -100 * Math.expm1(-2 * Math.PI * frequency.im);
  const plots = [...new Set(rows.map(({ kh }) => kh))].flatMap((kh) => {
    const drawn = rows.filter((row) => row.kh === kh && row.direction % 30 === 0);
    const plot = (title: string, label: string, y: typeof speed): LinePlot => ({
      title: kh > 0 ? `${title}, kh = ${rounded(kh)}` : title,
      ...{ x: { label: "edges in a wavelength", log: true }, y: { label, log: true } },
      series: curvesOf(
        drawn,
        (row) => `${row.scheme}, ${row.direction}°`,
        ({ edges }) => edges,
        (row) => Math.abs(y(row)),
        "line-markers",
      ),
    });
    return [plot("Speed", "size of the error (%)", speed), plot("Damping", "height lost in a period (%)", loss)];
  });
  return {
    title: "Schemes on triangles",
    caption:
      "Measured on periodic triangles, against the model's own small wave. Edges are those in a wavelength, " +
      "the direction is from the nearest edge, and the loss is of height in one period.",
    table: tableOf(
      rows,
      { scheme: ({ scheme }) => scheme },
      {
        ...(rows[0].kh > 0 && { kh: ({ kh }) => rounded(kh) }),
        edges: ({ edges }) => edges.toFixed(1),
        "direction (°)": ({ direction }) => `${direction}`,
        Courant: ({ courant }) => courant.toFixed(2),
        "speed (%)": (row) => speed(row).toFixed(3),
        "loss (%)": (row) => loss(row).toFixed(3),
      },
    ),
    files: {
      triangles: rows.map(({ frequency, ...row }) => ({ ...row, real: frequency.re, imaginary: frequency.im })),
    },
    plots,
  };
}

export async function meshSheet(options: WaveOptions): Promise<Sheet> {
  const { wave, allowed, modelLag, schemes } = await meshForWave(options);
  const rows = schemes.flatMap(({ scheme, size, around }) =>
    around.map((each) => ({ scheme, ...each, needed: each.size === size })),
  );
  const sizes = rows.map(({ size }) => size);
  const plot = (title: string, label: string, name: "loss" | "lag", scale: number): LinePlot => ({
    ...{ title, x: { label: "mesh.size (m)", log: true }, y: { label, log: true } },
    series: [
      ...curvesOf(
        rows,
        ({ scheme }) => scheme,
        ({ size }) => size,
        (row) => scale * Math.abs(row[name]),
        "line-markers",
      ),
      {
        label: "allowed",
        x: [Math.min(...sizes), Math.max(...sizes)],
        y: [0, 1].map(() => scale * allowed[name]),
        style: "dashed",
        colour: INK,
      },
    ],
  });
  const answers = schemes.map(({ scheme, size }) => `${metres(size)} under ${scheme}`);
  const caption = [
    `In ${metres(wave.depth)} of water the wave has a period of ${rounded(wave.period, 3)} s and a length of ${metres(wave.wavelength)}; kh is ${rounded(wave.kh, 2)}.`,
    `To go ${metres(wave.distance)} within ${percent(allowed.loss)} of its height and ${allowed.lag} periods of its time, it needs a mesh.size of at most ${answers.join(", and ")}.`,
    `The model itself makes it ${lateness(modelLag)} against Airy's theory${Math.abs(modelLag) > allowed.lag ? ", which no mesh mends: try another --model." : "."}`,
  ];
  return {
    title: "The mesh for a wave",
    caption: caption.join("\n"),
    table: tableOf(
      rows,
      { scheme: ({ scheme }) => scheme },
      {
        "mesh.size (m)": ({ size }) => rounded(size, 3),
        "edges a wavelength": ({ edges }) => edges.toFixed(1),
        "height lost (%)": ({ loss }) => (100 * loss).toFixed(2),
        "periods late": ({ lag }) => lag.toFixed(3),
        "": ({ needed }) => (needed ? "needed" : ""),
      },
    ),
    files: { mesh: rows.map((row) => ({ ...row, needed: Number(row.needed) })) },
    plots: [plot("Height", "height lost (%)", "loss", 100), plot("Time", "periods late or early", "lag", 1)],
  };
}
