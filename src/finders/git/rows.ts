// This module holds what the rows of all git finders share.
import type { Item } from '../../contract/finder';
import type { NamedRepository } from '../../engines/git/workspace-repositories';

export interface GitRow extends Item {
  repository: NamedRepository;
}

/** Joins the parts of a detail or a title with dots, leaving out the empty ones. */
export function joinWithDots(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' · ');
}
