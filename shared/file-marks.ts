export type GitMark = 'modified' | 'added' | 'renamed' | 'untracked' | 'conflicted';

/** What a file's row shows of its state. Marks come apart from the rows, so that no list waits for them. */
export interface FileMark {
  /** The file's path, as its row has it. */
  path: string;
  git?: GitMark;
  isUnsaved?: boolean;
}
