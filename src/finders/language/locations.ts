import * as vscode from 'vscode';
import type { Context, Item, Source } from '../../contract/finder';
import { compareLocations, LineReader, mapInBatches } from '../common/location-rows';
import { caretOf, needCaret } from './caret';

type Answer = vscode.Location | vscode.LocationLink;

/** The places that one of VS Code's `execute…Provider` commands gives for the symbol at the caret. */
export abstract class Locations implements Source {
  protected abstract readonly command: string;
  /** What comes before the symbol's name in the title. */
  protected abstract readonly heading: string;

  constructor(private readonly context: Context) {}

  get title(): string | undefined {
    const word = caretOf(this.context)?.word;
    return word && `${this.heading} ${word}`;
  }

  async *items(): AsyncIterable<Item[]> {
    const { uri, position } = needCaret(this.context);
    const answers = await vscode.commands.executeCommand<Answer[] | undefined>(this.command, uri, position);
    const sorted = (answers ?? []).map(locationOf).sort(compareLocations);
    // Two providers may name the same place.
    const places = new Map(sorted.map((at) => [`${at.uri} ${at.range.start.line} ${at.range.start.character}`, at]));
    const texts = new LineReader();
    yield* mapInBatches([...places.values()], (place) => texts.createRow(place));
  }
}

function locationOf(answer: Answer): vscode.Location {
  if (!('targetUri' in answer)) return answer;
  return new vscode.Location(answer.targetUri, answer.targetSelectionRange ?? answer.targetRange);
}
