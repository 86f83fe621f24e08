import type { Highlighter } from '../../highlight/highlighter';
import type { Appearance } from '../../state/appearance';
import type { Picker } from '../../state/picker';

/** The props of the root component, which it passes on to the list and the preview. */
export interface PageProps {
  picker: Picker;
  appearance: Appearance;
  highlighter: Highlighter;
}
