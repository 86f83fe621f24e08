import { type Host, LATEST_HOST } from '../../../scripts/code-server';
import { OLDEST_HOST } from './oldest';
import { WINDOWS_HOST } from './windows';

const HOSTS = { latest: LATEST_HOST, oldest: OLDEST_HOST, windows: WINDOWS_HOST };

/** The variable `TEST_HOST` chooses where the keyboard tests run. */
export const HOST_NAME = readHostName(process.env.TEST_HOST ?? 'latest');
export const HOST: Host = HOSTS[HOST_NAME];

function readHostName(name: string): keyof typeof HOSTS {
  if (Object.hasOwn(HOSTS, name)) return name as keyof typeof HOSTS;
  throw new Error(`TEST_HOST is "${name}". Choose from: ${Object.keys(HOSTS).join(', ')}.`);
}
