import type { JSX } from 'preact';
import type { GitMark } from '../../../shared/file-marks';
import type { Row, Span } from '../../../shared/row';
import type { Match } from '../../match/messages';
import { SMALL_TEXT_SCALE } from '../common/text-width';
import { LabelText } from '../places/label-text';
import type { RowLayout } from './row-layout';
import { shortenFolder } from './shorten-folder';
import { renderStyledText } from './styled-text';

/** The padding, icon, gaps, marks and scroll bar of a row take about this many characters. */
const FRAME_CHARS = 13;
/** A folder keeps this many characters, however long the rest of the row is. */
const MIN_FOLDER_CHARS = 12;

const GIT_LETTERS: Record<GitMark, string> = {
  modified: 'M',
  added: 'A',
  renamed: 'R',
  untracked: 'U',
  conflicted: '!',
};

/** Whether the row's text ends with a file's path, as opposed to going on to a line of that file. */
export function isFileRow({ path, text }: Row): boolean {
  return path?.[1] === text.length;
}

/** Draws a file as its name, then its folder, and then its marks. */
export function renderFileCells(match: Match, { width, matches, fileMarks }: RowLayout): JSX.Element {
  const { text, detail = '', badge = '', icon, path: [pathStart] = [0] } = match.row;
  const { folder, name } = splitPath(match.row);
  const { git, isUnsaved } = fileMarks.get(text.slice(pathStart)) ?? {};
  const besideName = (width - FRAME_CHARS - (icon ? 3 : 0) - pathStart - name.length) / SMALL_TEXT_SCALE;
  const room = Math.max(MIN_FOLDER_CHARS, Math.floor(besideName - badge.length - Math.min(detail.length, width / 3)));
  const namesakes = folder.length > room ? matches.filter(({ row }) => isFileRow(row) && row.text.endsWith(name)) : [];
  const parts = shortenFolder(
    folder,
    room,
    match.matched.map(([start, end]): Span => [start - pathStart, end - pathStart]),
    namesakes.map(({ row }) => splitPath(row)).flatMap((other) => (other.name === name ? other.folder : [])),
  );
  return (
    <>
      {pathStart > 0 && (
        <span class="fixed dim">
          <LabelText match={match} span={[0, pathStart]} isAside />
        </span>
      )}
      <span class={git ? `fixed git-${git}` : 'fixed'}>
        {renderStyledText(match, [text.length - name.length, text.length])}
      </span>
      {folder && (
        <span class="file-folder" data-text={parts[0]?.[0] === 0 ? '' : '…'}>
          {parts.map(([start, end]) => (
            <span key={start} class={end < folder.length ? 'before-gap' : undefined}>
              <LabelText match={match} span={[pathStart + start, pathStart + end]} isAside />
            </span>
          ))}
        </span>
      )}
      {git && <span class={`file-mark git-${git}`} title={git} data-text={GIT_LETTERS[git]} />}
      {isUnsaved && <span class="file-mark" title="unsaved" data-text="●" />}
    </>
  );
}

/** Puts a file's marks into words, for a screen reader. */
export function describeFileMarks(row: Row, { fileMarks }: RowLayout): string | undefined {
  const mark = isFileRow(row) ? fileMarks.get(row.text.slice(row.path?.[0])) : undefined;
  return mark && [mark.git, mark.isUnsaved && 'unsaved'].filter(Boolean).join(', ');
}

function splitPath({ text, path }: Row): { folder: string; name: string } {
  const whole = text.slice(path?.[0]);
  const slash = whole.lastIndexOf('/');
  // The folder of `/name` is the slash itself.
  return { folder: whole.slice(0, slash === 0 ? 1 : Math.max(0, slash)), name: whole.slice(slash + 1) };
}
