import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { type Limits, Syntax } from '../../../src/engines/syntax/service';

export const dist = resolve('dist');
export const never = new AbortController().signal;

/** A temporary folder that holds these files until the test ends. */
export function workspace(contents: Record<string, string | Uint8Array>) {
  const root = mkdtempSync(join(tmpdir(), 'syntax-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const files = Object.entries(contents).map(([relativePath, content]) => {
    const path = join(root, relativePath);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return { path, relativePath };
  });
  return { root, files };
}

export function service(limits?: Partial<Limits>, folder = dist): Syntax {
  const syntax = new Syntax(folder, limits);
  onTestFinished(() => syntax.dispose());
  return syntax;
}

export async function all<T>(stream: AsyncIterable<T>): Promise<T[]> {
  const items: T[] = [];
  for await (const item of stream) items.push(item);
  return items;
}
