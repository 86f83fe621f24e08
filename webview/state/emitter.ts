import { useLayoutEffect, useReducer } from 'preact/hooks';

/** State that lives outside the components, and tells them when it has changed. */
export class Changes {
  private readonly listeners = new Set<() => void>();

  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(): void {
    for (const listener of this.listeners) listener();
  }
}

export function useChanges(changes: Changes): void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => changes.listen(redraw), [changes]);
}
