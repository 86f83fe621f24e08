import type { JSX } from 'preact';
import type { FileIcon as ThemeIcon } from '../../../shared/preview';
import type { Place } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { FileIcon } from '../common/icon';
import { LabelText } from './label-text';
import { splitPlacePath } from './place-parts';

interface Props {
  match: Match;
  place: Place;
  icon?: ThemeIcon;
  /** Whether the label stands in a row, beside the row's own text. */
  isAside?: boolean;
}

/** Draws the icon, name and folder of the file that a row is in. A folder that is too long loses its start. */
export function FileLabel({ match, place, icon, isAside }: Props): JSX.Element {
  const { folder, name } = splitPlacePath(match.row, place);
  return (
    <span class="place-file">
      <FileIcon icon={icon} />
      <span class="place-name">
        <LabelText match={match} span={name} isAside={isAside} />
      </span>
      <span class="place-folder cut-at-start">
        <span>
          <LabelText match={match} span={folder} isAside={isAside} />
        </span>
      </span>
    </span>
  );
}
