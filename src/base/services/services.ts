import type * as vscode from 'vscode';

/** What a service is asked for by: its class, or a key for one that has none. */
export interface ServiceKey<T> {
  readonly name: string;
  readonly prototype: T;
}

/** The services that some code needs, under the names that it knows them by. */
export type Needs = Readonly<Record<string, ServiceKey<unknown>>>;

/** The services that meet these needs. */
export type Provided<N extends Needs> = { readonly [Name in keyof N]: N[Name]['prototype'] };

export function defineServiceKey<T>(name: string): ServiceKey<T> {
  return { name } as ServiceKey<T>;
}

export const EXTENSION = defineServiceKey<vscode.ExtensionContext>('extension');
export const LOG = defineServiceKey<vscode.LogOutputChannel>('log');

/** The parts that live as long as the window. Code is handed the ones that it names, and never this collection. */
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
