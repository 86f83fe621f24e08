import type { JSX } from 'preact';
import type { FileIcon as ThemeIcon } from '../../../shared/preview';

/** Draws a codicon. `color` is the id of a theme colour. */
export function Icon({ name, color }: { name: string; color?: string }): JSX.Element {
  const style = color ? { color: `var(--vscode-${color.replaceAll('.', '-')})` } : undefined;
  return <span class={`icon codicon codicon-${name}`} style={style} aria-hidden="true" />;
}

/** Draws an icon of the user's file icon theme, which is an image or a character of a font. */
export function FileIcon({ icon }: { icon: ThemeIcon | undefined }): JSX.Element {
  if (!icon) return <Icon name="file" />;
  if ('image' in icon) return <img class="icon" src={icon.image} alt="" />;
  const style = { fontFamily: `"icons-${icon.font}"`, color: icon.color, fontSize: icon.size };
  return <span class="icon glyph" style={style} data-char={icon.char} aria-hidden="true" />;
}
