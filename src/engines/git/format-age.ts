import { formatCount } from '../../../shared/format';

const DAY_SECONDS = 24 * 3600;
const UNITS = [
  ['year', 365 * DAY_SECONDS],
  ['month', 30.5 * DAY_SECONDS],
  ['week', 7 * DAY_SECONDS],
  ['day', DAY_SECONDS],
  ['hour', 3600],
  ['minute', 60],
] as const;

/** Returns a text such as "3 days ago". Both times are in seconds since 1970. */
export function formatAge(time: number, now = Date.now() / 1000): string {
  const unit = UNITS.find(([, seconds]) => now - time >= seconds);
  return unit ? `${formatCount(Math.floor((now - time) / unit[1]), unit[0])} ago` : 'just now';
}
