/** This code has most kinds of token. A theme is previewed on it when there is no suitable open file. */
export const SAMPLE_CODE = `import { Sky, type Star } from './sky';

const LIMIT = 6.5; // The faintest that the eye can see.

/** Gathers light, and so shows fainter stars. */
export class Telescope {
  constructor(private readonly aperture: number) {}

  async observe(sky: Sky, name = 'Vega'): Promise<Star | null> {
    const reach = LIMIT + 5 * Math.log10(this.aperture / 7);
    for (const star of await sky.find(/^[A-Z]\\w+$/)) {
      if (star.name === name && star.magnitude <= reach) return star;
    }
    console.warn(\`\${name} is too faint tonight.\`);
    return null;
  }
}
`;
