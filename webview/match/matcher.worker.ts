import { Matcher } from '../../shared/match/matcher';
import { matchedSpans } from '../../shared/match/positions';
import type { PackedRow } from '../../shared/row';
import type { Ask, FromMatcher, Shown, ToMatcher, View } from './messages';

/** Rows matched between two looks at the inbox, where a newer query may be waiting. */
const SLICE_ROWS = 100_000;

let matcher = new Matcher();
let list = { load: -1, done: false };
let ask: Ask = { serial: 0, filter: '', from: 0, to: 0, cursor: 0 };
let anchor = { id: '', row: -1, searched: 0 };
let scheduled = false;

// A message to oneself lets the inbox in, without a timer's 4 ms.
const { port1: wake, port2: woken } = new MessageChannel();
woken.onmessage = (): void => {
  scheduled = false;
  matcher.setQuery(ask.filter);
  if (matcher.advance(SLICE_ROWS)) send({ type: 'view', view: view() });
  else schedule();
};

/** Batches are added in order, while asks go ahead of any that is being inflated. */
let intake: Promise<void> = Promise.resolve();

self.onmessage = ({ data: message }: MessageEvent<ToMatcher>): void => {
  switch (message.type) {
    case 'rows': {
      const json = inflate(message.rows);
      intake = intake.then(async () => add(message, await json)).catch(reportError);
      break;
    }
    case 'ask':
      ask = message.ask;
      schedule();
      break;
    case 'ids':
      matcher.setQuery(ask.filter);
      matcher.advance();
      send({ type: 'ids', ids: matcher.slice(0, matcher.count).map((row) => matcher.table.row(row).id) });
      break;
    default:
      message satisfies never;
  }
};

async function inflate(rows: string | Uint8Array): Promise<string> {
  if (typeof rows === 'string') return rows;
  return new Response(new Response(rows as BodyInit).body?.pipeThrough(new DecompressionStream('deflate-raw'))).text();
}

function add({ load, reset, done, keepOrder }: Extract<ToMatcher, { type: 'rows' }>, json: string): void {
  send({ type: 'taken' });
  if (reset) {
    matcher = new Matcher(keepOrder);
    anchor = { id: '', row: -1, searched: 0 };
  }
  matcher.table.add(JSON.parse(json) as PackedRow[]);
  list = { load, done };
  schedule();
}

function schedule(): void {
  if (!scheduled) wake.postMessage(null);
  scheduled = true;
}

function send(message: FromMatcher): void {
  self.postMessage(message);
}

function view(): View {
  const { table, count, pattern } = matcher;
  const show = (row: number): Shown => ({ row: table.row(row), matched: matchedSpans(table, row, pattern) });
  const size = ask.to - ask.from;
  const from = Math.max(0, Math.min(ask.from, count - size));
  const rows = matcher.slice(from, from + size).map(show);
  const anchored = ask.anchor === undefined ? undefined : rankOf(ask.anchor);
  const rank = anchored ?? Math.max(0, Math.min(ask.cursor, count - 1));
  const [row] = anchored === undefined ? matcher.slice(rank, rank + 1) : [anchor.row];
  const current = row === undefined ? undefined : { ...show(row), rank };
  return { ...list, serial: ask.serial, filter: ask.filter, total: table.count, count, from, rows, current };
}

function rankOf(id: string): number | undefined {
  if (anchor.id !== id) anchor = { id, row: -1, searched: 0 };
  if (anchor.row < 0) anchor = { id, row: matcher.table.indexOf(id, anchor.searched), searched: matcher.table.count };
  const rank = matcher.rankOf(anchor.row);
  return rank < 0 ? undefined : rank;
}
