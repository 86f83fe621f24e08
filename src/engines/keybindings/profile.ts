import { isRecord } from '../../base/values/records';

/**
 * Finds, from VS Code's `storage.json`, the folder under `profiles` that holds a workspace's keybindings. Returns
 * undefined for the default profile, and for a profile that uses the default profile's keybindings.
 */
export function findProfileFolder(storage: unknown, workspace: string): string | undefined {
  const location = getField(getField(getField(storage, 'profileAssociations'), 'workspaces'), workspace);
  const profiles = getField(storage, 'userDataProfiles');
  if (typeof location !== 'string' || !Array.isArray(profiles)) return undefined;
  const profile: unknown = profiles.find((each) => getField(each, 'location') === location);
  return profile && !getField(getField(profile, 'useDefaultFlags'), 'keybindings') ? location : undefined;
}

function getField(value: unknown, key: string): unknown {
  return isRecord(value) ? value[key] : undefined;
}
