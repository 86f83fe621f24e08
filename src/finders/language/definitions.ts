import { Finder } from '../../contract/registry';
import { LocationFinder } from './location-finder';

@Finder({
  id: 'definitions',
  title: 'Definitions',
  placeholder: 'Filter the definitions by file or code',
  empty: 'No definition found. The caret must be on a symbol that a language extension knows.',
  asksLanguages: true,
  keepOrder: true,
})
export class DefinitionFinder extends LocationFinder {
  protected readonly command = 'vscode.executeDefinitionProvider';
  protected readonly heading = 'Definitions of';
}
