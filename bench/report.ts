/** A figure is one line of the report: our measurement beside that of a peer, which is another tool, and the target. */
export interface Figure {
  name: string;
  ours: string;
  peer?: string;
  reached?: string;
  target?: string;
  met?: boolean;
}

/** A grid is a table of its own, for a comparison with several peers. It comes after the figures of its topic. */
export interface Grid {
  header: string[];
  rows: string[][];
}

export const formatMs = (time: number): string => `${time.toFixed(time < 20 ? 1 : 0)} ms`;
export const formatMegabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 2e7 ? 1 : 0)} MB`;

/** Builds a figure whose target is met if our time is at most `maxRatio` times the peer's. */
export function compareWithPeer(name: string, ours: number, peerName: string, peer: number, maxRatio: number): Figure {
  const ratio = ours / peer;
  const target = `≤ ${Number(maxRatio.toFixed(2))}×`;
  return {
    name,
    ours: formatMs(ours),
    peer: `${peerName} ${formatMs(peer)}`,
    reached: `${ratio.toFixed(2)}×`,
    target,
    met: ratio <= maxRatio,
  };
}

export function printFigureHeader(): void {
  printHeader(['Measure', 'Ours', 'Peer', 'Reached', 'Target', '']);
}

export function printFigure({ name, ours, peer = '', reached = '', target = '', met }: Figure): void {
  const verdict = met === undefined ? '' : met ? 'met' : '**miss**';
  printRow([name, ours, peer, reached, target, verdict]);
}

export function printGrid({ header, rows }: Grid): void {
  printHeader(header);
  rows.forEach(printRow);
}

function printHeader(cells: string[]): void {
  console.log();
  printRow(cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}

function printRow(cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`.replace(/ {2,}/g, ' '));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? Number.NaN) + (sorted[sorted.length >> 1] ?? Number.NaN)) / 2;
}

export async function measureMs(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Returns the bytes in use after a garbage collection, typed arrays included. */
export function measureMemory(): number {
  for (let round = 0; round < 3; round++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
