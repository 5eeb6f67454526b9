// The periodic wave of permanent form of the Korteweg-de Vries equation, as a Fourier series in its nome q:
//   η = Σ a_n cos n θ,   a_n = (8/3) k² h³ n qⁿ / (1 − q²ⁿ).

const HARMONICS = 24;
/** Harmonics below this share of the height are left out. */
const NEGLIGIBLE = 1e-3;

/** The amplitudes of the harmonics, from the first, for a wave of this height and wavenumber. */
export function cnoidalHarmonics(height: number, wavenumber: number, depth: number): number[] {
  const orders = Array.from({ length: HARMONICS }, (_, k) => k + 1);
  const amplitudesFor = (nome: number): number[] =>
    orders.map((n) => ((8 / 3) * wavenumber ** 2 * depth ** 3 * n * nome ** n) / (1 - nome ** (2 * n)));
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 50; halving++) {
    const nome = (low + high) / 2;
    // The even harmonics raise crest and trough alike.
    const odd = amplitudesFor(nome).reduce((sum, amplitude, k) => sum + (k % 2 === 0 ? amplitude : 0), 0);
    if (2 * odd < height) low = nome;
    else high = nome;
  }
  return amplitudesFor(low).filter((amplitude) => amplitude > NEGLIGIBLE * height);
}
