import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { getErrorCode, getErrorMessage } from '../../../shared/errors';
import { isRecord } from '../values/records';

export interface StoreFormat<T> {
  /** The file's name, without `.json`. */
  name: string;
  /** What messages call it. */
  title: string;
  version: number;
  /** Makes a value of whatever was stored, or of undefined, keeping every part that it can read. */
  parse(stored: unknown): T;
}

/**
 * One value in a file of its own, as `{ version, value }`. Each change is read, made and written in one step, so it
 * survives a crash and two windows can share the file. A damaged file is set aside; a newer one is left as it is.
 */
export class Store<T> {
  private warned = '';

  constructor(
    private readonly path: string,
    private readonly format: StoreFormat<T>,
    private readonly warn: (message: string) => void,
  ) {}

  /** The value, or the empty one after a warning if it cannot be read. */
  read(): T {
    try {
      return this.load();
    } catch (error) {
      this.warnOnce(getErrorMessage(error));
      return this.format.parse(undefined);
    }
  }

  /** Throws if the change cannot be kept. */
  update(change: (value: T) => T): T {
    const value = change(this.load());
    const draft = `${this.path}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(draft, JSON.stringify({ version: this.format.version, value }));
      renameSync(draft, this.path);
    } catch (error) {
      throw new Error(`The ${this.format.title} could not be saved: ${getErrorMessage(error)}`);
    }
    return value;
  }

  /** For a change that the user did not ask for: a failure is a warning, given once. */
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
      const aside = `${this.path}.damaged`;
      renameSync(this.path, aside);
      this.warn(`The stored ${title} could not be read and will start afresh. The damaged file is kept at ${aside}.`);
      return parse(undefined);
    }
    if (stored.version > version) {
      throw new Error(`A newer Code Telescope stored the ${title}. Update the extension; the file is left as it is.`);
    }
    return parse(stored.value);
  }

  private warnOnce(message: string): void {
    if (message !== this.warned) this.warn(message);
    this.warned = message;
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
