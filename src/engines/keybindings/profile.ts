import { isRecord } from '../../base/values/records';

/**
 * The folder under `profiles` that holds a workspace's keybindings, by VS Code's `storage.json`. There is none for the
 * default profile, or for one that shares its keybindings.
 */
export function profileFolder(storage: unknown, workspace: string): string | undefined {
  const location = field(field(field(storage, 'profileAssociations'), 'workspaces'), workspace);
  const profiles = field(storage, 'userDataProfiles');
  if (typeof location !== 'string' || !Array.isArray(profiles)) return undefined;
  const profile: unknown = profiles.find((each) => field(each, 'location') === location);
  return profile && !field(field(profile, 'useDefaultFlags'), 'keybindings') ? location : undefined;
}

function field(value: unknown, key: string): unknown {
  return isRecord(value) ? value[key] : undefined;
}
