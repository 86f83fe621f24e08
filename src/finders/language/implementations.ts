import { Finder } from '../../contract/registry';
import { LocationFinder } from './location-finder';

@Finder({
  id: 'implementations',
  title: 'Implementations',
  placeholder: 'Filter the implementations by file or code',
  empty: 'No implementations found. The caret must be on a symbol that a language extension knows.',
  asksLanguages: true,
  keepOrder: true,
})
export class ImplementationFinder extends LocationFinder {
  protected readonly command = 'vscode.executeImplementationProvider';
  protected readonly heading = 'Implementations of';
}
