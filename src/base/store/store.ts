import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { getErrorCode, getErrorMessage } from '../../../shared/errors';
import { isRecord } from '../values/records';
import { retryWhileLockedSync } from './locked-files';

export interface StoreFormat<T> {
  /** This is the name of the store's file, without `.json`. */
  name: string;
  /** Messages to the user call the store by this title. */
  title: string;
  version: number;
  /**
   * Converts whatever was stored to a value, and keeps every part that it can read. It is given undefined if nothing is
   * stored.
   */
  parse(stored: unknown): T;
}

/**
 * Stores one value in a file of its own, as `{ version, value }`. Each update reads, changes and replaces the file in
 * one synchronous step, so the file survives a crash and two windows can share it. A damaged file is renamed, and a
 * file from a newer version is left as it is.
 */
export class Store<T> {
  private lastWarning = '';

  constructor(
    private readonly path: string,
    private readonly format: StoreFormat<T>,
    private readonly warn: (message: string) => void,
  ) {}

  /** Returns the stored value. If that cannot be read, it warns and returns the empty value. */
  read(): T {
    try {
      return this.load();
    } catch (error) {
      this.warnOnce(getErrorMessage(error));
      return this.format.parse(undefined);
    }
  }

  /** Changes the stored value and returns the new one. Throws if the change cannot be saved. */
  update(change: (value: T) => T): T {
    const value = change(this.load());
    const temporaryPath = `${this.path}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(temporaryPath, JSON.stringify({ version: this.format.version, value }));
      retryWhileLockedSync(() => renameSync(temporaryPath, this.path));
    } catch (error) {
      throw new Error(`The ${this.format.title} could not be saved: ${getErrorMessage(error)}`);
    }
    return value;
  }

  /** Makes a change that the user did not ask for. A failure does not throw, and is shown once as a warning. */
  tryUpdate(change: (value: T) => T): void {
    try {
      this.update(change);
    } catch (error) {
      this.warnOnce(getErrorMessage(error));
    }
  }

  private load(): T {
    const { title, version, parse } = this.format;
    let text: string;
    try {
      text = readFileSync(this.path, 'utf8');
    } catch (error) {
      if (getErrorCode(error) === 'ENOENT') return parse(undefined);
      throw new Error(`The ${title} could not be read: ${getErrorMessage(error)}`);
    }
    const stored = parseJson(text);
    if (!isRecord(stored) || typeof stored.version !== 'number') {
      const damagedPath = `${this.path}.damaged`;
      retryWhileLockedSync(() => renameSync(this.path, damagedPath));
      this.warn(
        `The stored ${title} could not be read and will start afresh. The damaged file is kept at ${damagedPath}.`,
      );
      return parse(undefined);
    }
    if (stored.version > version) {
      throw new Error(`A newer Code Telescope stored the ${title}. Update the extension; the file is left as it is.`);
    }
    return parse(stored.value);
  }

  private warnOnce(message: string): void {
    if (message !== this.lastWarning) this.warn(message);
    this.lastWarning = message;
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
