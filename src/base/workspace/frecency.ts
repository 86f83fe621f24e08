import { isRecord } from '../values/records';

/** At most this many files are remembered for a workspace. The least recently visited one is dropped first. */
const MAX_VISITED_FILES = 1000;
/** A visit counts half as much after this long. */
const HALF_LIFE_MS = 7 * 24 * 3600 * 1000;

export interface Visit {
  uri: string;
  /** This is the time of the last visit, in milliseconds since 1970. */
  at: number;
  /** This is the sum of the weights of all visits, as they counted at the time of the last one. */
  weight: number;
}

/** Adds a visit to a file, and returns the visits with the most recent first. */
export function addVisit(visits: readonly Visit[], uri: string, now: number): Visit[] {
  const earlier = visits.find((each) => each.uri === uri);
  const weight = 1 + (earlier ? computeWeight(earlier, now) : 0);
  return [{ uri, at: now, weight }, ...visits.filter((each) => each !== earlier)].slice(0, MAX_VISITED_FILES);
}

/**
 * Ranks the files by how often and how recently they were visited, and scores each URI from 0 to 1 by its rank. The
 * visit `first` gets the top rank whatever its weight.
 */
export function computeFrecency(visits: readonly Visit[], now: number, first?: Visit): Map<string, number> {
  const ordered = visits.toSorted(
    (a, b) => Number(b === first) - Number(a === first) || computeWeight(b, now) - computeWeight(a, now),
  );
  return new Map(ordered.map(({ uri }, rank) => [uri, Math.max(1, 255 - rank) / 255]));
}

export function parseVisits(stored: unknown): Visit[] {
  const isVisit = (each: unknown): each is Visit =>
    isRecord(each) && typeof each.uri === 'string' && typeof each.at === 'number' && typeof each.weight === 'number';
  return Array.isArray(stored) ? stored.filter(isVisit) : [];
}

function computeWeight({ at, weight }: Visit, now: number): number {
  return weight * 0.5 ** (Math.max(0, now - at) / HALF_LIFE_MS);
}
