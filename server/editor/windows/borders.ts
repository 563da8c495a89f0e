import { type ByteString, encodeUtf8 } from '../../text/bytes.ts';
import { charactersOf } from '../../text/characters.ts';
import type { BorderCell } from '../float-config.ts';

const styles: Readonly<Record<string, ByteString>> = {
  single: encodeUtf8('┌─┐│┘─└│'),
  double: encodeUtf8('╔═╗║╝═╚║'),
  rounded: encodeUtf8('╭─╮│╯─╰│'),
  bold: encodeUtf8('┏━┓┃┛━┗┃'),
  solid: '        ',
};

const shadow = ['', '', 'FloatShadowThrough', 'FloatShadow', 'FloatShadow', 'FloatShadow', 'FloatShadowThrough', ''];

/** The cells for a value of 'winborder': the name of a style, or eight characters with commas between them. */
export function borderStyleCells(style: ByteString): BorderCell[] | undefined {
  if (style === 'shadow')
    return shadow.map((highlight) => (highlight ? { character: ' ', highlight } : { character: '' }));
  const characters = Object.hasOwn(styles, style) ? charactersOf(styles[style]) : style.split(',');
  const isValid = characters.length === 8 && characters.every((character) => charactersOf(character).length === 1);
  return isValid ? characters.map((character) => ({ character })) : undefined;
}
