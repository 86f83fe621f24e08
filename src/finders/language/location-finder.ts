import * as vscode from 'vscode';
import type { Context, Item, Source } from '../../contract/finder';
import { compareLocations, LineReader, mapInBatches } from '../common/location-rows';
import { getInitialCaret, requireCaret } from './caret';

type ProviderResult = vscode.Location | vscode.LocationLink;

/** Lists the locations that one of VS Code's `execute…Provider` commands gives for the symbol at the caret. */
export abstract class LocationFinder implements Source {
  protected abstract readonly command: string;
  /** The title is this heading followed by the symbol's name. */
  protected abstract readonly heading: string;

  constructor(private readonly context: Context) {}

  get title(): string | undefined {
    const word = getInitialCaret(this.context)?.word;
    return word && `${this.heading} ${word}`;
  }

  async *items(): AsyncIterable<Item[]> {
    const { uri, position } = requireCaret(this.context);
    const results = await vscode.commands.executeCommand<ProviderResult[] | undefined>(this.command, uri, position);
    const sorted = (results ?? []).map(toLocation).sort(compareLocations);
    // Two providers may return the same location.
    const unique = new Map(sorted.map((at) => [`${at.uri} ${at.range.start.line} ${at.range.start.character}`, at]));
    const lineReader = new LineReader();
    yield* mapInBatches([...unique.values()], (location) => lineReader.createRow(location));
  }
}

function toLocation(result: ProviderResult): vscode.Location {
  if (!('targetUri' in result)) return result;
  return new vscode.Location(result.targetUri, result.targetSelectionRange ?? result.targetRange);
}
