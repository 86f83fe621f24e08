import * as vscode from 'vscode';
import { type Context, Empty, type Request, type Source } from '../../contract/finder';
import { Finder } from '../../contract/registry';
import { distinct, type Located, placeOf } from '../../contract/rows';
import type { PreviewSpec } from '../../engines/preview/spec';
import { compareLocations } from '../common/location-rows';
import { throttleRefresh } from '../common/throttle-refresh';
import { caretOf } from './caret';

type Problem = Located & { diagnostic: vscode.Diagnostic };

/** Of a message's characters, those that lead its row, and those that its row holds in all. */
const HEADLINE_LENGTH = 240;
const MESSAGE_LENGTH = 4000;

/** In the order of `DiagnosticSeverity`. */
const SEVERITIES = [
  { name: 'Error', icon: 'error', color: 'problemsErrorIcon.foreground' },
  { name: 'Warning', icon: 'warning', color: 'problemsWarningIcon.foreground' },
  { name: 'Info', icon: 'info', color: 'problemsInfoIcon.foreground' },
  { name: 'Hint', icon: 'lightbulb', color: 'descriptionForeground' },
] as const;
/** The mildest severity that each choice of the toggle shows. */
const MILDEST: Record<string, number> = { all: 3, error: 0, warning: 1, info: 2 };

@Finder({
  id: 'diagnostics',
  title: 'Problems',
  empty: 'No problems are reported. Many languages check only the files that are open.',
  asksLanguages: true,
  keepOrder: true,
  toggles: [
    { id: 'severity', title: 'Least severity', keys: ['alt+s'], icon: 'warning', choices: Object.keys(MILDEST) },
    { id: 'thisFile', title: 'This file only', keys: ['alt+f'], icon: 'file' },
  ],
})
export class DiagnosticFinder implements Source<Problem> {
  constructor(private readonly context: Context) {}

  items({ options }: Request): Problem[] {
    const here = caretOf(this.context)?.uri.toString();
    if (options.thisFile && !here) throw new Empty('Open a file to list its problems alone.');
    const all = vscode.languages
      .getDiagnostics()
      .flatMap(([uri, diagnostics]) => diagnostics.map((diagnostic) => ({ uri, range: diagnostic.range, diagnostic })));
    const shown = all
      .filter(({ uri }) => !options.thisFile || uri.toString() === here)
      .filter(({ diagnostic }) => diagnostic.severity <= (MILDEST[String(options.severity)] ?? 0))
      .sort((a, b) => a.diagnostic.severity - b.diagnostic.severity || compareLocations(a, b));
    if (shown.length === 0 && all.length > 0) throw new Empty('The toggles hide every problem.');
    return distinct(shown.map(({ uri, diagnostic }) => problemRow(uri, diagnostic)));
  }

  preview({ location, diagnostic, badge }: Problem): PreviewSpec {
    const { severity, message, relatedInformation = [] } = diagnostic;
    const related = relatedInformation.map((each) => `${placeOf(each.location)}: ${each.message}`);
    const banner = [`${SEVERITIES[severity].name}: ${message} ${badge}`.trim(), ...related].join('\n');
    return { kind: 'file', ...location, banner };
  }

  watch(refresh: () => void): vscode.Disposable {
    return throttleRefresh(refresh, vscode.languages.onDidChangeDiagnostics);
  }
}

function problemRow(uri: vscode.Uri, diagnostic: vscode.Diagnostic): Problem {
  const { range, message, severity, source = '', code } = diagnostic;
  const { icon, color } = SEVERITIES[severity];
  const location = { uri, range };
  const [text, rest] = splitMessage(message);
  const rule = typeof code === 'object' ? code.value : code;
  const badge = rule === undefined ? source : `${source}(${rule})`;
  const place = placeOf(location);
  const detail = rest ? `${place} ${rest}` : place;
  return { id: `${place} ${text}`, text, detail, badge, icon, color, location, diagnostic };
}

/** A message's first line, and the rest on one line. The rest follows the place in a row, so that its words are matched. */
function splitMessage(message: string): [headline: string, rest: string] {
  const whole = message.trim();
  const kept = whole.length > MESSAGE_LENGTH ? `${whole.slice(0, MESSAGE_LENGTH)}…` : whole;
  const [firstLine = ''] = kept.split(/[\r\n]/, 1);
  const lastSpace = firstLine.lastIndexOf(' ', HEADLINE_LENGTH);
  const headline = firstLine.length > HEADLINE_LENGTH && lastSpace > 0 ? firstLine.slice(0, lastSpace) : firstLine;
  const rest = kept.slice(headline.length).replace(/\s+/g, ' ').trim();
  return [headline === firstLine ? headline : `${headline}…`, rest];
}
