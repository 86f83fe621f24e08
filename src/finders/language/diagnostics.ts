import * as vscode from 'vscode';
import { type Context, Empty, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { createMessagePlace, formatPlace, type Located, makeIdsUnique } from '../../contract/rows';
import type { PreviewSpec } from '../../engines/preview/spec';
import { compareLocations } from '../common/location-rows';
import { throttleRefresh } from '../common/throttle-refresh';
import { getInitialCaret } from './caret';

type DiagnosticRow = Located & { diagnostic: vscode.Diagnostic };

/** A row starts with at most this many characters of a message. */
const MAX_HEADLINE_CHARS = 240;
/** A row holds at most this many characters of a message in all. */
const MAX_MESSAGE_CHARS = 4000;

/** The severities are in the order of `DiagnosticSeverity`. */
const SEVERITIES = [
  { name: 'Error', icon: 'error', color: 'problemsErrorIcon.foreground' },
  { name: 'Warning', icon: 'warning', color: 'problemsWarningIcon.foreground' },
  { name: 'Info', icon: 'info', color: 'problemsInfoIcon.foreground' },
  { name: 'Hint', icon: 'lightbulb', color: 'descriptionForeground' },
] as const;
/** This maps each choice of the toggle to the mildest severity that it shows. */
const MILDEST_SEVERITY: Record<string, number> = { all: 3, error: 0, warning: 1, info: 2 };

@Finder({
  id: 'diagnostics',
  title: 'Problems',
  placeholder: 'Find a problem by message or file',
  empty: 'No problems are reported. Many languages check only the files that are open.',
  asksLanguages: true,
  keepOrder: true,
  toggles: [
    {
      id: 'severity',
      title: 'Least severity',
      keys: ['alt+s'],
      icon: 'warning',
      choices: Object.keys(MILDEST_SEVERITY),
    },
    { id: 'thisFile', title: 'This file only', keys: ['alt+f'], icon: 'file' },
  ],
})
export class DiagnosticFinder implements Source<DiagnosticRow> {
  constructor(private readonly context: Context) {}

  items({ options }: Request): DiagnosticRow[] {
    const currentUri = getInitialCaret(this.context)?.uri.toString();
    if (options.thisFile && !currentUri) throw new Empty('Open a file to list its problems alone.');
    const all = vscode.languages
      .getDiagnostics()
      .flatMap(([uri, diagnostics]) => diagnostics.map((diagnostic) => ({ uri, range: diagnostic.range, diagnostic })));
    const shown = all
      .filter(({ uri }) => !options.thisFile || uri.toString() === currentUri)
      .filter(({ diagnostic }) => diagnostic.severity <= (MILDEST_SEVERITY[String(options.severity)] ?? 0))
      .sort((a, b) => a.diagnostic.severity - b.diagnostic.severity || compareLocations(a, b));
    if (shown.length === 0 && all.length > 0) throw new Empty('The toggles hide every problem.');
    return makeIdsUnique(shown.map(({ uri, diagnostic }) => createDiagnosticRow(uri, diagnostic)));
  }

  preview({ location, diagnostic, badge }: DiagnosticRow): PreviewSpec {
    const { severity, message, relatedInformation = [] } = diagnostic;
    const related = relatedInformation.map((each) => `${formatPlace(each.location)}: ${each.message}`);
    const banner = [`${SEVERITIES[severity].name}: ${message} ${badge}`.trim(), ...related].join('\n');
    return { kind: 'file', ...location, banner };
  }

  watch(refresh: () => void): vscode.Disposable {
    return throttleRefresh(refresh, vscode.languages.onDidChangeDiagnostics);
  }
}

function createDiagnosticRow(uri: vscode.Uri, diagnostic: vscode.Diagnostic): DiagnosticRow {
  const { range, message, severity, source = '', code } = diagnostic;
  const { icon, color } = SEVERITIES[severity];
  const location = { uri, range };
  const [text, rest] = splitMessage(message);
  const rule = typeof code === 'object' ? code.value : code;
  const badge = rule === undefined ? source : `${source}(${rule})`;
  const pathAndLine = formatPlace(location);
  const detail = rest ? `${pathAndLine} ${rest}` : pathAndLine;
  const place = createMessagePlace(text, location);
  return { id: `${pathAndLine} ${text}`, text, detail, place, badge, columns: [], icon, color, location, diagnostic };
}

/**
 * Splits a message into its first line and the rest, joined into one line. A row shows the rest after the location, so
 * that its words can be matched too.
 */
function splitMessage(message: string): [headline: string, rest: string] {
  const whole = message.trim();
  const kept = whole.length > MAX_MESSAGE_CHARS ? `${whole.slice(0, MAX_MESSAGE_CHARS)}…` : whole;
  const [firstLine = ''] = kept.split(/[\r\n]/, 1);
  const lastSpace = firstLine.lastIndexOf(' ', MAX_HEADLINE_CHARS);
  const headline = firstLine.length > MAX_HEADLINE_CHARS && lastSpace > 0 ? firstLine.slice(0, lastSpace) : firstLine;
  const rest = kept.slice(headline.length).replace(/\s+/g, ' ').trim();
  return [headline === firstLine ? headline : `${headline}…`, rest];
}
