import type * as vscode from 'vscode';

/** A service is requested by its class, or by a key from `defineServiceKey` if it has no class. */
export interface ServiceKey<T> {
  readonly name: string;
  readonly prototype: T;
}

/** Lists the services that some code needs, under the names by which it uses them. */
export type Needs = Readonly<Record<string, ServiceKey<unknown>>>;

/** Holds the service for each name in a `Needs`. */
export type Provided<N extends Needs> = { readonly [Name in keyof N]: N[Name]['prototype'] };

export function defineServiceKey<T>(name: string): ServiceKey<T> {
  return { name } as ServiceKey<T>;
}

export const EXTENSION = defineServiceKey<vscode.ExtensionContext>('extension');
export const LOG = defineServiceKey<vscode.LogOutputChannel>('log');

/**
 * Holds the services that live as long as the window. Code is handed the ones that it names, and never this collection.
 */
export class Services {
  private readonly byKey = new Map<ServiceKey<unknown>, unknown>();

  add<T>(key: ServiceKey<T>, service: T): T {
    this.byKey.set(key, service);
    return service;
  }

  provide<N extends Needs>(needs: N | undefined): Provided<N> {
    const entries = Object.entries(needs ?? {}).map(([name, key]) => {
      if (!this.byKey.has(key)) throw new Error(`The service ${key.name} has not been set up.`);
      return [name, this.byKey.get(key)];
    });
    return Object.fromEntries(entries);
  }
}
