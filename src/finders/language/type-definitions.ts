import { Finder } from '../../contract/registry';
import { LocationFinder } from './location-finder';

@Finder({
  id: 'typeDefinitions',
  title: 'Type Definitions',
  placeholder: 'Filter the type definitions by file or code',
  empty: 'No type definition found. The caret must be on a symbol that a language extension knows.',
  asksLanguages: true,
  keepOrder: true,
})
export class TypeDefinitionFinder extends LocationFinder {
  protected readonly command = 'vscode.executeTypeDefinitionProvider';
  protected readonly heading = 'Type Definitions of';
}
