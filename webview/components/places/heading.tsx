import type { JSX } from 'preact';
import { memo } from 'preact/compat';
import { formatNumber } from '../../../shared/format';
import type { FileIcon } from '../../../shared/preview';
import type { Place } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { FileLabel } from './file-label';

interface Props {
  /** One of the rows under the heading. */
  match: Match;
  place: Place;
  count: number;
  icon?: FileIcon;
}

/** Draws the heading of a run of rows in one file. */
export const Heading = memo(
  ({ match, place, count, icon }: Props): JSX.Element => (
    <div class="heading">
      <FileLabel match={match} place={place} icon={icon} />
      <span class="heading-count">{formatNumber(count)}</span>
    </div>
  ),
);
