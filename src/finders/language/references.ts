import { Finder } from '../../contract/registry';
import { LocationFinder } from './location-finder';

@Finder({
  id: 'references',
  title: 'References',
  placeholder: 'Filter the references by file or code',
  empty: 'No references found. The caret must be on a symbol that a language extension knows.',
  asksLanguages: true,
  keepOrder: true,
})
export class ReferenceFinder extends LocationFinder {
  protected readonly command = 'vscode.executeReferenceProvider';
  protected readonly heading = 'References to';
}
