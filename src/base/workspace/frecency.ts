import { isRecord } from '../values/records';

/** Files remembered for a workspace. The one left longest ago makes room. */
export const VISITS_LIMIT = 1000;
/** A visit counts half as much after this long. */
const HALF_LIFE_MS = 7 * 24 * 3600 * 1000;

export interface Visit {
  uri: string;
  /** The time of the last visit, in milliseconds since 1970. */
  at: number;
  /** The sum of all visits, as they counted at that time. */
  weight: number;
}

/** The visits, most recent first, with one more to this file. */
export function addVisit(visits: readonly Visit[], uri: string, now: number): Visit[] {
  const earlier = visits.find((each) => each.uri === uri);
  const weight = 1 + (earlier ? weightAt(earlier, now) : 0);
  return [{ uri, at: now, weight }, ...visits.filter((each) => each !== earlier)].slice(0, VISITS_LIMIT);
}

/** From 0 to 1 for each file, by its place when those used often and lately come first. */
export function computeFrecency(visits: readonly Visit[], now: number): Map<string, number> {
  const ordered = visits.toSorted((a, b) => weightAt(b, now) - weightAt(a, now));
  return new Map(ordered.map(({ uri }, place) => [uri, Math.max(1, 255 - place) / 255]));
}

export function parseVisits(stored: unknown): Visit[] {
  const isVisit = (each: unknown): each is Visit =>
    isRecord(each) && typeof each.uri === 'string' && typeof each.at === 'number' && typeof each.weight === 'number';
  return Array.isArray(stored) ? stored.filter(isVisit) : [];
}

function weightAt({ at, weight }: Visit, now: number): number {
  return weight * 0.5 ** (Math.max(0, now - at) / HALF_LIFE_MS);
}
