import { InputError } from './input-error';

/** This is the part of JSON Schema that the settings need. One schema serves both completion and validation. */
export type Schema = { description?: string } & (
  | { type: 'string'; enum?: readonly string[] }
  | { type: 'boolean'; enum?: readonly boolean[] }
  | { type: 'number' }
  | { type: 'array'; items: Schema; minItems?: number }
  | {
      type: 'object';
      properties?: Record<string, Schema>;
      required?: readonly string[];
      additionalProperties: Schema | boolean;
    }
  /** Each alternative is of a different type. */
  | { anyOf: readonly Schema[] }
);

export function oneOrMany(items: Schema, description?: string): Schema {
  return { description, anyOf: [items, { type: 'array', items, minItems: 1 }] };
}

/**
 * Throws an `InputError` with the key of the first value that does not fit. `key` is the key of `value` itself, or
 * empty.
 */
export function checkSchema(schema: Schema, value: unknown, key: string): void {
  const fail = (reason: string, at = key): never => {
    throw new InputError(reason, { key: at });
  };
  const options = ('anyOf' in schema ? schema.anyOf : [schema]).filter((option) => 'type' in option);
  const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  const fit = options.find((option) => option.type === type);
  if (!fit) fail(`expected ${options.map((option) => option.type).join(' or ')}, but found ${type}.`);
  else if ('enum' in fit && !fit.enum?.some((allowed) => allowed === value))
    fail(`expected ${fit.enum?.join(' or ')}, but found ${JSON.stringify(value)}.`);
  else if (fit.type === 'array' && Array.isArray(value)) {
    if (value.length < (fit.minItems ?? 0)) fail('the array is empty.');
    for (const [at, item] of value.entries()) checkSchema(fit.items, item, `${key}[${at}]`);
  } else if (fit.type === 'object') {
    const { properties = {}, required = [], additionalProperties } = fit;
    const entries = new Map(Object.entries(Object(value)).filter(([, item]) => item !== undefined));
    for (const [name, item] of entries) {
      const wanted = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
      if (!wanted) fail(`this key is unknown. The keys are ${Object.keys(properties).join(', ')}.`, joinKey(key, name));
      else if (wanted !== true) checkSchema(wanted, item, joinKey(key, name));
    }
    for (const name of required) if (!entries.has(name)) fail('this key is missing.', joinKey(key, name));
  }
}

export function joinKey(parent: string, name: string): string {
  return parent ? `${parent}.${name}` : name;
}

export function toArray<T>(value: T | T[] | undefined): T[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}
