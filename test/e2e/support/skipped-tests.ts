// Lists the tests of what a host cannot have. Each is named by a part of its title, or of its `describe`'s title.
import { HOST_NAME } from '../../harness/hosts';

const ON_OLDEST = {
  'VS Code 1.100 has no modal editor, so the float layout is the classic one there.': [
    'in the float layout',
    'the picker floats in the middle',
    'it is a tab where the modal editor is off',
  ],
  'On VS Code 1.100, each opening is sent its fonts, which outweigh the list.': ['is sent to the browser once'],
};

const ON_WINDOWS = {
  ...ON_OLDEST,
  'The Windows host has no git, because neither Debian nor npm has Git for Windows.': [
    'in a subfolder of a repository',
    'to what has changed in git',
    'runs the examples',
    'marks changed and unsaved files, and follows the repository',
  ],
  "The first release's files were recorded on Linux, and hold its paths.": ['first-release.test.ts'],
  'The Windows host has no terminal.': ['the bottom panel is as it was', 'a focused terminal', 'runs a task'],
  "Node's diagnostic report, by which the test counts threads, fails under Wine.": ['Esc ends an endless loop'],
  'Windows allows no angle bracket in the name of a file.': ['> shows markup as text'],
  'Wine hides symbolic links from Windows programs.': ['opens one file in one tab, by whichever path'],
};

/** Returns why the test with this full title cannot run on the chosen host, or undefined if it can. */
export function findReasonToSkip(title: string): string | undefined {
  const skipped: Record<string, string[]> = { latest: {}, oldest: ON_OLDEST, windows: ON_WINDOWS }[HOST_NAME];
  return Object.entries(skipped).find(([, parts]) => parts.some((part) => title.includes(part)))?.[0];
}
