/**
 * Calls its listeners at once, even when one of them causes the next event.
 *
 * The page uses this in place of `@preact/signals`, for two reasons. That library would add 10 kB to the script that
 * every opening of the picker parses. It also defers an effect that another effect triggers, which would change the
 * order of the messages that the page posts while it runs queued actions.
 */
export class Emitter {
  private readonly listeners = new Set<() => void>();

  /** Returns a function that removes the listener. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(): void {
    for (const listener of this.listeners) listener();
  }
}
